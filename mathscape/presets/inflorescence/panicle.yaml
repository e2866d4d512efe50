# A panicle: a lilac-coloured pyramid whose branches branch again.
kind: panicle
count: 18
angle: 62
reach: 0.1
ratio: 0.4
stalk: 0.48
stages: [0.25, 1.45]
color: "#66603a"
color_by: age
foliage: {basal: 0, stem: 3, length: 0.28, angle: 55, stalk: 0.05, whorl: 2}
leaves: {shape: heart, curl: 35}
flowers: {petals: 4, size: 0.9, cup: 12, colors: ["#7d3fa8", "#a678d6", "#c4a6ea"], center_color: "#f3e9c4", center_size: 0.12}
buds: {colors: ["#6f3d86", "#8a4f9e"], size: 0.5}
