# Foxglove: purple thimbles that hang from one side of a tall spire.
kind: raceme
count: 40
angle: 75
reach: 0.045
curve: -30
one_sided: 0.42
stalk: 0.44
bend: 12
thickness: 1.5
variation: 0.3
facing: 0
stages: [0.05, 1.45]
color_by: age
foliage: {basal: 10, stem: 6, length: 0.3, angle: 66, stalk: 0.05}
leaves: {shape: oval, width: 0.8, curl: 45, colors: ["#3f6636", "#62884a"]}
flowers: {shape: round, size: 1.95, cup: 78, curl: 8, bell: 0.88, nod: 0.4, colors: ["#eac4d8", "#d563aa", "#bd3f94"], center: "#f6e0ea", center_size: 0.06}
buds: {size: 0.8, width: 0.75, colors: ["#86a45a", "#b0bc84"]}
