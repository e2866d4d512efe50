# The golden tree at 60°: its flat top is √3 wide.
angle: 60
ratio: self_contact
levels: 14
thickness: 0.5
taper: 0.6
