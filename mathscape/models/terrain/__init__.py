"""Mountains as height fields: a chosen shape, midpoint detail and erosion."""
