"""Trees: chance decides how they branch, and a habit how the branches lie in space."""
