# A flowering shrub like an azalea: a low mound of dark leaves and rose-red flowers.
ramify: [1, 1, 1, 0.7, 0.45]
flower: [0, 0, 0, 0, 0.15]
branches: 4
ticks: 8
leaves: {shape: oval, colors: ["#2a4f22", "#41692a", "#638534"]}
flowers: {shape: round, size: 1.1, cup: 25, colors: ["#c93a72", "#ea7ba4"], center_color: "#f4d9a0", center_size: 0.12}
