# Norway spruce: a dark spire, whose boughs sag and then turn up at the tips.
matrix:
  - [0]
  - [0.94, 0.06]
  - [0.12, 0.87, 0.01]
regularity: 0.97
lengths: [1, 0.2, 0.06]
angle: [8, 20]
side_angle: [108, 58]
bare: 0
steepen: 0.4
twist: [137.5, 180]
gravity: [0, 0.7, 1.6]
lift: [0.3, 1.1, 0]
crook: [0.02, 0.06, 0]
crown: cone
spread: 0.42
trunk: 0.1
thickness: 0.6
color: "#4a3a2e"
bark: plated
foliage: {count: 3, length: 0.034, angle: 30, droop: 0.15}
leaves: {shape: spray, colors: ["#1f3d26", "#2f5230", "#4a6b38"]}
