# A flat frond: each tip waits a little, then grows as the whole did.
axiom: A(0)
rules: |
  A(d) : d > 0 -> A(d-1)
  A(d) : d <= 0 -> F(1)[+A(delay)]F(0.5)[-A(delay)]-(2)A(0)
  F(s) -> F(s*1.17)
drawing_rules: |
  A(d) -> L(4.6 - 0.45*d)
constants: {delay: 5}
symbols: {L: leaf}
angle: 64
steps: 20
thickness: 0.7
leaves: {width: 0.9, variation: 0.1}
