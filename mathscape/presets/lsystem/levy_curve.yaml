# Lévy's C curve: every line becomes the two short sides of a right triangle.
axiom: F
rules: |
  F -> +F--F+
angle: 45
heading: 0
steps: 12
style: ink
color: "#1d3557"
