# Sugar maple in autumn: rising limbs under billows of gold, orange and scarlet.
matrix:
  - [0]
  - [0.76, 0.24]
  - [0.2, 0.62, 0.18]
  - [0, 0.2, 0.62, 0.18]
  - [0, 0, 0.2, 0.6, 0.2]
  - [0, 0, 0, 0.15, 0.75, 0.1]
regularity: 0.95
lengths: [0.26, 0.32, 0.155, 0.07, 0.038, 0.022]
angle: [22, 24]
side_angle: [76, 52, 58]
steepen: 0.42
bare: 0.27
twist: [137.5, 137.5, 180]
lift: [0.2, 0.5, 0.1, 0]
gravity: [0, 0, 0.35, 0.3]
crook: [0.17, 0.36]
spread: 0.85
trunk: 0.22
color: "#66554a"
foliage: {count: 3.6, length: 0.013, droop: 0.25}
leaves: {shape: maple, colors: ["#9c2e18", "#bf521c", "#d07f22", "#d0a238"], variation: 0.7}
