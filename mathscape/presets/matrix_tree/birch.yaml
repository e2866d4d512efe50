# Silver birch: a slim white trunk, steep boughs and hanging twigs with small bright leaves.
matrix:
  - [0]
  - [0.75, 0.25]
  - [0.25, 0.57, 0.18]
  - [0, 0.25, 0.58, 0.17]
  - [0, 0, 0.3, 0.65, 0.05]
regularity: 0.95
lengths: [0.75, 0.2, 0.085, 0.055, 0.055]
angle: [12, 22]
side_angle: [48, 46]
steepen: 0.3
gravity: [0, -0.2, 0.7, 2.2, 5]
lift: [0.3, 0]
crook: [0.08, 0.2, 0.2, 0.1]
crown: oval
spread: 0.5
trunk: 0.22
thickness: 0.62
taper: 1.15
color: "#d8d4c8"
twig_color: "#45302a"
bark: birch
foliage: {count: 5, length: 0.0105, angle: 60, droop: 0.5}
leaves: {shape: birch, width: 1.15, colors: ["#587f26", "#7c9f32", "#a8b846"]}
