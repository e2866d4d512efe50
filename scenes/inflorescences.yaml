# The six kinds of flower head, each as a plant and, below it, as a botanist's diagram.
mathscape: 1
title: Six inflorescences
size: [2100, 1300]
seed: 3
background: "#f1e9d4"
layers:
  - type: group
    caption: {text: THE SIX INFLORESCENCES, height: 0.024, at: [0.5, 0.935], color: "#4a3c2c"}

  - {type: inflorescence, preset: monochasium, stalks: 2, shoots: 0, stalk: 0.7, at: [0.12, 0.33], height: 0.44}
  - {type: inflorescence, preset: dichasium, stalks: 1, at: [0.27, 0.33], height: 0.52}
  - {type: inflorescence, preset: spike, at: [0.42, 0.33], height: 0.56}
  - {type: inflorescence, preset: raceme, at: [0.57, 0.33], height: 0.56}
  - type: inflorescence
    preset: umbel
    stalks: 1
    foliage: {length: 0.27, basal: 6, stem: 2}
    flowers: {colors: ["#e9a0b4", "#d9708f"]}
    at: [0.73, 0.33]
    height: 0.52
  - {type: inflorescence, preset: panicle, at: [0.895, 0.33], height: 0.54}

  - type: group
    panel: [0.035, 0.04, 0.15, 0.25]
    caption: {text: "Monochasium\nforget-me-not", height: 0.014}
    layers: [&diagram {type: inflorescence, preset: diagram, kind: monochasium, levels: 4, line_width: 0.007}]
  - type: group
    panel: [0.195, 0.04, 0.15, 0.25]
    caption: {text: "Dichasium\nred campion", height: 0.014}
    layers: [{<<: *diagram, kind: dichasium, levels: 2}]
  - type: group
    panel: [0.345, 0.04, 0.15, 0.25]
    caption: {text: "Spike\nmullein", height: 0.014}
    layers: [{<<: *diagram, kind: spike, levels: 1, count: 7, flowers: {size: 0.75}}]
  - type: group
    panel: [0.495, 0.04, 0.15, 0.25]
    caption: {text: "Raceme\nwillowherb", height: 0.014}
    layers: [{<<: *diagram, kind: raceme, levels: 1, reach: 0.34, flowers: {size: 0.65}}]
  - type: group
    panel: [0.655, 0.04, 0.15, 0.25]
    caption: {text: "Umbel\npink chervil", height: 0.014}
    layers: [{<<: *diagram, kind: umbel, levels: 2, count: 5, flowers: {size: 0.8}}]
  - type: group
    panel: [0.82, 0.04, 0.15, 0.25]
    caption: {text: "Panicle\nlilac", height: 0.014}
    layers: [{<<: *diagram, kind: panicle, levels: 1, count: 6, reach: 0.24, flowers: {size: 0.7}}]
