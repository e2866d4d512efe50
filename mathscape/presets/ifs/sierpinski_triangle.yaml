# Sierpiński's triangle: go half way to one of three vertices.
vertices: 3
ratio: 1/2
color: "#1d3557"
