# An imaginary flower: arching racemes hung with bells, from sky blue to indigo.
kind: raceme
count: 8
angle: 62
reach: 0.26
curve: -80
stalk: 0.45
stalks: 2
splay: 28
bend: 60
flat: true
facing: 0.1
thickness: 1.6
variation: 0.15
stages: [1, 1]
color: "#a8265e"
color_by: age
foliage: {basal: 4, stem: 0, length: 0.36, angle: 48, stalk: 0.4}
leaves: {shape: heart, colors: ["#c42a6a", "#f2764a"]}
flowers: {shape: pointed, size: 2.4, cup: 68, curl: 45, bell: 0.65, nod: 0.9, colors: ["#9ee8ff", "#2f9af0", "#3a3ad0"], throat_color: white, center_color: "#ffd21f", center_size: 0}
