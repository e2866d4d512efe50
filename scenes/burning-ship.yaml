# A formula of one's own: squaring after folding z into one quadrant.
mathscape: 1
title: The burning ship
size: [1920, 1200]
layers:
  - type: formula
    map: (abs(re(z)) - abs(im(z))*i)^2 + c
    view: {center: [-1.757, 0.037], width: 0.165}
    iterations: 400
    colors: ["#080a1c", [0.25, "#2a1240"], [0.5, "#a3262f"], [0.68, "#f28a2b"], [0.85, "#ffe9ad"], "#fffdf2"]
    inside_color: "#06040c"
