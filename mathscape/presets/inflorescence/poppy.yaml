# Corn poppy: scarlet bowls with black hearts, a bud and a seed pod.
levels: 0
stalks: 5
spread: 17
bend: 14
variation: 0.6
thickness: 0.8
facing: 0.5
stalk: 0.42
stages: [0.3, 1.45]
color: "#66854a"
foliage: {basal: 7, stem: 2, length: 0.33, angle: 48, stalk: 0.15, leaflets: 7}
leaves: {shape: oak, width: 0.6, curl: 20, colors: ["#4a7040", "#6c9152"]}
flowers: {shape: round, petals: 4, width: 1.45, cup: 28, curl: -25, colors: ["#d81e10", "#ee3a16"], throat: "#5a0a0c", center: "#1f2420", center_size: 0.2}
buds: {size: 0.7, colors: ["#6c9152", "#7fa060"]}
