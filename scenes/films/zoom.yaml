mathscape: 1
title: Into the seahorse valley
size: [1280, 720]
animation: {seconds: 12, fps: 24}
layers:
  - type: mandelbrot
    view:
      keyframes:
        - {center: [-0.7, 0], width: 4.4}
        - {center: [-0.743643887037158704752, 0.131825904205311970493], width: 2e-6}
      ease: smooth
