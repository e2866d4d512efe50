# The arrowhead curve, which tends to Sierpiński's triangle.
axiom: F
rules: |
  F -> G-F-G
  G -> F+G+F
angle: 60
heading: 0
steps: 6
style: ink
color: "#1d3557"
