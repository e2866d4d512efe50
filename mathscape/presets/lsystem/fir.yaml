# A conifer in three dimensions: whorls of flat sprays that droop under their own weight.
axiom: F(1.5)T
rules: |
  T -> F(0.8)/(37)[&(78)$B]/(72)[&(82)$B]/(72)[&(76)$B]/(72)[&(84)$B]/(72)[&(80)$B]T
  B -> F(0.3)[+C][-C]^(2)B
  C -> F(0.13)[+N][-N]D
  D -> F(0.1)[+N][-N]
drawing_rules: |
  T -> F(0.5)N
  B -> N
  C -> N
  D -> N
symbols: {N: {means: leaf, amount: 0.5}}
angle: 50
steps: 13
jitter: 6
variation: 0.4
tropism: [0, -0.03, 0]
thickness: 2
color: "#54402e"
leaves: {shape: spray, colors: ["#1f4a30", "#35663a", "#55823f"]}
