# An imaginary flower: a dichasium that curls like wrought iron and holds flame-coloured cups.
kind: dichasium
levels: 4
angle: 82
reach: 1.7
ratio: 0.56
curve: 90
stalk: 0.36
bend: 0
flat: true
facing: 0.2
thickness: 1.9
variation: 0.08
stages: [1, 1]
color: "#3b3a98"
color_by: age
foliage: {basal: 6, stem: 0, length: 0.36, angle: 62}
leaves: {shape: oak, width: 0.7, colors: ["#1b7fa8", "#27b5a0"]}
flowers: {shape: pointed, petals: 6, size: 0.95, cup: 42, curl: 30, colors: ["#ffd21f", "#ff7a14", "#e3173c"], throat: "#fff2a0"}
