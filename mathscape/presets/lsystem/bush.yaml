# A rounded bush in three dimensions, dotted with flowers.
axiom: "[&(40)A(0.85)]/(137)[&(36)A(0.9)]/(137)[&(30)A(0.94)]/(137)[&(42)A(0.82)]/(137)[&(6)A(1)]"
rules: |
  A(s) -> S(s)[&A(s*0.8)]/(125)[&A(s*0.74)]/(115)[&(14)A(s*0.84)] : 0.7
  A(s) -> S(s)[&A(s*0.8)]/(170)[&A(s*0.84)] : 0.3
drawing_rules: |
  S(s) : s < 0.7 -> F(s/2)[&(60)$L(0.24)]/(140)F(s/2)[&(60)$L(0.24)]
  S(s) -> F(s*0.7)
  A(s) -> F(0.15)K(0.22) : 0.4
  A(s) -> L(0.24) : 0.6
symbols: {L: leaf, K: flower}
angle: 34
steps: 6
jitter: 8
variation: 0.35
tropism: [0, 0.15, 0]
color: "#5a4632"
twig_color: "#55702f"
leaves: {curl: 25, colors: ["#2f5a26", "#4a7a2c", "#6f9838"]}
flowers: {shape: round, colors: ["#f7b6d0", "#e8629c"]}
