title: A bare mountain range
background: skyblue
sun: {azimuth: -110, elevation: 30}
layers:
  - {type: mountains, id: peak, grid: 1025}
