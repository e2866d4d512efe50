"""The painters of the landscape layers. They are apart from the keys, which a scene needs sooner."""
