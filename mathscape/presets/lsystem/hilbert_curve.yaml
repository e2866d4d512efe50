# Hilbert's curve, which fills a square by quarters.
axiom: X
rules: |
  X -> +YF-XFX-FY+
  Y -> -XF+YFY+FX-
angle: 90
heading: 0
steps: 5
style: ink
color: "#1d3557"
