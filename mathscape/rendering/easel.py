"""Painting one window of a graph."""

from collections.abc import Sequence

import numpy as np

from mathscape.core.arrays import Array
from mathscape.paint.color import premultiplied
from mathscape.paint.composite import Sheet, mask_weights, stacked
from mathscape.paint.window import Tile, Window
from mathscape.rendering.graph import Graph, Node


def tile_key(node: Node, window: Window, mirror: float | None = None) -> str:
    """The key of a tile on the store's shelf."""
    return f"{node.key}-{window.x}-{window.y}-{window.width}-{window.height}-{mirror}"


class Easel:
    """Paints the layers of one window on one thread, each once however many others read it."""

    def __init__(self, graph: Graph, mirror: float | None = None) -> None:
        self._graph, self.mirror = graph, mirror
        self._tiles: dict[tuple[str, Window], Tile | None] = {}

    def tile(self, name: str, window: Window) -> Tile | None:
        """That layer's own pixels, before opacity and mask."""
        if (name, window) not in self._tiles:
            node = self._graph.nodes[name]

            def paint() -> Tile | None:
                return node.located(lambda: node.painter().paint(window, self))

            # Reflections serve only the water's own tile, so they are not worth keeping. Nor is a group,
            # which is quickly stacked again, and whose children must be asked whether they drew anything.
            direct = self.mirror is None
            kept = direct and not node.layer.children()
            tile = self._graph.store.fetch("tile", tile_key(node, window), paint) if kept else paint()
            if direct and tile is not None and name not in self._graph.painted and tile.color[..., 3].any():
                self._graph.painted.add(name)
            self._tiles[name, window] = tile
        return self._tiles[name, window]

    def shown(self, name: str, window: Window) -> Tile | None:
        """That layer with its opacity and mask."""
        node = self._graph.nodes[name]
        tile, mask = self.tile(name, window), node.entry.mask
        if tile is None or (mask is None and node.layer.opacity == 1):
            return tile
        weights = np.float32(node.layer.opacity)
        if mask is None:
            return tile._replace(color=tile.color * weights)
        through = mask_weights(self.shown(mask.layer, window), window, mask.by == "luminance", mask.invert)
        return tile._replace(color=tile.color * (through * weights))

    def composite(self, names: Sequence[str], window: Window, background: Array) -> Tile | None:
        """Those layers stacked, back to front, on a premultiplied colour."""
        tiles = [(name, self.shown(name, window)) for name in names]
        sheets = [Sheet(tile, self._graph.nodes[name].layer.blend) for name, tile in tiles if tile]
        return stacked(sheets, window, background) if sheets or background[3] > 0 else None

    def reflection(self, names: Sequence[str], window: Window, altitude: float) -> Tile | None:
        """Those layers over the background, as seen by the camera mirrored in a level plane."""
        return Easel(self._graph, altitude).composite(names, window, premultiplied(self._graph.spec.background))
