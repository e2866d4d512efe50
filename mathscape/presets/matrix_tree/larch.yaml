# Larch in autumn: an open cone of level boughs, hung with golden needles.
matrix:
  - [0]
  - [0.92, 0.08]
  - [0.1, 0.888, 0.012]
regularity: 0.95
lengths: [1, 0.2, 0.06]
angle: [8, 20]
side_angle: [104, 60]
bare: 0
steepen: 0.42
twist: [137.5, 180]
gravity: [0, 0.6, 3]
lift: [0.3, 1.2, 0]
crook: [0.03, 0.12, 0]
crown: cone
spread: 0.48
trunk: 0.17
variation: 0.7
thickness: 0.6
color: "#54402f"
bark: plated
foliage: {count: 9, length: 0.017, angle: 60, droop: 0.1}
leaves: {shape: tuft, colors: ["#9c7a24", "#bf9c2c", "#cdb54a"]}
