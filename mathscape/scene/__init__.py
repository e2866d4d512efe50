"""Reading, resolving and validating scenes."""
