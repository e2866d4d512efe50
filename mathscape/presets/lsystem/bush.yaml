# A rounded bush in three dimensions, dotted with flowers.
axiom: "[&(52)A(0.8)]/(137)[&(46)A(0.86)]/(137)[&(40)A(0.9)]/(137)[&(56)A(0.76)]/(137)[&(8)A(1)]"
rules: |
  A(s) -> S(s)[&A(s*0.8)]/(125)[&A(s*0.74)]/(115)[&(14)A(s*0.84)] : 0.7
  A(s) -> S(s)[&A(s*0.8)]/(170)[&A(s*0.84)] : 0.3
drawing_rules: |
  S(s) : s < 0.7 -> F(s/2)[&(60)$L(0.24)]/(140)F(s/2)[&(60)$L(0.24)]
  S(s) -> F(s*0.7)
  A(s) -> F(0.15)K(0.22) : 0.4
  A(s) -> L(0.24) : 0.6
symbols: {L: leaf, K: flower}
angle: 40
steps: 6
jitter: 8
variation: 0.35
tropism: [0, 0.13, 0]
color: "#5a4632"
twig_color: "#55702f"
leaves: {curl: 25, colors: ["#2f5a26", "#4a7a2c", "#6f9838"]}
flowers: {shape: round, colors: ["#f7b6d0", "#e8629c"]}
