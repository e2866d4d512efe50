# Ox-eye daisy: white rays round a yellow disc, one head to a stalk.
levels: 0
stalks: 7
splay: 20
bend: 8
variation: 0.5
stalk: 0.52
facing: 0.58
stages: [0.85, 1.4]
foliage: {basal: 9, stem: 4, length: 0.2, angle: 48}
leaves: {shape: oak, width: 0.42, curl: 35, colors: ["#35602a", "#55822f"]}
flowers: {shape: strap, petals: 21, cup: 5, curl: 14, colors: ["#ffffff", "#f7f5ee"], center_color: "#f0b912", center_size: 0.32, size: 0.92}
