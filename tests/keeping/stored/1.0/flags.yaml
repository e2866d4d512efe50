mathscape: 1
title: Flags
include: palette.yaml
size: [48, 32]
background: =sand
animation: {seconds: 1, fps: 8}
layers:
  - {type: group, id: stencil, panel: [0.25, 0.25, 0.5, 0.5], background: black, visible: false}
  - {type: group, id: band, panel: [0, 0, 1, =0.4 + time/4], background: =sea, mask: {layer: stencil, invert: true}}
  - type: group
    panel: [0.5, 0, 0.5, 1]
    blend: multiply
    layers:
      - {type: group, id: inner, panel: [0, 0.5, 1, 0.5], background: crimson, opacity: 2/3}
