mathscape: 1
title: Into the seahorse valley
size: [1280, 720]
animation: {seconds: 10, fps: 24}
layers:
  - type: mandelbrot
    view:
      keyframes:
        - {center: [-0.7, 0], width: 4.4}
        - {center: [-0.7436429, 0.1318269], width: 2e-5}
      ease: smooth
