# The Koch snowflake: three Koch curves round a triangle.
preset: koch_curve
copies:
  - {turn: 0}
  - {turn: -120, shift: [1, 0]}
  - {turn: 120, shift: [1/2, =-sqrt(3)/2]}
