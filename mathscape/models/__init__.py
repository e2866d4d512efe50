"""The mathematics: numbers in, arrays out. Knows no YAML, colour or pixels."""
