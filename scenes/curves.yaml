# Eight curves, each from a rule or two. The colour runs along the line from its start to its end.
mathscape: 1
title: Curves from L-systems
size: [2100, 1240]
background: "#f6f1e4"
layers:
  - type: group
    panel: [0.02, 0.51, 0.24, 0.45]
    caption: Koch snowflake
    layers:
      - &curve
        type: lsystem
        preset: koch_snowflake
        colors: ["#1d3557", "#1f8a8a", "#d9a21b", "#c8372d", "#5a2a6a"]
        line_width: 0.004
  - type: group
    panel: [0.26, 0.51, 0.24, 0.45]
    caption: Sierpiński arrowhead
    layers: [{<<: *curve, preset: sierpinski_arrowhead}]
  - type: group
    panel: [0.50, 0.51, 0.24, 0.45]
    caption: Lévy C curve
    layers: [{<<: *curve, preset: levy_curve}]
  - type: group
    panel: [0.74, 0.51, 0.24, 0.45]
    caption: Heighway dragon
    layers: [{<<: *curve, preset: heighway_dragon, steps: 11}]
  - type: group
    panel: [0.02, 0.04, 0.24, 0.45]
    caption: Hilbert curve
    layers: [{<<: *curve, preset: hilbert_curve}]
  - type: group
    panel: [0.26, 0.04, 0.24, 0.45]
    caption: Peano curve
    layers: [{<<: *curve, preset: peano_curve}]
  - type: group
    panel: [0.50, 0.04, 0.24, 0.45]
    caption: Gosper curve
    layers: [{<<: *curve, preset: gosper_curve}]
  - type: group
    panel: [0.74, 0.04, 0.24, 0.45]
    caption: Quadratic Koch island
    layers: [{<<: *curve, axiom: F-F-F-F, rules: F -> F-F+F+FF-F-F+F, angle: 90, steps: 3}]
