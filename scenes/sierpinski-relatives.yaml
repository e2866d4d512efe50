# Fifteen of the 512 relatives of Sierpiński's triangle. Each digit says how one quarter of the square is turned or mirrored.
mathscape: 1
title: Sierpiński's relatives
size: [2000, 1340]
background: "#f6f1e4"
layers:
  - type: group
    panel: [0.025, 0.66, 0.19, 0.31]
    caption: "111"
    layers:
      - &figure
        type: ifs
        relative: 111
        colors: ["#16324f", "#b23a26", "#12706b"]
        dot_size: 0.0045
        points: 2e6
        view: {center: [0.5, 0.5], width: 1.16}
  - {type: group, panel: [0.215, 0.660, 0.19, 0.31], caption: "781", layers: [{<<: *figure, relative: 781}]}
  - {type: group, panel: [0.405, 0.660, 0.19, 0.31], caption: "232", layers: [{<<: *figure, relative: 232}]}
  - {type: group, panel: [0.595, 0.660, 0.19, 0.31], caption: "546", layers: [{<<: *figure, relative: 546}]}
  - {type: group, panel: [0.785, 0.660, 0.19, 0.31], caption: "143", layers: [{<<: *figure, relative: 143}]}
  - {type: group, panel: [0.025, 0.345, 0.19, 0.31], caption: "474", layers: [{<<: *figure, relative: 474}]}
  - {type: group, panel: [0.215, 0.345, 0.19, 0.31], caption: "318", layers: [{<<: *figure, relative: 318}]}
  - {type: group, panel: [0.405, 0.345, 0.19, 0.31], caption: "657", layers: [{<<: *figure, relative: 657}]}
  - {type: group, panel: [0.595, 0.345, 0.19, 0.31], caption: "255", layers: [{<<: *figure, relative: 255}]}
  - {type: group, panel: [0.785, 0.345, 0.19, 0.31], caption: "824", layers: [{<<: *figure, relative: 824}]}
  - {type: group, panel: [0.025, 0.030, 0.19, 0.31], caption: "367", layers: [{<<: *figure, relative: 367}]}
  - {type: group, panel: [0.215, 0.030, 0.19, 0.31], caption: "712", layers: [{<<: *figure, relative: 712}]}
  - {type: group, panel: [0.405, 0.030, 0.19, 0.31], caption: "164", layers: [{<<: *figure, relative: 164}]}
  - {type: group, panel: [0.595, 0.030, 0.19, 0.31], caption: "185", layers: [{<<: *figure, relative: 185}]}
  - {type: group, panel: [0.785, 0.030, 0.19, 0.31], caption: "536", layers: [{<<: *figure, relative: 536}]}
