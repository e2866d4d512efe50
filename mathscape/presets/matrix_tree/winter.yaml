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
lengths: [0.2, 0.32, 0.18, 0.1, 0.055, 0.033, 0.022]
angle: [20, 22]
side_angle: [76, 52]
steepen: 0.4
lift: [0.2, 0.4]
crook: [0.12, 0.38]
spread: 1
trunk: 0.22
thickness: 1.2
taper: 1.15
bare: 0.25
color: "#4f453c"
twig_color: "#3f322b"
foliage: {count: 0}
