"""`python -m mathscape`."""

from mathscape.cli import main

if __name__ == "__main__":
    main()
