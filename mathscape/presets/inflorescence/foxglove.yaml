# Foxglove: purple thimbles that hang from one side of a tall spire.
kind: raceme
count: 42
angle: 75
reach: 0.06
curve: -30
one_sided: 0.5
stalk: 0.4
bend: 12
thickness: 1.5
variation: 0.3
facing: 0
stages: [0.1, 1.45]
color_by: age
foliage: {basal: 10, stem: 6, length: 0.27, angle: 56, stalk: 0.05}
leaves: {shape: oval, width: 0.8, curl: 45, colors: ["#3f6636", "#62884a"]}
flowers: {shape: round, size: 1.55, cup: 86, curl: 0, bell: 0.9, nod: 0.3, colors: ["#e6c6d4", "#cf6aa8", "#b8448f"], center: "#f6e0ea", center_size: 0}
buds: {size: 1, width: 0.75, colors: ["#86a45a", "#b0bc84"]}
