# Burns's example in flat ink, made to branch for certain at the first two ticks.
ramify: [1, 1, 0.5]
flower: [0, 0, 0.15]
branches: 2
ticks: 12
angle: 24
ratio: 0.78
flat: true
style: ink
color: "#33291f"
crown: free
trunk: by_order
gravity: 0
lift: 0
crook: 0
variation: 0
thickness: 0.5
taper: 0.8
foliage: {count: 0, length: 0.035}
