# Harebell: a few nodding blue bells on stalks as fine as wire.
kind: raceme
count: 3
angle: 28
reach: 0.55
curve: -65
stalk: 0.68
stalks: 4
splay: 16
bend: 30
thickness: 0.55
variation: 0.55
facing: 0.12
stages: [0.35, 1.45]
foliage: {basal: 10, stem: 6, length: 0.2, angle: 42, stalk: 0}
leaves: {shape: blade, curl: 30}
flowers: {shape: pointed, size: 0.95, cup: 66, curl: 25, bell: 0.75, nod: 0.65, colors: ["#7480dc", "#98a0ec"], center_color: "#f0ecd8", center_size: 0.08}
buds: {size: 0.8, width: 0.8}
