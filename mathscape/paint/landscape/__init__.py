"""Sky, air, ground and water, seen through one level camera. Lengths are metres."""
