"""L-systems: rules are read into a grammar, the grammar derives a word, and a turtle draws the word."""
