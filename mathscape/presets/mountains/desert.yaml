# Red mesas and buttes on a dry plain.
shape: mesa
rock_colors: ["#7a3522", "#b4592f", "#c97f4c", "#e3b584"]
meadow_colors: ["#8a7a48", "#b98753", "#d09a62"]
shore_color: "#d8b98c"
meadow_line: 0.1
snow_line: 2
strata: 1
dip: 0
