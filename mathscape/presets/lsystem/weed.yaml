# A flat, feathery weed that leans in the wind.
axiom: X
rules: |
  X -> F[+X]F[-X][-FX]+[X]-X : 0.6
  X -> F[-X]F[+X]X : 0.4
  F -> FF
angle: 21
steps: 6
jitter: 3
tropism: [0.006, 0, 0]
colors: ["#4a4424", "#55762a", "#a4b23c"]
