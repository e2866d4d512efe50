"""Fractal scenery from a short YAML file."""
