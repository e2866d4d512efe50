# The florets of a sunflower's head, each a golden angle on from the last.
axiom: DA(1)
rules: |
  A(n) -> +(137.508)[f(sqrt(n))C(n)]A(n+1)
drawing_rules: |
  D -> [&(90)f(4)O(2*sqrt(stage) + 8)]
  C(n) : n < stage - 55 -> ^(90)S(1.7)
  C(n) -> f(-1.5)P(17)
symbols: {S: fruit, P: petal, O: {means: fruit, color: "#24140a"}}
steps: 600
fruit: {colors: ["#6a3e14", "#a86c1c"]}
flowers: {shape: pointed, width: 0.8, colors: ["#f2a90c", "#fbcb1e"], throat_color: "#d9780a"}
