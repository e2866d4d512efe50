# Lombardy poplar: a tall column of boughs that all sweep upward.
matrix:
  - [0]
  - [0.78, 0.22]
  - [0.3, 0.58, 0.12]
  - [0, 0.15, 0.832, 0.018]
regularity: 0.95
lengths: [0.9, 0.17, 0.05, 0.025]
angle: [8, 16]
side_angle: [44, 38]
steepen: 0.4
gravity: [0, -1.6, -0.9]
crook: [0.02, 0.15]
crown: [0.5, 0.85, 1, 1, 0.95, 0.85, 0.72, 0.5, 0.15]
spread: 0.21
trunk: 0.07
thickness: 0.7
color: "#665c4c"
foliage: {count: 7, length: 0.0105, droop: 0.2}
leaves: {shape: heart, colors: ["#3f6626", "#5c8430", "#8aa440"]}
