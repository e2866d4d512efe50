# Low, rounded hills, green to their tops.
shape: hills
roughness: 0
ridging: 0.1
erosion: 0.25
meadow_line: 2
snow_line: 2
