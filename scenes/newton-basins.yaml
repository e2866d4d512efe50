# Newton's method: the basins of eight roots, and where it fails for a family of cubics.
mathscape: 1
title: Newton's basins
size: [1920, 1200]
background: "#11131f"
layers:
  - type: group
    panel: [0.02, 0.02, 0.585, 0.948]
    caption: &words {text: "z⁸ + 15z⁴ − 16", color: "#e9dfc4", height: 0.018}
    layers:
      - type: newton
        polynomial: z^8 + 15*z^4 - 16
        view: {width: 4.2}
        colors: ["#e9b44c", "#1f6f8b", "#f3e6c4", "#c8553d", "#2a9d8f", "#f0a35e", "#27477d", "#d9e4d0"]
        emboss: 0.55
  - type: group
    panel: [0.625, 0.505, 0.355, 0.463]
    caption: {<<: *words, text: "z³ + (c − 1)z − c: the plane of c"}
    layers:
      - type: newton
        polynomial: z^3 + (c - 1)*z - c
        view: {center: [0.3, 1.645], width: 0.3}
        colors: ["#e9b44c", "#c8553d", "#1f6f8b"]
  - type: group
    panel: [0.625, 0.02, 0.355, 0.463]
    caption: {<<: *words, text: "c = 0.31 + 1.62i: a 2-cycle traps the dark"}
    layers:
      - type: newton
        polynomial: z^3 + (c - 1)*z - c
        c: 0.31 + 1.62i
        view: {center: [0, 0], width: 0.9}
        colors: ["#e9b44c", "#c8553d", "#1f6f8b"]
