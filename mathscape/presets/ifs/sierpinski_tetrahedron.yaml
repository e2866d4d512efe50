# Sierpiński's tetrahedron: go half way to one of four vertices in space.
vertices: [[0, =sqrt(2), 0], [0, 0, 1], [=sqrt(3)/2, 0, -1/2], [=-sqrt(3)/2, 0, -1/2]]
ratio: 1/2
turn: 22
tilt: 14
color: "#d9a441"
