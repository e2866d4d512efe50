# A raceme: rosebay willowherb, with stalked flowers that open from the bottom up.
kind: raceme
count: 56
angle: 66
reach: 0.24
stalk: 0.58
stages: [0.1, 1.45]
facing: 0.65
color: "#7d5a44"
foliage: {basal: 0, stem: 24, length: 0.21, angle: 62, stalk: 0}
leaves: {shape: lance, width: 0.7, curl: 40}
flowers: {shape: round, petals: 4, size: 1.15, width: 0.95, cup: 8, colors: ["#cf3f9b", "#e668b6"], center_color: "#f6e4ee", center_size: 0.13}
buds: {width: 0.6, size: 0.85, colors: ["#8e3a68", "#a9487c"]}
