# A compound umbel: cow parsley, with few enough florets to scatter by the hundred.
kind: umbel
count: [11, 9]
angle: [56, 80]
ratio: 0.27
stalk: 0.84
shoots: 3
curve: 16
variation: 0.5
facing: 0.55
stages: [0.9, 1.3]
color: "#5f7f3a"
foliage: {basal: 6, stem: 3, length: 0.42, angle: 42, stalk: 0.3, leaflets: 7}
leaves: {shape: frond, width: 1.15, curl: 25, colors: ["#35602a", "#4f7f30", "#6f9838"]}
flowers: {shape: round, size: 1.5, cup: 5, colors: ["#ffffff", "#fbf8ea"], center: "#d9dfa0", center_size: 0.16}
