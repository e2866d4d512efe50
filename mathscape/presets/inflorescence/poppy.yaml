# Corn poppy: scarlet bowls with black hearts, a bud and a seed pod.
levels: 0
stalks: 6
splay: 17
bend: 14
variation: 0.6
thickness: 0.8
facing: 0.55
stalk: 0.42
stages: [0.25, 1.45]
color: "#66854a"
foliage: {basal: 6, stem: 1, length: 0.33, angle: 48, stalk: 0.15, leaflets: 7}
leaves: {shape: frond, width: 0.8, curl: 20, colors: ["#4a7040", "#6c9152"]}
flowers: {shape: round, petals: 4, cup: 30, curl: -20, colors: ["#d81e10", "#ee3a16"], throat_color: "#8a0e0c", center_color: "#1f2420", center_size: 0.17, rings: 1, bell: 0.7, size: 0.85}
buds: {size: 0.6, colors: ["#6c9152", "#7fa060"]}
