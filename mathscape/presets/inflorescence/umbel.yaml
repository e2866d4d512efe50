# A compound umbel: wild carrot, with few enough florets to scatter by the hundred.
kind: umbel
count: [15, 10]
angle: [66, 85]
ratio: 0.17
stalk: 0.84
stalks: 2
splay: 18
shoots: 2
curve: 22
variation: 0.5
facing: 0.34
stages: [0.9, 1.3]
thickness: 1.7
color: "#86a044"
foliage: {basal: 8, stem: 2, length: 0.34, angle: 38, stalk: 0.3, leaflets: 9}
leaves: {shape: frond, curl: 25, colors: ["#33521e", "#4c7026", "#6c8a30"]}
flowers: {shape: oval, size: 1.15, cup: 5, colors: ["#f8d4dc", [0.35, "#fffaf0"], "#fffdf6"], center_size: 0, width: 1.2}
