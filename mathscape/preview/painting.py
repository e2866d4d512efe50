"""Painting for the preview: it remembers what an edit leaves alone, and drops work that is no longer wanted."""

import io
from collections.abc import Callable
from contextvars import ContextVar

from mathscape.rendering.cache import disk_store
from mathscape.rendering.graph import Graph
from mathscape.rendering.memory import MemoryStore
from mathscape.rendering.picture import explained
from mathscape.rendering.still import Options, Still
from mathscape.rendering.store import Shelf, Store, Value
from mathscape.rendering.strips import Progress, blank_layers
from mathscape.rendering.studio import Studio
from mathscape.scene.messages import Message
from mathscape.scene.scene import Scene

# A painter outlives the picture that it was made for, so this follows the work and not the store.
_is_wanted: ContextVar[Callable[[], bool]] = ContextVar("is_wanted", default=lambda: True)


class Superseded(Exception):
    """A newer scene has come."""


class Workshop(Store):
    """Paints at one size. Each size has its own room for tiles, and all share the models."""

    def __init__(self, capacity: int, models: Store, threads: int | None) -> None:
        self._own, self._models, self._threads = MemoryStore(capacity), models, threads

    def png(
        self, scene: Scene, is_wanted: Callable[[], bool], progress: Progress | None = None
    ) -> tuple[bytes, list[Message]]:
        """The picture, and a warning for each layer that drew nothing. Raises Superseded or a SceneError."""
        _is_wanted.set(is_wanted)
        still, file = Still(scene, Options(), Graph(scene.spec, self)), io.BytesIO()
        with explained(scene), Studio(self._threads, progress=progress).opened() as studio:
            still.write(file, ".png", studio)
        return file.getvalue(), [scene.message(fault) for fault in blank_layers(still.graph)]

    def fetch(self, shelf: Shelf, key: str, make: Callable[[], Value]) -> Value:
        if not _is_wanted.get()():
            raise Superseded
        return self._store(shelf).fetch(shelf, key, make)

    def holds(self, shelf: Shelf, key: str) -> bool:
        return self._store(shelf).holds(shelf, key)

    def _store(self, shelf: Shelf) -> Store:
        return self._models if shelf == "model" else self._own


def workshops(threads: int | None) -> tuple[Workshop, Workshop]:
    """One for drafts and one for full pictures."""
    models = MemoryStore(512 << 20, behind=disk_store())
    return Workshop(512 << 20, models, threads), Workshop(1 << 30, models, threads)
