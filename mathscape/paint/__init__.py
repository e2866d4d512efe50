"""Colour, camera, light, rasterisers and compositing. Knows no layer type."""
