# Sugar maple in autumn: rising limbs under a full crown of gold, orange and scarlet.
matrix:
  - [0]
  - [0.7, 0.3]
  - [0.2, 0.55, 0.25]
  - [0, 0.25, 0.5, 0.25]
  - [0, 0, 0.35, 0.4, 0.25]
  - [0, 0, 0, 0.35, 0.5, 0.15]
regularity: 0.9
length: [0.42, 0.26, 0.15, 0.085, 0.05, 0.028]
angle: [18, 24]
side_angle: [72, 55]
steepen: 0.4
lift: [0.2, 0.6, 0.3, 0.1]
crook: [0.14, 0.3]
crown: round
spread: 0.82
trunk: 0.22
foliage: {count: 5, length: 0.017, droop: 0.25}
leaves: {shape: maple, colors: ["#b8280f", "#dc5a10", "#ec8c16", "#ecb82a"]}
