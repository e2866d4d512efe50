# A small tree hung with red berries. Flowering grows likelier with time, and sleep with order.
ramify: min(1, 1.5 - 0.11*tick - 0.02*order)
flower: max(0, 0.02*(tick - 4))
branches: 3
ticks: 10
angle: [26, 40, 46]
ratio: 0.66
lift: 0.1
crown: round
spread: 0.85
trunk: 0.24
bark: smooth
color: "#6f665a"
foliage: {count: 4.5, orders: 2, length: 0.03, fruit: 0.16}
leaves: {shape: frond, colors: ["#3a6226", "#5c8030", "#8f9a38"]}
flowers: {size: 0}
fruit: {size: 0.75}
