mathscape: 1
title: A campion grows
size: [900, 900]
seed: 3
background: "#f6f1e3"
animation: {seconds: 8, fps: 24}
layers:
  - type: lsystem
    id: plant
    axiom: "[+(34)A(1, 0.9)][-(38)/(40)A(1, 0.8)]/(110)A(0, 1.1)"
    rules: |
      # A tip of age t makes a joint with a pair of leaves, and in the end a flower.
      A(t, s) : t < 6 -> F(0.5*s, s)[&(55)L(0.5*s, s)][^(55)L(0.5*s, s)][&(38)B(t, s*0.62)]/(105)A(t+1, s*0.9)
      A(t, s) : t >= 6 -> F(0.6*s, 1.4*s)K(0.3, 0.1)
      # A side shoot waits a step.
      B(t, s) : t > 0 -> A(max(t+1, 4), s)
      F(x, s) -> F(x + 0.4*(1.5*s - x), s)
      L(x, s) -> L(x + 0.4*(1.7*s - x), s)
      K(x, m) -> K(x + 0.5*(0.85 - x), min(m + 0.3, 1))
    drawing_rules: |
      F(x, s) -> F(x/2)F(x/2)
      L(x, s) -> L(x)
    symbols: {L: leaf, K: flower}
    steps: {keyframes: {0: 1, 0.9: 12}}
    tropism: [0.004, 0.05, 0]
    jitter: 5
    turn: =30*time - 20
    leaves: {shape: lance, curl: 50, width: 1.2}
    flowers: {shape: heart, colors: ["#e8629c", "#c9357c"], throat_color: "#fbe9ef"}
    # A fixed view, so that the seedling is not enlarged to fill the frame.
    view: {center: [0, 4.55], width: 10}
