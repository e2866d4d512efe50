title: A hundred points for each pixel
background: black
layers:
  - {type: ifs, id: fern, preset: barnsley_fern, points: 207360000}
