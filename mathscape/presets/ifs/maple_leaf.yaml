# A maple leaf, made of a stalk and three smaller leaves: its tip and its two lobes.
maps:
  - {scale: [0.012, 0.42], weight: 0.02}
  - {scale: 0.58, shift: [0, 0.42], weight: 0.24}
  - {scale: [0.6, 0.66], turn: 50, shift: [0.12, 0.19], weight: 0.37}
  - {scale: [0.6, 0.66], turn: -48, shift: [-0.115, 0.18], weight: 0.37}
color: "#b5401f"
