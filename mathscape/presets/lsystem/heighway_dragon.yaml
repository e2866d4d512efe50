# The Heighway dragon: a strip of paper folded in half again and again, then opened to right angles.
axiom: FX
rules: |
  X -> X+YF+
  Y -> -FX-Y
angle: 90
heading: 0
steps: 12
style: ink
color: "#1d3557"
