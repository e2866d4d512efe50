# A compound umbel: wild carrot, with few enough florets to scatter by the hundred.
kind: umbel
count: [15, 10]
angle: [64, 85]
ratio: 0.17
stalk: 0.83
stalks: 2
spread: 18
shoots: 2
curve: 22
variation: 0.5
facing: 0.5
stages: [0.9, 1.3]
color: "#6a8a3c"
foliage: {basal: 8, stem: 1, length: 0.38, angle: 44, stalk: 0.3, leaflets: 9}
leaves: {shape: frond, curl: 25, colors: ["#3a662a", "#548432", "#769e3a"]}
flowers: {shape: oval, size: 1.15, cup: 5, colors: ["#ffffff", "#fffbee"], center_size: 0, width: 1.2}
