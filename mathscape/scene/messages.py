"""What the user is told about a scene: where, what, and what to type instead."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

#: Reading stops after this many faults.
MAX_FAULTS = 100

_EXCERPT_WIDTH = 110
# Control characters, those that reorder a line, and halves of surrogate pairs.
_UNPRINTABLE = re.compile("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(line: str) -> str:
    """The line with a harmless mark in place of each character that a terminal would obey."""
    return _UNPRINTABLE.sub("\ufffd", line)


def quoted(text: str) -> str:
    """A user's words, short enough for a message."""
    text = " ".join(text[:200].split())
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


class Message(NamedTuple):
    """One fault or warning. `line` and `column` count from 1, and are None if the scene was not text."""

    file: str
    line: int | None
    column: int | None
    text: str
    excerpt: str = ""
    warning: bool = False

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}:{self.column}"
        lines = [f"{place}: {'warning: ' * self.warning}{self.text}"]
        if self.column is not None and self.excerpt.strip():
            cut = max(0, self.column - 80) if len(self.excerpt) > _EXCERPT_WIDTH else 0
            shown = self.excerpt[cut : cut + _EXCERPT_WIDTH].replace("\t", "→")
            lines += [f"    {shown}", f"    {' ' * (self.column - 1 - cut)}^"]
        return "\n".join(map(printable, lines))


class SceneError(ValueError):
    """A scene is wrong. `messages` holds all its faults, and `files` the files that were read or looked for."""

    def __init__(self, messages: Iterable[Message], files: Iterable[Path] = ()) -> None:
        self.messages, self.files = tuple(messages), tuple(files)
        super().__init__(self.messages, self.files)

    def __str__(self) -> str:
        lines: list[Any] = list(self.messages[:MAX_FAULTS])
        if len(self.messages) > MAX_FAULTS:
            lines.append("... and more. Mend these first.")
        return "\n".join(map(str, lines))


def in_order(messages: Iterable[Message]) -> list[Message]:
    """Each message once, file by file and from the top down."""
    unique = list(dict.fromkeys(messages))
    files = {file: rank for rank, file in enumerate(dict.fromkeys(message.file for message in unique))}
    return sorted(unique, key=lambda message: (files[message.file], message.line or 0, message.column or 0))
