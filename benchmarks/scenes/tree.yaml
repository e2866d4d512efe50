title: 2,097,151 branches
layers:
  - {type: symmetric_tree, id: tree, angle: 25, ratio: 0.75, levels: 20, color: black}
