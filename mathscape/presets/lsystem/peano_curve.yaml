# Peano's curve, which fills a square by ninths.
axiom: X
rules: |
  X -> XFYFX+F+YFXFY-F-XFYFX
  Y -> YFXFY-F-XFYFX+F+YFXFY
angle: 90
steps: 3
style: ink
color: "#1d3557"
