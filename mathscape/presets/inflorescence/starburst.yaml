# An imaginary flower: an umbel of umbels of stars, from gold to magenta.
kind: umbel
count: [7, 6]
angle: [72, 100]
ratio: 0.36
curve: 50
stalk: 0.6
flat: true
facing: 1
thickness: 1.3
variation: 0.2
stages: [1, 1]
color: "#1f8a70"
color_by: age
foliage: {basal: 4, stem: 3, length: 0.36, angle: 48, stalk: 0.05}
leaves: {shape: lance, curl: 0, colors: ["#0f8a6a", "#4cc060"]}
flowers: {shape: pointed, petals: 7, rings: 2, size: 1.3, cup: 0, colors: ["#ffc61a", "#ff6a1a", "#e8178a"], center: "#4a1a8a"}
