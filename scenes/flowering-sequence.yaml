# Burns's flowering sequence. The shoot stops growing at the fourth step, and each bud in turn opens, fruits,
# dries to a pod and falls.
mathscape: 1
title: A flowering sequence in eight stages
size: [2100, 900]
background: "#f1e9d4"
layers:
  - type: group
    panel: [0.02, 0.05, 0.12, 0.9]
    caption: "1"
    layers:
      - &plant
        type: lsystem
        notation: burns
        axiom: I
        rules: |
          I : stage <= 2 -> A[B]I
          I : stage == 3 -> AB
          B -> Af(0)
          f(n) : n <= 2 -> f(n+1)
          f(n) : n == 3 ->
        # For the picture alone: stems are drawn in pieces, to curve; a joint gets a leaf and swaps the sides.
        drawing_rules: |
          A > [] -> CCCC((L))M
          A -> CCCC
        symbols: {C: {means: stem, amount: 1/4}, M: mirror, B: {amount: 0.42}, f: {amount: 0.92}, L: {amount: 0.85}}
        angle: 42
        tropism: [0, 0.2, 0]
        thickness: 1.4
        leaves: {curl: 25, width: 0.8, variation: 0}
        flowers: {shape: heart, colors: ["#e8578a"], throat_color: "#fff3e0", variation: 0}
        view: {center: [0, 2.8], width: 2.1}
        steps: 1
  - {type: group, panel: [0.14, 0.05, 0.12, 0.9], caption: "2", layers: [{<<: *plant, steps: 2}]}
  - {type: group, panel: [0.26, 0.05, 0.12, 0.9], caption: "3", layers: [{<<: *plant, steps: 3}]}
  - {type: group, panel: [0.38, 0.05, 0.12, 0.9], caption: "4", layers: [{<<: *plant, steps: 4}]}
  - {type: group, panel: [0.50, 0.05, 0.12, 0.9], caption: "5", layers: [{<<: *plant, steps: 5}]}
  - {type: group, panel: [0.62, 0.05, 0.12, 0.9], caption: "6", layers: [{<<: *plant, steps: 6}]}
  - {type: group, panel: [0.74, 0.05, 0.12, 0.9], caption: "7", layers: [{<<: *plant, steps: 7}]}
  - {type: group, panel: [0.86, 0.05, 0.12, 0.9], caption: "8", layers: [{<<: *plant, steps: 8}]}
