# An imaginary flower: a dichasium that curls like wrought iron and holds flame-coloured cups.
kind: dichasium
levels: 3
angle: 72
reach: 1.75
ratio: 0.56
curve: 85
stalk: 0.44
bend: 0
flat: true
facing: 0.3
thickness: 2.2
variation: 0.06
stages: [1, 1]
color: "#4636a8"
color_by: age
foliage: {basal: 6, stem: 2, whorl: 2, length: 0.32, angle: 52, stalk: 0.12}
leaves: {shape: oak, width: 0.6, colors: ["#1b7fc0", "#27c0b0"]}
flowers: {shape: pointed, petals: 8, rings: 2, size: 1.65, width: 1.3, cup: 24, curl: -20, colors: ["#ffc21a", "#ff6a14", "#e8123c"], throat_color: "#ffe95a", center_color: "#7a1060", variation: 0.05}
