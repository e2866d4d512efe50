# Cow parsley in full: several stalks of lacy compound umbels over fern-like leaves.
kind: umbel
count: [11, 16]
angle: [54, 84]
ratio: 0.27
stalk: 0.87
stalks: 3
spread: 17
shoots: 3
curve: 14
thickness: 0.85
variation: 0.55
facing: 0.5
stages: [0.8, 1.3]
color: "#5f7f3a"
foliage: {basal: 8, stem: 3, length: 0.38, angle: 48, stalk: 0.3, leaflets: 9}
leaves: {shape: frond, width: 1.15, curl: 25, colors: ["#35602a", "#4f7f30", "#6f9838"]}
flowers: {shape: heart, size: 1.35, cup: 5, colors: ["#ffffff", "#fbf8ea"], center: "#d9dfa0", center_size: 0.16}
