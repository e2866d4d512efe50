# One wild flower on plain paper.
size: [1200, 1500]
seed: 1
background: ivory
layers:
  - type: inflorescence
    id: flower
    preset: foxglove # `mathscape presets` lists the others
