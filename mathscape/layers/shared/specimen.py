"""Layers that draw one plant or figure, which can be placed, stood on a ground or scattered."""

from typing import Annotated, Any, ClassVar

from mathscape.layers.shared.keys import LayerId, key
from mathscape.layers.shared.layer import Layer, Others, Painter, Stage
from mathscape.layers.shared.view import View
from mathscape.paint.figure import Drawing, Figure
from mathscape.paint.light import Light
from mathscape.paint.plane import fitted, standing
from mathscape.paint.vectors import Paths
from mathscape.paint.window import Tile, Window


class Specimen(Layer, frozen=True, kw_only=True):
    """A subclass supplies `build` and `figure`; placing, haze and shadow are the same for all."""

    is_lit: ClassVar[bool] = True

    at: Annotated[
        tuple[float, float] | None,
        key("Where its foot is, from the bottom left. By default it is centred.", -10, 10, unit="canvas fractions"),
    ] = None
    height: Annotated[
        float | None, key("How tall it is. By default it is fitted.", 0.0001, 100, unit="canvas heights")
    ] = None
    on: Annotated[LayerId | None, key("The id of the ridges or mountains that it stands on.")] = None
    view: Annotated[View | None, key("Frames it as a plate, in place of `at` and `height`.")] = None

    def figure(self, model: Any, light: Light, seed: int) -> Figure:
        """The model, coloured and lit."""
        raise NotImplementedError

    def ground(self) -> str | None:
        return self.on

    def prepare(self, model: Any, stage: Stage) -> Painter:
        figure = self.figure(model, stage.world.light, stage.seed)
        canvas = stage.canvas
        plane = fitted(canvas, figure.bounds)
        if self.view:
            plane = self.view.plane(canvas, plane)
        elif self.at or self.height:
            x, y = self.at or (0.5, 0.05)
            scale = (self.height or 0.5) * canvas.height / ((figure.bounds[3] - figure.bounds[1]) or 1.0)
            plane = standing(figure.foot, (x * canvas.width, (1 - y) * canvas.height), scale)
        return FlatPainter(figure.placed(plane, canvas))


class FlatPainter(Painter):
    """Paints a drawing that has no depth."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing

    def paint(self, window: Window, others: Others) -> Tile | None:
        color = self._drawing.paint(window)
        return None if color is None else Tile(color)

    def paths(self, strokes_only: bool) -> list[Paths] | None:
        return self._drawing.paths(strokes_only)
