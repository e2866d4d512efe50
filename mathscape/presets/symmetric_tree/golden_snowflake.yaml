# Three golden trees at 120°: the golden Koch snowflake.
angle: 120
ratio: self_contact
levels: 14
copies: 3
thickness: 0.5
taper: 0.6
