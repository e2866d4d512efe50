# Desert juniper: a low, twisted, grey trunk with tufts of dull green at the ends of its limbs.
matrix:
  - [0]
  - [0.72, 0.28]
  - [0.2, 0.6, 0.2]
  - [0, 0.1, 0.6, 0.3]
  - [0, 0, 0.15, 0.5, 0.35]
  - [0, 0, 0, 0.1, 0.72, 0.18]
regularity: 0.95
lengths: [0.2, 0.4, 0.2, 0.1, 0.055, 0.03]
bare: 0.25
angle: [28, 34]
side_angle: [76, 60]
lift: [0.2, 0.6, 0.7]
crook: [0.7, 0.85, 0.7, 0.4]
wind: 0.12
crown: dome
spread: 1.3
trunk: 0.1
variation: 0.8
thickness: 2
taper: 1.2
color: "#786a5e"
twig_color: "#5f4c3e"
foliage: {count: 6, length: 0.024, angle: 38, droop: 0}
leaves: {shape: spray, colors: ["#3f5436", "#586c44", "#7a8858"]}
