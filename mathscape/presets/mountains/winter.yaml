# Snow down to the shore, and bare rock only where it is steep.
rock_colors: ["#35363c", "#5a5a60", "#85828a"]
meadow_colors: ["#6b6252", "#8a7f68"]
shore_color: "#dfe5ec"
snow_line: -0.4
