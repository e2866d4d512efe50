# Straight lines in flat ink, to show how a matrix branches.
angle: 24
side_angle: 45
steepen: 0
bare: 0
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
foliage: {count: 0}
