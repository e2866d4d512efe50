# A bare field tree in winter: every order of branch shows, out to a haze of twigs.
matrix:
  - [0]
  - [0.6, 0.4]
  - [0.2, 0.5, 0.3]
  - [0, 0.25, 0.47, 0.28]
  - [0, 0, 0.3, 0.43, 0.27]
  - [0, 0, 0, 0.28, 0.47, 0.25]
  - [0, 0, 0, 0, 0.15, 0.67, 0.18]
regularity: 0.95
length: [0.2, 0.3, 0.18, 0.11, 0.065, 0.04, 0.028]
angle: [20, 22]
side_angle: [70, 48]
steepen: 0.4
lift: [0.2, 0.4]
crook: [0.12, 0.38]
spread: 1
trunk: 0.22
thickness: 1.35
color: "#4f453c"
twig_color: "#3f322b"
foliage: {count: 0}
