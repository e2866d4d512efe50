# A dichasium: red campion, in which every flower stands in the fork of two younger ones.
kind: dichasium
levels: 3
stalk: 0.5
stages: [0.4, 1.45]
facing: 0.65
stalks: 2
color: "#66703a"
foliage: {basal: 6, stem: 3, length: 0.24, whorl: 2, angle: 50}
leaves: {shape: oval, width: 0.75, curl: 35}
flowers: {shape: heart, size: 0.7, cup: 8, colors: ["#d9387c", "#ec62a0"], center_color: "#fbeff2", center_size: 0.17}
buds: {colors: ["#6e3a44", "#7d5a44"], size: 0.7}
