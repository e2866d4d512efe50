# Sierpiński's hexagon, whose holes are Koch snowflakes.
vertices: 6
ratio: 1/3
color: "#1d3557"
