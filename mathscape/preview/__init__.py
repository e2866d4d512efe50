"""A live page on loopback that paints a scene again at each save."""
