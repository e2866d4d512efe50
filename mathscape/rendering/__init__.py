"""The layer graph, painted by window on all cores."""
