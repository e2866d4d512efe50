# A plant from rewriting rules.
size: [1200, 1500]
background: ivory
layers:
  - type: lsystem
    id: plant
    axiom: X
    rules: |
      X -> F[+XL][-X]F[-L]XK
      F -> FF
    symbols: {L: leaf, K: flower}
    angle: 28
    steps: 4
