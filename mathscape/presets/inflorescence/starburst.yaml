# An imaginary flower: an umbel of umbels of stars, from gold to magenta.
kind: umbel
count: [5, 6]
angle: [68, 108]
ratio: 0.2
curve: 25
stalk: 0.54
flat: true
facing: 1
thickness: 2.3
variation: 0.15
stages: [1, 1]
color: "#12806a"
color_by: age
foliage: {basal: 4, stem: 2, whorl: 2, length: 0.36, angle: 52, stalk: 0.05}
leaves: {shape: lance, width: 1.2, colors: ["#0f8a6a", "#4cc060"]}
flowers: {shape: pointed, petals: 7, rings: 2, size: 1.55, cup: 0, colors: ["#ffd01a", "#ff6a1a", "#e8178a"], center_color: "#4a1a8a"}
