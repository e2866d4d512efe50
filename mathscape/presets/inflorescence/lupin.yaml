# Lupin: dense blue spires over leaves like open hands.
kind: raceme
count: 120
angle: 88
reach: 0.08
curve: 10
stalk: 0.54
stalks: 3
splay: 16
bend: -6
variation: 0.3
thickness: 1.3
facing: 0.1
stages: [0.2, 1.45]
color_by: age
foliage: {basal: 11, stem: 2, length: 0.44, angle: 36, stalk: 0.76, leaflets: 11, form: palmate}
leaves: {shape: lance, width: 0.9, curl: 20, colors: ["#39693a", "#5a8a48"]}
flowers: {shape: round, petals: 3, size: 1.25, cup: 42, curl: -30, colors: ["#b9a8ee", "#6a5fd8", "#4038b4"], throat_color: "#cfc6fa", center_size: 0}
buds: {size: 1, colors: ["#8fae78", "#9a9cc8"]}
