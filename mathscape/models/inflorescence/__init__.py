"""Flowering plants after Burns: a head is compounded by putting a small copy in place of each side flower."""
