# A spike: mullein, with stalkless flowers up a tall axis.
kind: spike
count: 76
angle: 80
stalk: 0.48
bend: 4
thickness: 1.8
stages: [0.15, 1.45]
facing: 0.35
color: "#8a9c68"
foliage: {basal: 10, stem: 9, length: 0.28, angle: 50, stalk: 0}
leaves: {shape: oval, width: 0.8, curl: 40, colors: ["#6c8a5a", "#93ab7c"]}
flowers: {shape: round, size: 1.4, cup: 22, colors: ["#f5cb1e", "#fadf4b"], center_color: "#d9791c"}
buds: {colors: ["#9aa85a", "#b9bc6c"], size: 1.15}
