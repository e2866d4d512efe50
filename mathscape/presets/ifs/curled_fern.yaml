# A young frond whose tip, like that of every leaflet, is still rolled up.
maps:
  - [0, 0, 0, 0.16, 0, 0, 0.01]
  - [0.885, 0.105, -0.105, 0.885, 0, 1.1, 0.86]
  - [0.1, -0.26, 0.22, 0.1, 0, 1.05, 0.07]
  - [-0.06, 0.23, 0.2, 0.06, 0, 0.55, 0.06]
color: "#4c8a2c"
