# Norway spruce: a dark spire, whose boughs sag and then turn up at the tips.
matrix:
  - [0]
  - [0.93, 0.07]
  - [0.08, 0.908, 0.012]
regularity: 0.97
lengths: [1, 0.2, 0.042]
angle: [3, 22]
side_angle: [112, 52]
bare: 0
steepen: 0.46
twist: [137.5, 180]
gravity: [0, 0.7, 1.3]
lift: [0.6, 1.25, 0]
crook: [0.02, 0.05, 0]
crown: cone
spread: 0.42
trunk: 0.1
thickness: 0.6
color: "#4a3a2e"
bark: plated
foliage: {count: 3.6, length: 0.031, angle: 30, droop: 0.15}
leaves: {shape: spray, width: 0.8, colors: ["#1f3d26", "#2f5230", "#4a6b38"]}
