# Above, the plane of c for each family. Below, the Julia set of one c from it.
mathscape: 1
title: Three families of Julia sets
size: [1920, 1400]
background: "#f4eddc"
presets:
  indigo:
    type: mandelbrot
    colors: ["#f4eddc", [0.4, "#f4eddc"], [0.62, "#b9d3cf"], [0.8, "#3f7fa0"], "#16224d"]
    inside_color: "#16224d"
    line_width: 0.0004
  madder:
    type: julia
    colors: ["#f4eddc", [0.4, "#f4eddc"], [0.62, "#f0c57a"], [0.8, "#cf5a36"], "#4a1226"]
    inside_color: "#4a1226"
    line_width: 0.0003
layers:
  - type: group
    panel: [0.02, 0.52, 0.31, 0.46]
    caption: z² + c
    layers: [{type: mandelbrot, preset: indigo}]
  - type: group
    panel: [0.345, 0.52, 0.31, 0.46]
    caption: z³ − 3a²z + c
    layers: [{type: mandelbrot, preset: indigo, family: cubic}]
  - type: group
    panel: [0.67, 0.52, 0.31, 0.46]
    caption: c(z³ + z⁻³)
    layers: [{type: mandelbrot, preset: indigo, family: rational}]
  - type: group
    panel: [0.02, 0.03, 0.31, 0.46]
    caption: c = −0.4 + 0.6i
    layers: [{type: julia, preset: madder, c: -0.4 + 0.6i}]
  - type: group
    panel: [0.345, 0.03, 0.31, 0.46]
    caption: c = 0.3 + 0.4i
    layers: [{type: julia, preset: madder, family: cubic, c: 0.3 + 0.4i}]
  - type: group
    panel: [0.67, 0.03, 0.31, 0.46]
    caption: c = 0.3 + 0.2i
    layers: [{type: julia, preset: madder, family: rational, c: 0.3 + 0.2i}]
