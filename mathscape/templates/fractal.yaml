# The Mandelbrot set.
size: [1600, 1200]
layers:
  - type: mandelbrot
    id: set
    view: {center: [-0.6, 0], width: 3.4}
