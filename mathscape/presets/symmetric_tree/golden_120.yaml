# The golden tree at 120°.
angle: 120
ratio: self_contact
levels: 14
thickness: 0.5
taper: 0.6
