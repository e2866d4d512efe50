# Morning in a birch wood, looking into the sun. Every fern is a few affine maps.
mathscape: 1
title: Fern glade
size: [1920, 1080]
seed: 3
sun: {azimuth: 4, elevation: 15}
camera: {horizon: 0.38}
haze: {color: "#b5d2b4", amount: 12}
finish: {tone: soft, vignette: 0.45}
layers:
  - {type: sky, colors: ["#f3eebb", "#dfe9c2", "#b5d2b4"], disc: 0, glow: 3}

  # Three floors, each farther into the mist, and the trees and ferns on each.
  - {type: ridges, id: far, preset: bank, band: [0.38, 0.38], distances: [2600, 2600], sag: 0.02, grass: 0}
  - type: scatter
    id: far-trees
    on: far
    count: 46
    height: 0.66
    band: [0.34, 0.5]
    clumping: 0.1
    of: &birch {type: matrix_tree, preset: birch, trunk: 0.36, thickness: 0.45, leaves: {size: 0.8}}
  - {type: scatter, id: far-ferns, on: far, count: 260, height: 0.028, band: [0.3, 0.5], variants: 2, of: {type: ifs}}
  - {type: ridges, id: middle, preset: bank, band: [0.32, 0.32], distances: [620, 620], grass: 0}
  - &grove {type: scatter, id: left, on: middle, count: 6, height: 1.15, band: [0.27, 0.45], across: [0, 0.36], clumping: 0, of: *birch}
  - {<<: *grove, id: right, across: [0.68, 1]}
  - type: scatter
    id: brake
    on: middle
    count: 330
    height: 0.065
    band: [0.17, 0.45]
    clumping: 0.15
    variants: 3
    of: {type: ifs, colors: ["#39702e", "#6c8f2c"]}
  - {type: ridges, id: near, preset: bank, band: [0.21, 0.21], slant: 0, grass: 0.04, grass_colors: ["#35562a", "#6c9034", "#c2c25a"]}

  # The foreground leaves a way open toward the light.
  - {<<: *birch, id: old-birch, at: [0.085, 0.12], height: 2.1, trunk: 0.27, thickness: 0.6, leaves: {size: 0.62}}
  - {<<: *birch, id: young-birch, at: [0.9, 0.17], height: 1.8, trunk: 0.3, leaves: {size: 0.62}}
  - &bed
    type: scatter
    id: left-bed
    on: near
    count: 13
    height: 0.19
    across: [0, 0.37]
    clumping: 0
    variants: 3
    of: [{type: ifs, colors: ["#27592c", "#4f822c"]}, {type: ifs, preset: lady_fern}]
  - {<<: *bed, id: right-bed, across: [0.66, 1]}
  - {type: scatter, id: foxgloves, on: near, count: 8, height: 0.34, across: [0.6, 0.8], clumping: 0, of: {type: inflorescence, preset: foxglove}}
  - {type: scatter, id: stitchwort, on: near, count: 60, height: 0.06, across: [0.3, 0.7], of: {type: inflorescence, preset: daisy}}
  - {type: ifs, id: great-fern, at: [0.17, -0.05], height: 0.46}
  - {type: ifs, id: dark-fern, at: [0.92, -0.06], height: 0.38, colors: ["#27592c", "#4f822c"]}
