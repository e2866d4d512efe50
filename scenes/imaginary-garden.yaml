# In Anne Burns's own manner: classic mountains and clouds seen through ramps, and flowers that never grew.
mathscape: 1
title: Imaginary garden
size: [1920, 1080]
seed: 2
sun: {azimuth: -150, elevation: 35}
haze: {amount: 0}
layers:
  - {type: sky, colors: ["#ffe9a8", [0.3, "#ffb0a0"], [0.65, "#6fa8f0"], "#2a4fc8"]}
  - {type: clouds, style: flat, cover: 0.35, colors: ["#ffc0d0", "#fff0e0", white]}
  - {type: mountains, preset: burns, view_vector: [0, 0.25, -1], view: {width: 0.95}}
  - {type: ridges, id: lawns, style: flat, count: 3, band: [0.1, 0.3], relief: 0.08, ridging: 0, roughness: 0, size: 2, distances: [20, 200], mist: 0, colors: ["#0b4a4a", "#1f9a6a", "#a6d84a"]}
  - {type: inflorescence, preset: candelabra, at: [0.16, 0.02], height: 0.6}
  - {type: inflorescence, preset: fiddlehead, at: [0.84, 0.02], height: 0.6}
  - {type: inflorescence, preset: lantern, at: [0.4, 0.02], height: 0.35}
  - {type: inflorescence, preset: starburst, at: [0.6, 0.02], height: 0.35}
