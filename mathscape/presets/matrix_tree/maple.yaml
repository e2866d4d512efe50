# Sugar maple in autumn: rising limbs under a full crown of gold, orange and scarlet.
matrix:
  - [0]
  - [0.75, 0.25]
  - [0.2, 0.6, 0.2]
  - [0, 0.25, 0.55, 0.2]
  - [0, 0, 0.3, 0.5, 0.2]
  - [0, 0, 0, 0.25, 0.63, 0.12]
regularity: 0.95
length: [0.3, 0.28, 0.15, 0.075, 0.042, 0.024]
angle: [20, 24]
side_angle: [78, 56]
steepen: 0.45
lift: [0.2, 0.55, 0.2, 0]
gravity: [0, 0, 0.15, 0.3]
crook: [0.14, 0.3]
crown: round
spread: 0.88
trunk: 0.24
foliage: {count: 4.5, length: 0.015, droop: 0.25}
leaves: {shape: maple, colors: ["#a82c12", "#cc5414", "#dc8418", "#dcaa2c"]}
