# Three systems in space, each with its dimension.
mathscape: 1
title: Fractal solids
size: [2100, 900]
background: "#171c26"
finish: {vignette: 0.3}
layers:
  - type: group
    panel: [0.015, 0.07, 0.33, 0.86]
    caption: &label {text: "Sierpiński tetrahedron, 2", color: "#c9ccd4", height: 0.022}
    layers: [{type: ifs, preset: sierpinski_tetrahedron, steps: 6, color: "#e6b450"}]
  - type: group
    panel: [0.335, 0.07, 0.33, 0.86]
    caption: {<<: *label, text: "Menger sponge, 2.7268"}
    layers: [{type: ifs, preset: menger_sponge, steps: 4, color: "#dd8560"}]
  - type: group
    panel: [0.665, 0.07, 0.32, 0.86]
    caption: {<<: *label, text: "Koch surface, 2.5850"}
    layers: [{type: ifs, preset: koch_surface, steps: 3, turn: -24, tilt: 18, color: "#8ab8cf"}]
