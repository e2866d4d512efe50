# The Koch surface: a half-size tetrahedron on each face of a tetrahedron, again and again. It tends to a cube.
triangle: &face [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
maps:
  - triangle: [[1, 0, 0], [0.5, 0.5, 0], [0.5, 0, 0.5]] # the three corners of the face
  - triangle: [[0.5, 0.5, 0], [0, 1, 0], [0, 0.5, 0.5]]
  - triangle: [[0.5, 0, 0.5], [0, 0.5, 0.5], [0, 0, 1]]
  - triangle: [[0.5, 0, 0.5], [0.5, 0.5, 0], [0, 0, 0]] # the three sides of the new tetrahedron
  - triangle: [[0.5, 0.5, 0], [0, 0.5, 0.5], [0, 0, 0]]
  - triangle: [[0, 0.5, 0.5], [0.5, 0, 0.5], [0, 0, 0]]
copies:
  - triangle: *face
  - triangle: [[0, 1, 0], [1, 0, 0], [1, 1, 1]]
  - triangle: [[0, 0, 1], [0, 1, 0], [1, 1, 1]]
  - triangle: [[1, 0, 0], [0, 0, 1], [1, 1, 1]]
start: [[1, 0, 0], [0, 0, 1], [0, 1, 0]] # anticlockwise from outside
steps: 4
color: "#6f9bb8"
