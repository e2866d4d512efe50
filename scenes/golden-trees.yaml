# The four symmetric trees that touch themselves at the golden ratio, and three figures made of their copies.
mathscape: 1
title: The golden trees
size: [2100, 1400]
background: "#131a2a"
layers:
  - type: group
    panel: [0.03, 0.6, 0.235, 0.35]
    caption: &words {text: 60°, color: "#d9c9a0", height: 0.016}
    layers: [&tree {type: symmetric_tree, preset: golden_60, colors: ["#a8702a", "#e6b548", "#fff3c4"]}]
  - type: group
    panel: [0.265, 0.6, 0.235, 0.35]
    caption: {<<: *words, text: 108°}
    layers: [{<<: *tree, preset: golden_108}]
  - type: group
    panel: [0.5, 0.6, 0.235, 0.35]
    caption: {<<: *words, text: 120°}
    layers: [{<<: *tree, preset: golden_120}]
  - type: group
    panel: [0.735, 0.6, 0.235, 0.35]
    caption: {<<: *words, text: 144°}
    layers: [{<<: *tree, preset: golden_144}]
  - type: group
    panel: [0.03, 0.04, 0.31, 0.52]
    caption: {<<: *words, text: Three at 60°}
    layers: [{<<: *tree, preset: golden_triangle}]
  - type: group
    panel: [0.345, 0.04, 0.31, 0.52]
    caption: {<<: *words, text: Five at 108°}
    layers: [{<<: *tree, preset: golden_pentagon}]
  - type: group
    panel: [0.66, 0.04, 0.31, 0.52]
    caption: {<<: *words, text: Three at 120°}
    layers: [{<<: *tree, preset: golden_snowflake}]
