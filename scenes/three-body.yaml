# Closed curves are regular orbits of the light body, and the dust is chaos.
mathscape: 1
title: Islands in the three-body problem
size: [1920, 1280]
background: "#0a0d1f"
layers:
  - type: three_body
    a: 0.4325
    count: 180
    duration: 9000
    horizontal: [-1.9, 1.9]
    vertical: [-2.1, 2.1]
    colors: ["#fff3d0", "#ffb347", "#f2604c", "#5fd0c0", "#3d8fe0", "#4b47a8"]
    dot_size: 0.0009
    axes: {color: "#9aa3c0", height: 0.014}
