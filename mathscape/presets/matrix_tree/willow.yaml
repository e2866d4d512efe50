# Weeping willow: arching limbs, from which long shoots hang almost to the ground.
matrix:
  - [0]
  - [0.8, 0.2]
  - [0.2, 0.6, 0.2]
  - [0, 0.25, 0.55, 0.2]
  - [0, 0, 0.1, 0.78, 0.12]
regularity: 0.95
lengths: [0.2, 0.42, 0.2, 0.1, 0.27]
bare: 0.3
variation: 0.8
angle: [24, 28]
side_angle: [60, 52]
gravity: [0, 0, 0.7, 2.2, 16]
lift: [0.2, 0.1, 0]
crook: [0.2, 0.35, 0.25, 0.15, 0.1]
crown: dome
spread: 1.15
trunk: 0.22
thickness: 1.35
taper: 1.25
color: "#5a4c3a"
twig_color: "#8a7f35"
foliage: {count: 20, orders: 3, length: 0.019, angle: 32, droop: 0.25}
leaves: {shape: lance, colors: ["#62852e", "#86a23c", "#aebb58"]}
