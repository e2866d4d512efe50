# The Koch curve: every line becomes four, each a third as long.
axiom: F
rules: |
  F -> F+F--F+F
angle: 60
heading: 0
steps: 5
style: ink
color: "#1d3557"
