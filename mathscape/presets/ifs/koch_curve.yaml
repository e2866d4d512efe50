# The Koch curve: four copies of itself, each a third as long.
maps:
  - {scale: 1/3}
  - {scale: 1/3, turn: 60, shift: [1/3, 0]}
  - {scale: 1/3, turn: -60, shift: [1/2, =sqrt(3)/6]}
  - {scale: 1/3, shift: [2/3, 0]}
start: [[0, 0], [1, 0]]
color: "#1d3557"
