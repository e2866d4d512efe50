# A conifer in three dimensions: whorls of flat sprays that droop under their own weight.
axiom: F(1.2)T
rules: |
  T -> F(0.3)/(37)[&(66)$B]/(120)[&(74)$B]/(120)[&(70)$B]F(0.3)/(60)[&(72)$B]/(120)[&(68)$B]/(120)[&(76)$B]T
  B -> F(0.24)[+C][-C]&(2)B
  C -> F(0.12)[+/(50)N][-\(50)N]&(12)D
  D -> F(0.12)[+/(50)N][-\(50)N]&(20)N
drawing_rules: |
  T -> [+N][-N]F(0.3)N
  B -> /(60)N
  C -> /(60)N
  D -> /(60)N
symbols: {N: {means: leaf, amount: 0.5}}
angle: 48
steps: 16
jitter: 6
variation: 0.4
tropism: [0, -0.03, 0]
thickness: 1.8
color: "#54402e"
leaves: {shape: spray, colors: ["#1f4a30", "#35663a", "#55823f"]}
