"""A scene as it was written: text, lists and mappings, each with its place."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from pathlib import Path
from typing import Any, NamedTuple

from mathscape.scene.messages import Message, SceneError

MAX_DEPTH = 64
MAX_VALUES = 100_000
TOO_DEEP = f"Lists and mappings may nest {MAX_DEPTH} deep at most (about {MAX_DEPTH // 2 - 2} groups). Flatten them."
TOO_MANY = f"A scene may hold {MAX_VALUES:,} values at most, counting every repeat. To draw many things, use scatter."


def weight(text: str | None) -> int:
    """How many values a value counts for. Long text counts for more, or its repeats could fill the memory."""
    return 1 + len(text or "") // 20


class Source(NamedTuple):
    """Where values came from. `text` is empty if they were not typed in a file."""

    name: str
    text: str = ""
    folder: Path = Path()
    built_in: bool = False

    def message(self, index: int, text: str, warning: bool = False) -> Message:
        if not self.text:
            return Message(self.name, None, None, text, "", warning)
        index = min(index, len(self.text.rstrip("\n")))
        start = self.text.rfind("\n", 0, index) + 1
        excerpt = self.text[start:index] + self.rest_of_line(index)
        return Message(self.name, self.text.count("\n", 0, start) + 1, index - start + 1, text, excerpt, warning)

    def rest_of_line(self, index: int) -> str:
        end = self.text.find("\n", index)
        return self.text[index : None if end < 0 else end]


@dataclass(eq=False)
class Node:
    """A value. A scalar stays text until it is known what its key wants, so `title: no` is not false.

    style   how a scalar was written: "" if plain, else one of ' " | >
    keys    the nodes of a mapping's keys
    pieces  for text that was put together, where each part starts and the node it came from
    anchor  the name of an anchor on it that no alias uses
    """

    value: "str | list[Node] | dict[str, Node]"
    source: Source
    start: int = 0
    end: int = 0
    style: str = ""
    keys: "dict[str, Node]" = field(default_factory=dict)
    pieces: "tuple[tuple[int, Node], ...]" = ()
    anchor: str | None = None

    @property
    def text(self) -> str | None:
        return self.value if isinstance(self.value, str) else None

    @property
    def entries(self) -> "dict[str, Node]":
        return self.value if isinstance(self.value, dict) else {}

    @property
    def as_list(self) -> "list[Node]":
        """The items of a list; any other value is a list of one."""
        return self.value if isinstance(self.value, list) else [self]

    @property
    def is_empty(self) -> bool:
        return self.value == "" and not self.style

    @property
    def is_null(self) -> bool:
        return self.value in ("null", "Null", "NULL", "~") and not self.style

    @property
    def typed(self) -> str:
        """The characters that stand in the file."""
        return self.source.text[self.start : self.end]

    def key(self, name: str) -> "Node":
        return self.keys.get(name) or self.entries[name]

    def holding(self, entries: "dict[str, Node]", keys: "dict[str, Node] | None" = None) -> "Node":
        """A mapping with other entries, at the same place."""
        return replace(self, value=entries, keys={**self.keys, **(keys or {})})

    def without(self, *names: str) -> "Node":
        unwanted = set(names)
        return self.holding({name: part for name, part in self.entries.items() if name not in unwanted})

    def message(self, text: str, offset: int | None = None, warning: bool = False) -> Message:
        """A message about this value, or about the character of it that `offset` counts to."""
        if self.pieces and offset is not None:
            start, piece = next((pair for pair in reversed(self.pieces) if pair[0] <= offset), self.pieces[0])
            return piece.message(text, max(offset - start, 0), warning)
        return self.source.message(self.start if offset is None else self._index(offset), text, warning)

    def error(self, text: str, offset: int | None = None) -> SceneError:
        return SceneError([self.message(text, offset)])

    def _index(self, offset: int) -> int:
        """Quoting, folding and indenting change only blanks and escapes, so the other characters can be matched up."""
        if self.text is None:
            return self.start
        text, index = self.source.text, self.start
        if self.style in ("|", ">"):
            index += len(self.source.rest_of_line(index))
        elif self.style:
            index += 1
        for character in re.sub(r"\s", "", self.text[:offset]):
            index = text.find(character, index, self.end) + 1 or index
        wanted = self.text[offset : offset + 1].strip()
        return max(text.find(wanted, index, self.end), index) if wanted else index


def from_data(data: Any, source: Source) -> Node:
    """The nodes of a Python value. Their messages name the way to each: `scene.layers[2].height`."""
    count = 0

    def node(value: Any, name: str, depth: int) -> Node:
        nonlocal count
        count += weight(value if isinstance(value, str) else None)
        if depth > MAX_DEPTH or count > MAX_VALUES:
            raise Node("", source).error(TOO_DEEP if depth > MAX_DEPTH else TOO_MANY)
        here = source._replace(name=name)
        value = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(value, Mapping):
            return Node({str(key): node(part, f"{name}.{key}", depth + 1) for key, part in value.items()}, here)
        if isinstance(value, list | tuple):
            return Node([node(part, f"{name}[{index}]", depth + 1) for index, part in enumerate(value)], here)
        if isinstance(value, str | os.PathLike):
            return Node(os.fspath(value), here, style='"')
        return Node(_spelled(value, here), here)

    return node(data, source.name, 0)


def _spelled(value: Any, source: Source) -> str:
    from decimal import Decimal

    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Integral) and int(value).bit_length() > 1024:
        raise Node("", source).error("This number is too large.")
    if isinstance(value, Real | Decimal):
        return str(value)
    raise Node("", source).error(f"A scene holds numbers, text, lists and mappings, not {type(value).__name__}.")
