"""What several layer types declare or do alike."""
