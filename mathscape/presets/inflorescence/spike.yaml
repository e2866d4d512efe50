# A spike: mullein, with stalkless flowers up a tall axis.
kind: spike
count: 70
angle: 80
stalk: 0.48
bend: 4
thickness: 2
stages: [0.15, 1.45]
facing: 0.25
color: "#8a9c68"
foliage: {basal: 10, stem: 9, length: 0.3, angle: 62, stalk: 0}
leaves: {shape: oval, width: 0.8, curl: 40, colors: ["#6c8a5a", "#93ab7c"]}
flowers: {shape: round, size: 1.5, cup: 22, colors: ["#f5cb1e", "#fadf4b"], center: "#d9791c"}
buds: {colors: ["#8fa36a", "#a9b87c"]}
