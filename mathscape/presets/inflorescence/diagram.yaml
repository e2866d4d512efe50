# A botanist's stick diagram in flat ink. Give it a `kind`.
style: ink
flat: true
facing: 1
bend: 0
curve: 0
variation: 0
stages: [1, 1]
line_width: 0.003
color: "#2b2a33"
foliage: {basal: 0, stem: 0}
flowers: {size: 0.5, shape: round, cup: 0, colors: ["#c8372d"], center_color: "#c8372d", center_size: 1, variation: 0}
