# A flat frond: each tip waits a little, then grows as the whole did.
axiom: A(0)
rules: |
  A(d) : d > 0 -> A(d-1)
  A(d) : d <= 0 -> F(1)[+A(delay)]F(0.5)[-A(delay)]-(2)A(0)
  F(s) -> F(s*1.2)
drawing_rules: |
  A(d) -> L(2.6)
constants: {delay: 5}
symbols: {L: leaf}
angle: 62
steps: 22
thickness: 0.7
leaves: {shape: oval}
