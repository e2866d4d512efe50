# Cow parsley: many small, open umbels over fern-like leaves.
kind: umbel
count: [9, 15]
angle: [58, 84]
ratio: 0.2
stalk: 0.87
stalks: 3
splay: 19
shoots: 3
curve: 14
thickness: 0.8
variation: 0.55
facing: 0.4
stages: [0.8, 1.3]
color: "#5f7f3a"
foliage: {basal: 7, stem: 1, length: 0.36, angle: 48, stalk: 0.3, leaflets: 11}
leaves: {shape: frond, width: 1.1, curl: 25, colors: ["#35602a", "#4f7f30", "#6f9838"]}
flowers: {shape: heart, size: 1.2, cup: 5, colors: ["#ffffff", "#fbf8ea"], center_color: "#d9dfa0", center_size: 0.16}
