# Flowering cherry: dark, spreading limbs wreathed in pink blossom.
matrix:
  - [0]
  - [0.75, 0.25]
  - [0.35, 0.47, 0.18]
  - [0, 0.3, 0.5, 0.2]
  - [0, 0, 0.25, 0.53, 0.22]
  - [0, 0, 0, 0, 0.8, 0.2]
regularity: 1
lengths: [0.1, 0.42, 0.26, 0.15, 0.075, 0.04]
angle: [28, 24]
side_angle: [68, 48]
steepen: 0.2
gravity: [0, 0.15, 0.35, 0.3, 0]
lift: [0.2, 0.1]
crook: [0.2, 0.4, 0.3]
crown: round
spread: 1.4
trunk: 0.24
thickness: 1.5
color: "#523e38"
bark: banded
foliage: {count: 5, length: 0.014, orders: 3, blossom: 0.96}
leaves: {colors: ["#8a5a30", "#8f8038"]}
flowers: {shape: heart, width: 1.1, colors: ["#e9a0bb", "#f3c3d3", "#f9e3ea"], throat_color: "#dc6f96", center_size: 0}
