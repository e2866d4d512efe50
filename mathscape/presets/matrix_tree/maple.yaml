# Sugar maple in autumn: rising limbs under billows of gold, orange and scarlet.
matrix:
  - [0]
  - [0.76, 0.24]
  - [0.2, 0.62, 0.18]
  - [0, 0.2, 0.62, 0.18]
  - [0, 0, 0.2, 0.6, 0.2]
  - [0, 0, 0, 0.15, 0.75, 0.1]
regularity: 0.95
lengths: [0.3, 0.3, 0.14, 0.068, 0.039, 0.025]
angle: 28
side_angle: [70, 50, 60]
steepen: 0.4
bare: 0.36
twist: [137.5, 137.5, 180]
lift: [0.2, 0.5, 0.1, 0]
gravity: [0, 0, 0.6, 0.4]
crook: [0.17, 0.36]
spread: 0.84
variation: 0.4
trunk: 0.19
color: "#66554a"
foliage: {count: 3.6, length: 0.012, droop: 0.25}
leaves: {shape: maple, colors: ["#9c2e18", "#bf521c", "#d07f22", "#d0a238"], variation: 0.7}
