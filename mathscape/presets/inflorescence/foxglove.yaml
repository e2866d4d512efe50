# Foxglove: purple thimbles that hang from one side of a tall spire.
kind: raceme
count: 54
angle: 86
reach: 0.06
curve: -30
one_sided: 0.42
stalk: 0.4
bend: 12
thickness: 1.5
variation: 0.3
facing: 0.12
stages: [0.1, 1.45]
color_by: age
foliage: {basal: 10, stem: 7, length: 0.27, angle: 56, stalk: 0.05}
leaves: {shape: oval, width: 0.8, curl: 45, colors: ["#3f6636", "#62884a"]}
flowers: {shape: round, size: 1.6, cup: 84, curl: 18, bell: 0.82, nod: 0.1, colors: ["#dcb4d4", "#c468b4", "#aa489c"], center_color: "#f6e0ea", center_size: 0, throat_color: "#8a2a78"}
buds: {size: 0.85, width: 0.75, colors: ["#86a45a", "#b0bc84"]}
