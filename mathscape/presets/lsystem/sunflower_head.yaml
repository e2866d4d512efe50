# The florets of a sunflower's head, each a golden angle on from the last.
axiom: A(1)
rules: |
  A(n) -> +(137.508)[f(sqrt(n))C(n)]A(n+1)
drawing_rules: |
  C(n) : n < stage - 55 -> ^(90)S(1.5)
  C(n) -> P(13)
symbols: {S: fruit, P: petal}
steps: 600
fruit: {colors: ["#3d2410", "#7a4a14"]}
flowers: {shape: pointed, width: 0.7, colors: ["#f2a90c", "#fbcb1e"]}
