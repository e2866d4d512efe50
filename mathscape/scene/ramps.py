"""The ways in which a ramp of colours goes wrong, and ramps from Fractint's .map files."""

import os
import re
from itertools import pairwise
from typing import Any

from mathscape.core.faults import Fault
from mathscape.scene.files import MAX_TEXT_BYTES, Files, beside
from mathscape.scene.messages import Message
from mathscape.scene.nodes import Node
from mathscape.scene.scalars import NUMBER_PATTERN

RAMP_FORM = "A ramp is a list of colours, each with an optional stop before it: [navy, [0.8, gold], white]."


def check_form(ramp: Node) -> None:
    """Refuse the ways in which other programs write a ramp."""
    if isinstance(ramp.value, dict) or not ramp.value or (ramp.text and "," in re.sub(r"\([^()]*\)", "", ramp.text)):
        raise ramp.error(RAMP_FORM)
    for entry in ramp.value if isinstance(ramp.value, list) else ():
        last = entry.value[-1].text if isinstance(entry.value, list) and len(entry.value) == 2 else None
        if re.fullmatch(NUMBER_PATTERN, last or "") or re.search(r" [0-9.]{1,9}%?$", entry.text or ""):
            raise entry.error(RAMP_FORM)


def check_stops(ramp: Node, entries: list[Any]) -> None:
    """Refuse stops that fall. `entries` are the ramp's, resolved."""
    assert isinstance(ramp.value, list)
    pairs = zip(entries, ramp.value, strict=True)
    stops = [(entry[0], node) for entry, node in pairs if isinstance(entry, list) and isinstance(entry[0], float)]
    for (earlier, _), (later, node) in pairwise(stops):
        if later < earlier:
            raise node.error(f"A ramp's stops must rise, but {later:g} follows {earlier:g}. Put them in order.")


def color_map(name: Node, files: Files, messages: list[Message]) -> list[str]:
    """The colours of a .map file. Its warnings join `messages`."""
    from mathscape.formats.fractint_map import read_map

    content = files.read(beside(name.source.folder, str(name.value)), MAX_TEXT_BYTES)
    try:
        colors, warnings = read_map(content)
    except Fault as fault:
        raise name.error(f"{name.value}: {fault}") from None
    shown = os.path.join(os.path.dirname(name.source.name), str(name.value))
    messages += [Message(shown, line, 1, text, warning=True) for line, text in warnings]
    return colors
