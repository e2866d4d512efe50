# An imaginary flower: monochasia wound into spirals, with rosettes from magenta to turquoise.
kind: monochasium
levels: 20
angle: 27
reach: 1.1
ratio: 0.9
curve: 0
stalk: 0.64
stalks: 3
splay: 30
bend: -10
flat: true
facing: 1
thickness: 1.7
variation: 0.1
stages: [1, 1]
color: "#3f8f2a"
color_by: age
foliage: {basal: 2, stem: 0, length: 0.46, angle: 48, stalk: 0.2, leaflets: 15}
leaves: {shape: oval, colors: ["#3f9a1e", "#a6d82a"], width: 0.6}
flowers: {shape: round, petals: 8, rings: 2, size: 1.1, width: 0.7, cup: 0, colors: ["#19d0c8", "#2a6fe8", "#9a2ad8", "#f0309a"], center_color: "#ffd21f"}
