# Harebell: a few nodding blue bells on stalks as fine as wire.
kind: raceme
count: 3
angle: 38
reach: 0.62
curve: -75
stalk: 0.68
stalks: 4
spread: 20
bend: 38
thickness: 0.55
variation: 0.55
facing: 0.12
stages: [0.3, 1.45]
foliage: {basal: 10, stem: 6, length: 0.2, angle: 42, stalk: 0}
leaves: {shape: blade, curl: 30}
flowers: {shape: pointed, size: 1.45, cup: 66, curl: 25, bell: 0.75, nod: 0.65, colors: ["#7480dc", "#98a0ec"], center: "#f0ecd8", center_size: 0.08}
buds: {size: 0.7, width: 0.6}
