# The presets of the two trees that grow by chance. Change the seed for other specimens.
mathscape: 1
title: Arboretum
size: [2400, 1500]
seed: 4
background: "#eef0ea"
sun: {azimuth: -125, elevation: 30}
layers:
  - {type: matrix_tree, id: spruce, preset: spruce, at: [0.07, 0.54], height: 0.41}
  - {type: matrix_tree, id: pine, preset: pine, at: [0.2, 0.54], height: 0.41}
  - {type: matrix_tree, id: larch, preset: larch, at: [0.335, 0.54], height: 0.39}
  - {type: matrix_tree, id: poplar, preset: poplar, at: [0.43, 0.54], height: 0.42}
  - {type: matrix_tree, id: maple, preset: maple, at: [0.57, 0.54], height: 0.37}
  - {type: matrix_tree, id: birch, preset: birch, at: [0.725, 0.54], height: 0.39}
  - {type: matrix_tree, id: winter, preset: winter, at: [0.88, 0.54], height: 0.32}
  - {type: matrix_tree, id: oak, preset: oak, at: [0.135, 0.09], height: 0.3}
  - {type: matrix_tree, id: winter_birch, preset: winter_birch, at: [0.295, 0.09], height: 0.34}
  - {type: matrix_tree, id: willow, preset: willow, at: [0.44, 0.09], height: 0.29}
  - {type: matrix_tree, id: cherry, preset: cherry, at: [0.635, 0.09], height: 0.21}
  - {type: matrix_tree, id: juniper, preset: juniper, at: [0.8, 0.09], height: 0.17}
  - {type: dereffye_tree, id: shrub, preset: shrub, at: [0.93, 0.09], height: 0.09}

  - {type: group, caption: {text: Spruce, height: 0.012, at: [0.07, 0.505]}}
  - {type: group, caption: {text: Scots pine, height: 0.012, at: [0.2, 0.505]}}
  - {type: group, caption: {text: Larch, height: 0.012, at: [0.335, 0.505]}}
  - {type: group, caption: {text: Poplar, height: 0.012, at: [0.43, 0.505]}}
  - {type: group, caption: {text: Maple, height: 0.012, at: [0.57, 0.505]}}
  - {type: group, caption: {text: Birch, height: 0.012, at: [0.725, 0.505]}}
  - {type: group, caption: {text: Winter, height: 0.012, at: [0.88, 0.505]}}
  - {type: group, caption: {text: Oak, height: 0.012, at: [0.135, 0.055]}}
  - {type: group, caption: {text: Winter birch, height: 0.012, at: [0.295, 0.055]}}
  - {type: group, caption: {text: Weeping willow, height: 0.012, at: [0.44, 0.055]}}
  - {type: group, caption: {text: Cherry, height: 0.012, at: [0.635, 0.055]}}
  - {type: group, caption: {text: Juniper, height: 0.012, at: [0.8, 0.055]}}
  - {type: group, caption: {text: Shrub, height: 0.012, at: [0.93, 0.055]}}
