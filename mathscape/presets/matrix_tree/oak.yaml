# English oak: a massive trunk, crooked level limbs and a broad crown in billows.
matrix:
  - [0]
  - [0.7, 0.3]
  - [0.2, 0.58, 0.22]
  - [0, 0.3, 0.5, 0.2]
  - [0, 0, 0.25, 0.55, 0.2]
  - [0, 0, 0, 0.1, 0.78, 0.12]
regularity: 0.95
lengths: [0.2, 0.4, 0.18, 0.07, 0.036, 0.02]
bare: 0.33
angle: [26, 34]
side_angle: [88, 62]
steepen: 0.4
lift: [0.2, 0.3, 0.5]
crook: [0.15, 0.6]
crown: dome
spread: 1.3
trunk: 0.21
thickness: 1.7
color: "#574a3c"
foliage: {count: 6, length: 0.0165, droop: 0.1}
leaves: {shape: oak, width: 1.2, colors: ["#2f4d1c", "#486826", "#6c8530"]}
