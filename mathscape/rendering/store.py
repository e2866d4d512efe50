"""Where the graph keeps what it has made, by key."""

from collections.abc import Callable
from typing import Literal, TypeVar

Value = TypeVar("Value")

Shelf = Literal["model", "painter", "tile", "file"]


class Store:
    """This one keeps nothing. A subclass may keep any shelf, and must be safe for many threads."""

    def fetch(self, shelf: Shelf, key: str, make: Callable[[], Value]) -> Value:
        """What is kept under the key, or else what `make` returns."""
        return make()

    def holds(self, shelf: Shelf, key: str) -> bool:
        """Whether `fetch` would probably not need to call `make`."""
        return False
