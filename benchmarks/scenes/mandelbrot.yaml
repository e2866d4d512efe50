title: Seahorse valley at 4K
size: [3840, 2160]
layers:
  - {type: mandelbrot, id: set, view: {center: [-0.745, 0.11], width: 0.0192}, iterations: 2000, samples: 1}
