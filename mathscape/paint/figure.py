"""A plant or fractal, lit and seen from the front, ready to be put anywhere on a canvas."""

from typing import Protocol

from mathscape.core.arrays import Array, Bounds
from mathscape.paint.plane import Plane
from mathscape.paint.vectors import Paths
from mathscape.paint.window import Canvas, Window


class Drawing(Protocol):
    """A figure in its place."""

    def paint(self, window: Window) -> Array | None:
        """The window's premultiplied pixels, or None if it is empty."""

    def paths(self, strokes_only: bool) -> list[Paths] | None:
        """True paths (for a pen, if `strokes_only`), or None if the figure is raster by nature."""


class Figure(Protocol):
    """Scatter and ground shadows draw a figure many times, small and large, so `placed` is cheap."""

    @property
    def bounds(self) -> Bounds:
        """All that is drawn, in model units."""

    @property
    def foot(self) -> tuple[float, float]:
        """The point that stands on the ground, in model units."""

    def placed(self, plane: Plane, canvas: Canvas) -> Drawing:
        """The figure on that canvas. What falls outside the canvas may be left out."""
