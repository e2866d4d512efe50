# An imaginary flower: the five-part plant, curved and in blossom.
kind: five_part
levels: 3
angle: 44
ratio: 0.4
curve: 50
bend: 26
stalks: 3
splay: 30
flat: true
facing: 1
thickness: 1.5
variation: 0.3
stages: [1, 1]
color: "#7a2a5a"
color_by: age
foliage: {basal: 0}
flowers: {shape: heart, size: 1.05, cup: 0, colors: ["#ffc21a", "#ff6a3a", "#e0186a"], center_color: "#fff6d8"}
