# Heighway's dragon: two copies of itself at right angles.
maps:
  - {scale: =sqrt(1/2), turn: 45}
  - {scale: =sqrt(1/2), turn: 135, shift: [1, 0]}
start: [[0, 0], [1, 0]]
color: "#1d3557"
