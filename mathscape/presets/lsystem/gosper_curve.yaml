# Gosper's curve, which fills an island that tiles the plane by sevens.
axiom: F
rules: |
  F -> F-G--G+F++FF+G-
  G -> +F-GG--G-F++F+G
angle: 60
steps: 4
style: ink
color: "#1d3557"
