# The Cantor set: a line without its middle third, again and again.
maps:
  - {scale: 1/3}
  - {scale: 1/3, shift: [2/3, 0]}
steps: 5
thickness: 20
color: "#1d3557"
