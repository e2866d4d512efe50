# The golden tree at 144°.
angle: 144
ratio: self_contact
levels: 14
thickness: 0.2
taper: 0.6
