# A dichasium: red campion, in which every flower stands in the fork of two younger ones.
kind: dichasium
levels: 4
stalk: 0.5
stages: [0.3, 1.45]
facing: 0.65
color: "#66703a"
foliage: {basal: 7, stem: 4, length: 0.27}
leaves: {shape: oval, width: 0.75, curl: 35}
flowers: {shape: heart, size: 0.85, cup: 8, colors: ["#d9387c", "#ec62a0"], center: "#fbeff2", center_size: 0.17}
