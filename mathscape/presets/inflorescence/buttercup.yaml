# Meadow buttercup: glossy yellow cups on forking stalks, over deeply cut leaves.
kind: monochasium
levels: 2
angle: 28
reach: 1.15
twist: 160
stalk: 0.6
stalks: 3
shoots: 1
thickness: 0.7
variation: 0.55
stages: [0.4, 1.45]
splay: 15
facing: 0.55
foliage: {basal: 8, stem: 2, length: 0.34, angle: 40, stalk: 0.74, leaflets: 5, form: palmate}
leaves: {shape: frond, width: 1.3, colors: ["#35602a", "#55822f"]}
flowers: {shape: round, size: 0.5, width: 1.25, cup: 20, curl: -20, colors: ["#f7c600", "#fdd91c"], center_color: "#b9b01e", center_size: 0.24}
buds: {size: 0.55}
