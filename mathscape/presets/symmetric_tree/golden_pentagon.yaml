# Five golden trees at 108°, whose tops lie on a regular pentagon.
angle: 108
ratio: self_contact
levels: 14
copies: 5
thickness: 0.5
taper: 0.6
