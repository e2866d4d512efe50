# A leafy bush in three dimensions, dotted with flowers.
axiom: A(1)
rules: |
  A(s) -> S(s)[&A(s*0.8)]/(125)[&A(s*0.74)]/(115)[&(18)A(s*0.86)] : 0.7
  A(s) -> S(s)[&A(s*0.8)]/(170)[&A(s*0.84)] : 0.3
drawing_rules: |
  S(s) : s < 0.6 -> F(s/2)[&(60)L(0.3)]/(140)F(s/2)[&(60)L(0.3)]
  S(s) -> F(s*0.6)
  A(s) -> K(0.2) : 0.25
  A(s) -> L(0.3) : 0.75
symbols: {L: leaf, K: flower}
angle: 40
steps: 7
jitter: 8
variation: 0.4
tropism: [0, 0.06, 0]
thickness: 1.6
color: "#5a4632"
twig_color: "#55702f"
leaves: {curl: 25}
