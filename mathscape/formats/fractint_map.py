"""Fractint's .map palettes: one colour a line, as red, green and blue from 0 to 255."""

import re

from mathscape.core.faults import Fault
from mathscape.formats.fractint_entries import text_lines

MAX_COLORS = 256

_COLOR = re.compile(r"\s*([-+]?[0-9]{1,9})[\s,]+([-+]?[0-9]{1,9})[\s,]+([-+]?[0-9]{1,9})(?![0-9]|\.[0-9])")


def read_map(content: bytes) -> tuple[list[str], list[tuple[int, str]]]:
    """The colours as "#rrggbb", and warnings with their lines. Raises a Fault if the file is no palette.

    A short palette stays short, so that its colours span the whole of a ramp.
    """
    lines = [(number, line) for number, line in enumerate(text_lines(content), start=1) if line.strip()]
    matches = [(number, _COLOR.match(line)) for number, line in lines]
    rows = [(number, [int(part) for part in match.groups()]) for number, match in matches if match]
    kept = rows[:MAX_COLORS]
    strays = [number for number, match in matches if not match and kept and number < kept[-1][0]]
    if len(kept) <= len(strays):
        raise Fault("This is not a Fractint palette, in which each line starts with red, green and blue from 0 to 255.")
    wild = [number for number, color in kept if min(color) < 0 or max(color) > 255]
    surplus = [number for number, _ in rows[MAX_COLORS:]]
    kinds = (
        (strays, "This line holds no colour, and is skipped"),
        (wild, "A value outside 0 to 255 is taken as the nearer of the two"),
        (surplus, f"A palette holds {MAX_COLORS} colours, so this one is left out"),
    )
    warnings = [
        (numbers[0], f"{words} (and likewise {len(numbers) - 1} more)." if numbers[1:] else f"{words}.")
        for numbers, words in kinds
        if numbers
    ]
    colors = ["#" + bytes(min(max(part, 0), 255) for part in color).hex() for _, color in kept]
    return colors, sorted(warnings)
