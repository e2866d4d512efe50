# A page from a herbarium in cyanotype: five ferns of four maps each.
mathscape: 1
title: Ferns
size: [2100, 1300]
background: "#12355f"
finish: {grain: 0.35, vignette: 0.35}
layers:
  - type: group
    panel: [0.03, 0.05, 0.15, 0.9]
    caption: &label {text: Sword fern, color: "#cfe0ee", height: 0.017}
    layers:
      - &print {type: ifs, preset: sword_fern, color: "#eef5f8", at: [0.5, 0.02], height: 0.72}
  - type: group
    panel: [0.17, 0.05, 0.22, 0.9]
    caption: {<<: *label, text: Lady fern}
    layers: [{<<: *print, preset: lady_fern, at: [0.5, 0.02], height: 0.86}]
  - type: group
    panel: [0.38, 0.05, 0.31, 0.9]
    caption: {<<: *label, text: Barnsley's fern}
    layers: [{<<: *print, preset: barnsley_fern, at: [0.5, 0.02], height: 0.97}]
  - type: group
    panel: [0.69, 0.05, 0.27, 0.47]
    caption: {<<: *label, text: Bracken}
    layers: [{<<: *print, preset: bracken, at: [0.5, 0.036], height: 0.93}]
  - type: group
    panel: [0.66, 0.54, 0.32, 0.41]
    caption: {<<: *label, text: Curled fern}
    layers: [{<<: *print, preset: curled_fern, at: [0.42, 0.03], height: 0.92}]
