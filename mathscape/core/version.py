"""The version of the program, and of the scene format that it reads."""

__version__ = "1.0.0"
FORMAT = 1
