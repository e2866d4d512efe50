# A flat red seaweed that forks again and again.
axiom: A(1)
rules: |
  A(s) -> F(s)+(4)F(s)[+A(s*0.84)][-A(s*0.78)] : 0.5
  A(s) -> F(s)-(4)F(s)[+A(s*0.78)][-A(s*0.84)] : 0.5
angle: 21
steps: 10
jitter: 6
variation: 0.5
thickness: 1.8
tropism: [0, 0.05, 0]
colors: ["#4a1524", "#8e2238", "#d8566a", "#f2a08c"]
