"""The `group` layer."""

from typing import Annotated, Any

from mathscape.layers.shared.keys import Color, key
from mathscape.layers.shared.layer import Layer, Others, Painter, Stage
from mathscape.paint.color import premultiplied
from mathscape.paint.window import Canvas, Tile, Window


class Group(Layer, frozen=True, kw_only=True):
    """Layers that are composited together, and then take one opacity, blend mode and mask.

    With `panel` the group is a small canvas of its own, so that figures can stand side by side.
    """

    layers: Annotated[tuple[Layer, ...], key("The layers inside, back to front.")] = ()
    panel: Annotated[
        tuple[float, float, float, float] | None,
        key("Left, bottom, width and height of the panel. By default, all.", -1, 2, unit="canvas fractions"),
    ] = None
    background: Annotated[Color, key("The colour behind the layers inside.")] = "transparent"

    def children(self) -> tuple[Layer, ...]:
        return self.layers

    def area(self, canvas: Canvas) -> Window:
        """The panel in whole pixels, with edges rounded so that neighbours meet exactly."""
        x, y, width, height = self.panel or (0.0, 0.0, 1.0, 1.0)
        left, right = round(x * canvas.width), round((x + width) * canvas.width)
        top, bottom = round((1 - y - height) * canvas.height), round((1 - y) * canvas.height)
        return Window(left, top, max(right - left, 1), max(bottom - top, 1))

    def inner_canvas(self, canvas: Canvas) -> Canvas:
        return Canvas(*self.area(canvas)[2:])

    def prepare(self, model: Any, stage: Stage) -> Painter:
        names = [child.name for child in stage.inputs if child.layer.visible]
        return _GroupPainter(names, self.area(stage.canvas) if self.panel else None, self.background)


class _GroupPainter(Painter):
    def __init__(self, names: list[str], panel: Window | None, background: str) -> None:
        self._names, self._panel, self._background = names, panel, premultiplied(background)

    def paint(self, window: Window, others: Others) -> Tile | None:
        if self._panel is None:
            return others.composite(self._names, window, self._background)
        shown = window.overlap(self._panel)
        if shown is None:
            return None
        inner = shown._replace(x=shown.x - self._panel.x, y=shown.y - self._panel.y)
        tile = others.composite(self._names, inner, self._background)
        if tile is None:
            return None
        color = window.blank()
        color[shown.within(window)] = tile.color
        return Tile(color)
