# Burns's classic mountains: facets in parallel view, coloured by n·L through a ramp.
method: classic
light_vector: [-1, 0.8, -0.3]
roughness: 0.05
corners: [0, 0.1, 0.5, 0.2]
