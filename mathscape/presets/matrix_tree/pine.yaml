# Scots pine: a tall bare trunk, orange aloft, and flat clouds of blue-green needles.
matrix:
  - [0]
  - [0.72, 0.28]
  - [0.1, 0.7, 0.2]
  - [0, 0.2, 0.63, 0.17]
  - [0, 0, 0.15, 0.79, 0.06]
regularity: 0.95
lengths: [0.42, 0.23, 0.09, 0.04, 0.018]
angle: [45, 32]
side_angle: [98, 55]
bare: 0.35
steepen: 0.3
twist: [137.5, 180, 180, 137.5]
gravity: [0, 0.2, 0]
lift: [0.4, 0.3, 0.25, 0.8]
crook: [0.1, 0.5]
crown: [0.7, 1, 0.95, 0.9, 0.75, 0.35]
spread: 0.68
trunk: 0.47
variation: 0.85
thickness: 0.75
color: "#7d563e"
twig_color: "#6b4429"
bark: plated
foliage: {count: 4.5, length: 0.019, angle: 40, droop: 0}
leaves: {shape: tuft, colors: ["#28452f", "#3a5c3c", "#567548"]}
