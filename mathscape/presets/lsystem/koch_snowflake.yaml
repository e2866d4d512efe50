# The Koch snowflake: three Koch curves on the sides of a triangle.
axiom: F--F--F
rules: |
  F -> F+F--F+F
angle: 60
heading: 0
steps: 5
style: ink
color: "#1d3557"
