# An imaginary flower: monochasia wound into spirals, with rosettes from violet to turquoise.
kind: monochasium
levels: 22
angle: 27
reach: 1.15
ratio: 0.9
curve: 0
stalk: 0.25
stalks: 2
spread: 20
flat: true
facing: 1
thickness: 1.7
variation: 0.1
stages: [1, 1]
color: "#7a9a1c"
color_by: age
foliage: {basal: 6, stem: 0, length: 0.3, angle: 62, leaflets: 9}
leaves: {shape: round, colors: ["#4f9a1e", "#a6cf2a"]}
flowers: {shape: round, petals: 8, rings: 2, size: 0.9, width: 0.7, cup: 0, colors: ["#19d0c8", "#2a6fe8", "#9a2ad8", "#f0309a"], center: "#ffd21f"}
