# A hay meadow in June, late in the afternoon. One mix of flowers is sown three times, each nearer and larger.
mathscape: 1
title: Wild-flower meadow
size: [1920, 1080]
seed: 4
sun: {azimuth: -80, elevation: 15}
camera: {horizon: 0.5}
haze: {amount: 1.3}
finish: {tone: soft, vignette: 0.15}
layers:
  - type: sky
  - {type: clouds, style: cirrus, cover: 0.4}
  - {type: mountains, id: alps, distance: 3000, summit: 1900}
  - type: ridges
    id: fields
    count: 5
    band: [0.3, 0.5]
    relief: 0.06
    ridging: 0
    roughness: 0
    size: 2.5
    distances: [40, 1500]
    colors: ["#647c26", "#7f9230", "#5c7a30"]
    mist: 0.12
  - type: scatter
    on: fields
    count: 9000
    height: 0.06
    clumping: 0.7
    weights: [3, 1.5, 2.5, 1.5, 6]
    of: &mix
      - {type: inflorescence, preset: poppy}
      - {type: inflorescence, preset: daisy}
      - {type: inflorescence, preset: buttercup}
      - {type: inflorescence, preset: lupin}
      - {type: inflorescence, preset: grass}
  - {type: ridges, id: near, preset: bank, band: [0.2, 0.2], sag: 0.03, distances: [14, 14], colors: "#46601e", grass: 0.06}
  - {type: scatter, on: near, of: *mix, count: 260, height: 0.15, clumping: 0.5, weights: [3, 2, 3, 1, 4]}
  - {type: scatter, of: *mix, count: 40, height: 0.3, band: [-0.12, -0.02], clumping: 0.3, weights: [3, 2, 2, 0, 3]}
  - {type: inflorescence, preset: foxglove, stalks: 3, spread: 9, at: [0.1, -0.08], height: 0.75}
  - {type: inflorescence, preset: umbel, at: [0.9, -0.12], height: 0.66}
  - {type: inflorescence, preset: lupin, at: [0.2, -0.12], height: 0.55}
