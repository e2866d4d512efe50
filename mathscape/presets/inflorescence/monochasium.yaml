# A monochasium: forget-me-not, whose one-sided sprays uncoil as they flower.
kind: monochasium
levels: 10
angle: 16
reach: 1.3
ratio: 0.86
curve: 0
stalk: 0.6
stalks: 4
splay: 20
shoots: 1
stages: [0.25, 1.45]
facing: 0.7
thickness: 0.9
color_by: age
foliage: {basal: 9, stem: 5, length: 0.25, angle: 54}
leaves: {shape: lance, width: 1.3, curl: 35, colors: ["#4a7440", "#6b9450"]}
flowers: {shape: round, size: 1.4, cup: 4, colors: ["#e08ad0", [0.35, "#7c9cf0"], "#4886ea"], throat_color: "#c4d6fa", center_color: "#f4cb35", center_size: 0.22}
buds: {size: 1.2}
