# Sierpiński's carpet: the corners of a square and the middles of its sides.
vertices: [[0, 0], [0.5, 0], [1, 0], [1, 0.5], [1, 1], [0.5, 1], [0, 1], [0, 0.5]]
ratio: 1/3
color: "#1d3557"
