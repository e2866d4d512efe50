"""Orbits of maps of the line, and of the trilinear three-body problem."""
