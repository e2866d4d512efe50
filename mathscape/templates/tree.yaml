# One tree on plain paper.
size: [1200, 1500]
seed: 1
background: ivory
layers:
  - type: matrix_tree
    id: tree
    preset: oak # `mathscape presets` lists the others
