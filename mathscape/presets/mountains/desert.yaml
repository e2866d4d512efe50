# Red mesas and buttes on a dry plain.
shape: mesa
rock_colors: ["#6b3524", "#9c5233", "#b3734a", "#c9a17a"]
meadow_colors: ["#857a4c", "#ab8055", "#bf8f60"]
shore_color: "#d8b98c"
meadow_line: 0.2
snow_line: 2
strata: 1
dip: 0
