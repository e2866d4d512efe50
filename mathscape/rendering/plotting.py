"""The graph as strokes for a pen plotter: one pen a layer, on the page, and nothing that is hidden."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import msgspec
import numpy as np

from mathscape.core import threads
from mathscape.core.arrays import Array
from mathscape.core.faults import Fault
from mathscape.formats.svg import SvgLayer
from mathscape.layers.group import Group
from mathscape.paint.pen import strokes_of
from mathscape.paint.polylines import clipped, segments_of, uncovered
from mathscape.paint.vectors import Paths
from mathscape.paint.window import Window
from mathscape.rendering.apart import siblings, unmasked
from mathscape.rendering.easel import Easel
from mathscape.rendering.graph import Graph, Node
from mathscape.rendering.strips import WINDOW_HEIGHT, WINDOW_WIDTH
from mathscape.rendering.studio import notice
from mathscape.rendering.tracing import paths_of

_PEN_INCHES = 0.3 / 25.4
_SCREEN_DPI = 96
#: What is hidden is decided on a picture this long, whatever the size: 0.12 mm a pixel on A4.
_SURVEY_PIXELS = 2400
#: A line on the ground must not be hidden by the ground that it lies on.
_DEPTH_SLACK = 1.004


class _Place(NamedTuple):
    """A layer after the groups that it is in, the page position of its canvas, and its part of the page."""

    lineage: tuple[Node, ...]
    origins: tuple[tuple[int, int], ...]
    clip: Window


def plotted(graph: Graph, nodes: list[Node], page: Window, dpi: float | None) -> list[SvgLayer]:
    """Groups are dissolved and layers numbered, because that is how plotting programs choose pens."""
    places = list(_places(nodes, _Place((), ((0, 0),), page)))
    survey = _Survey(graph, places)
    layers: list[SvgLayer] = []
    skipped = []
    for place in places:
        node = place.lineage[-1]
        batches = node.layer.caption_paths(node.canvas) if isinstance(node.layer, Group) else paths_of(node, True)
        if batches is None:
            skipped.append(f"'{node.name}'")
            continue
        segments, clip = segments_of(batches) + np.array([*place.origins[-1], 0]), place.clip
        segments = survey.visible(clipped(segments, (clip.x, clip.y, clip.right, clip.bottom)), place)
        points, starts = strokes_of(segments[..., :2])
        colors = np.broadcast_to(_ink(batches), (len(starts) - 1, 4))
        widths = np.full(len(colors), _PEN_INCHES * (dpi or _SCREEN_DPI))
        layers.append(SvgLayer(f"{len(layers) + 1} {node.name}", [Paths(points, starts, colors, widths)]))
    if not layers:
        raise Fault("No layer here has lines for a pen. Plants, curves, ridges and wire frames do.")
    if skipped:
        notice(f"Left out, having no lines for a pen: {', '.join(skipped)}.")
    return layers


def _places(nodes: list[Node], outer: _Place) -> Iterator[_Place]:
    for node in nodes:
        place = outer._replace(lineage=(*outer.lineage, node))
        if not isinstance(node.layer, Group):
            yield place
            continue
        (x, y), area = outer.origins[-1], node.layer.area(node.canvas)
        area = area._replace(x=x + area.x, y=y + area.y)
        if clip := area.overlap(outer.clip):
            inside = _Place(place.lineage, (*outer.origins, (area.x, area.y)), clip)
            yield from _places(siblings(node.graph, node.name), inside)
        if node.layer.caption_paths(node.canvas):
            yield place


def _ink(batches: list[Paths]) -> Array:
    """The layer's mean colour, solid."""
    total = sum((paths.colors.sum(axis=0, dtype=np.float64) for paths in batches), np.array([0, 0, 0, 1e-12]))
    return total / total[3]


class _Survey:
    """Paints masks and grounds as any render does, and looks up points in them."""

    def __init__(self, graph: Graph, places: list[_Place]) -> None:
        self._places, self._scale = places, _SURVEY_PIXELS / max(graph.canvas)
        size = tuple(max(round(side * self._scale), 1) for side in graph.canvas)
        self._graph = Graph(msgspec.structs.replace(graph.spec, size=size), graph.store)
        self._graph.model_of = graph.model_of  # type: ignore[method-assign]
        self._chart = cache(self._painted)

    def visible(self, segments: Array, place: _Place) -> Array:
        """What remains of a layer's segments, in page coordinates."""
        for node, origin in zip(place.lineage, place.origins, strict=True):
            if node.entry.mask:
                segments = self._where(segments, node, origin, _mask_chart, lambda shares, depths: shares >= 0.5)
        is_flat = bool(np.isnan(segments[..., 2]).all())
        for index, other in enumerate(self._places):
            ground, is_later = other.lineage[-1], index > self._places.index(place)
            if ground.layer.is_ground() and other.clip == place.clip and (is_later or not is_flat):
                shows = _under_later if is_later else _under_earlier
                segments = self._where(segments, ground, other.origins[-1], _depth_chart, shows)
        return segments

    def _where(
        self,
        segments: Array,
        node: Node,
        origin: tuple[int, int],
        chart: Callable[[Node, Window], Array],
        shows: Callable[[Array, Array], Array],
    ) -> Array:
        values = self._chart(node.name, chart)
        last = np.array(values.shape[::-1]) - 1

        def shown(points: Array) -> Array:
            columns, rows = np.clip((points[:, :2] - origin) * (last + 1) / node.canvas, 0, last).astype(np.int64).T
            return shows(values[rows, columns], points[:, 2])

        return uncovered(segments, shown, 1 / self._scale)

    def _painted(self, name: str, chart: Callable[[Node, Window], Array]) -> Array:
        node = self._graph.nodes[name]
        whole = node.canvas.window
        values = np.empty((whole.height, whole.width), np.float32)

        def fill(window: Window) -> None:
            values[window.within(whole)] = chart(node, window)

        threads.each(fill, whole.cut(WINDOW_WIDTH, WINDOW_HEIGHT))
        return values


def _mask_chart(node: Node, window: Window) -> Array:
    return unmasked(Easel(node.graph), node, window)[..., 0]


def _depth_chart(node: Node, window: Window) -> Array:
    """The greatest depth of the ground in and around each pixel: infinite beside it, so its outline shows."""
    wider = window.grown(1, 1)
    tile = Easel(node.graph).shown(node.name, wider)
    if tile is None:
        return np.full((window.height, window.width), np.inf)
    depth = tile.ground[..., 0] if tile.ground is not None else 0 if tile.depth is None else tile.depth
    solid = tile.color[..., 3] >= 0.5 * node.layer.opacity
    depths = np.where(solid, depth, np.inf)
    depths = np.maximum.reduce([depths[:-2], depths[1:-1], depths[2:]])
    return np.maximum.reduce([depths[:, :-2], depths[:, 1:-1], depths[:, 2:]])


def _under_earlier(ground: Array, depths: Array) -> Array:
    return ~(depths > ground * _DEPTH_SLACK)


def _under_later(ground: Array, depths: Array) -> Array:
    """A flat line, whose depth is NaN, is behind all that comes after it."""
    return np.isinf(ground) | (depths <= ground * _DEPTH_SLACK)
