# Weeping willow: arching limbs, from which long shoots hang almost to the ground.
matrix:
  - [0]
  - [0.8, 0.2]
  - [0.35, 0.5, 0.15]
  - [0.1, 0.3, 0.45, 0.15]
  - [0, 0, 0.1, 0.78, 0.12]
regularity: 0.95
lengths: [0.26, 0.34, 0.15, 0.065, 0.18]
angle: [24, 28]
side_angle: [54, 54]
bare: 0.35
gravity: [0, 0, 0.9, 2.5, 18]
lift: [0.2, 0.1, 0]
crook: [0.2, 0.35, 0.25, 0.15, 0.1]
crown: dome
spread: 1.15
trunk: 0.22
variation: 0.8
thickness: 1.35
taper: 1.25
color: "#54483a"
twig_color: "#6f6a30"
foliage: {count: 17, orders: 3, length: 0.019, angle: 36, droop: 0.25}
leaves: {shape: lance, colors: ["#587a2e", "#77963c", "#9cab54"]}
