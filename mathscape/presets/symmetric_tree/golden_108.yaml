# The golden tree at 108°.
angle: 108
ratio: self_contact
levels: 14
thickness: 0.5
taper: 0.6
