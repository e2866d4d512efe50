# Six views of one point. The last is a whole copy of the set, of period 2884.
mathscape: 1
title: Down to 1e-100 in the Mandelbrot set
size: [1920, 1400]
background: "#07091a"
layers:
  - type: group
    panel: [0.02, 0.51, 0.31, 0.463]
    caption: &words {text: "width 3", color: "#e9dfc4", height: 0.016}
    layers: [{type: mandelbrot, view: {center: [-0.7, 0], width: 3}}]
  - type: group
    panel: [0.345, 0.51, 0.31, 0.463]
    caption: {<<: *words, text: "10⁻¹"}
    layers:
      - type: mandelbrot
        view:
          width: 0.1
          center: &point
            - -0.775683768009053797469483503934741045728246504615800863331232019718604319282544810953180220133230597075319362
            - 0.136467368294690124733274409617848765197772111592471569578989577648898392178509365955940878006151445229310678
  - type: group
    panel: [0.67, 0.51, 0.31, 0.463]
    caption: {<<: *words, text: "10⁻⁴"}
    layers: [{type: mandelbrot, view: {center: *point, width: 1e-4}, cycles: 1.2}]
  - type: group
    panel: [0.02, 0.02, 0.31, 0.463]
    caption: {<<: *words, text: "10⁻⁵⁰"}
    layers: [{type: mandelbrot, view: {center: *point, width: 1e-50}, cycles: 1.2, samples: 2}]
  - type: group
    panel: [0.345, 0.02, 0.31, 0.463]
    caption: {<<: *words, text: "10⁻⁷⁵"}
    layers: [{type: mandelbrot, view: {center: *point, width: 1e-75}, cycles: 1.2, samples: 2}]
  - type: group
    panel: [0.67, 0.02, 0.31, 0.463]
    caption: {<<: *words, text: "10⁻¹⁰⁰"}
    layers: [{type: mandelbrot, view: {center: *point, width: 1e-100}, samples: 2}]
