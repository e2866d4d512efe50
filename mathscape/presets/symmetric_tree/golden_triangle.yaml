# Three golden trees at 60°, whose tops lie on an equilateral triangle.
angle: 60
ratio: self_contact
levels: 14
copies: 3
thickness: 0.5
taper: 0.6
