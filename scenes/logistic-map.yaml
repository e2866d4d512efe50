# The road to chaos of kx(1 − x): where orbits settle, and three of them as cobwebs.
mathscape: 1
title: The logistic map
size: [1800, 1500]
background: "#faf6ea"
layers:
  - type: group
    panel: [0.01, 0.39, 0.98, 0.6]
    layers: [{type: orbit_diagram, horizontal: [2.8, 4], steps: 1200, skip: 700, axes: {height: 0.018}}]
  - type: group
    panel: [0.01, 0.02, 0.25, 0.36]
    caption: &words {text: "k = 2.8: a fixed point", height: 0.012}
    layers: [&web {type: cobweb, k: 2.8, line_width: 0.004, axes: {height: 0.03, horizontal: "", vertical: ""}}]
  - type: group
    panel: [0.26, 0.02, 0.25, 0.36]
    caption: {<<: *words, text: "k = 3.5: a cycle of four"}
    layers: [{<<: *web, k: 3.5, steps: 60}]
  - type: group
    panel: [0.52, 0.02, 0.47, 0.36]
    caption: {<<: *words, text: "k = 4: the orbits of 0.123 and 0.124 part"}
    layers:
      - {type: time_series, k: 4, start: [0.123, 0.124], steps: 20, line_width: 0.004, dot_size: 0.02, axes: {height: 0.03}}
