"""Escape time: how long the orbit of each point of the plane takes to leave, or to be caught."""
