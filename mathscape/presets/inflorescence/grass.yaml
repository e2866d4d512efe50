# Meadow grass: a tuft of arching blades, with airy panicles above it.
kind: panicle
count: 9
angle: 46
reach: 0.17
ratio: 0.26
curve: -24
stalk: 0.76
stalks: 7
splay: 18
bend: 24
thickness: 0.5
variation: 0.6
stages: [3, 3]
color: "#83964a"
foliage: {basal: 46, stem: 2, length: 0.6, angle: 24, stalk: 0}
leaves: {shape: blade, width: 0.45, curl: 50, colors: ["#45752a", "#6a9634", "#9cb04a"]}
pods: {size: 2, width: 0.5, colors: ["#8a7458", "#b0a066"]}
