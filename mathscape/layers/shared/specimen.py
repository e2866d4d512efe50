"""Layers that draw one plant or figure, which can be placed, stood on a ground or scattered."""

from collections.abc import Sequence
from typing import Annotated, Any, ClassVar

from mathscape.core.faults import Fault
from mathscape.layers.shared.keys import LayerId, key
from mathscape.layers.shared.layer import Layer, Named, Others, Painter, Stage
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
    on: Annotated[
        LayerId | None, key("The id of the land that it is lowered onto. By default, any that is under its foot.")
    ] = None
    view: Annotated[
        View | None, key("Frames it as a plate, in place of `at` and `height`.", instead_of=("at", "height"))
    ] = None

    def figure(self, model: Any, light: Light, seed: int) -> Figure:
        """The model, coloured and lit."""
        raise NotImplementedError

    def figure_in_shadow(self, model: Any, light: "Light", seed: int, sunny: Any) -> "Figure":
        """The same out of the sun. `sunny` is what `figure` gave, whose work may be shared."""
        return self.figure(model, light.in_shadow(), seed)

    def ground(self) -> str | None:
        return self.on

    def neighbours(self, before: Sequence[Named], after: Sequence[Named]) -> Sequence[Named]:
        if self.at is None or self.on or not self.visible:
            return ()
        return [other for other in before if other.layer.is_ground() and other.layer.mask is None]

    def prepare(self, model: Any, stage: Stage) -> Painter:
        from mathscape.layers.painters.standing import stood
        from mathscape.paint.landscape.sprites import figure_height

        canvas, placed = stage.canvas, self.at or self.height or self.on
        if self.view and placed:
            raise Fault("A `view` frames it as a plate. Remove that, or else `at`, `height` and `on`.", ("view",))
        x, y = self.at or (0.5, 0.05)
        foot, tall = (x * canvas.width, (1 - y) * canvas.height), (self.height or 0.5) * canvas.height
        if crowd := stood(lambda light: self.figure(model, light, stage.seed), foot, tall, self.on, stage):
            return crowd
        figure = self.figure(model, stage.world.light, stage.seed)
        plane = standing(figure.foot, foot, tall / figure_height(figure)) if placed else fitted(canvas, figure.bounds)
        return FlatPainter(figure.placed(self.view.plane(canvas, plane) if self.view else plane, canvas))


class FlatPainter(Painter):
    """Paints a drawing that has no depth."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing

    def paint(self, window: Window, others: Others) -> Tile | None:
        color = self._drawing.paint(window)
        return None if color is None else Tile(color)

    def paths(self, strokes_only: bool) -> list[Paths] | None:
        return self._drawing.paths(strokes_only)
