"""Iterated function systems: their maps, attractors and dimensions."""
