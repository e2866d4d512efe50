# Common reed: tall canes with pennant leaves and nodding brown plumes.
kind: panicle
count: 22
angle: 24
reach: 0.12
ratio: 0.42
curve: -38
stalk: 0.81
stalks: 6
splay: 9
bend: 20
thickness: 0.75
variation: 0.35
stages: [3, 3]
color: "#9a9c56"
foliage: {basal: 5, stem: 7, length: 0.34, angle: 30, stalk: 0}
leaves: {shape: blade, width: 1, curl: 55, colors: ["#55804a", "#7a9c58", "#a3ac62"]}
pods: {size: 2.35, width: 0.3, colors: ["#6b4a44", "#a58468"]}
