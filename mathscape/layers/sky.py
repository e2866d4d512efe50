"""The `sky` layer."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, ClassVar

import msgspec
import numpy as np

from mathscape.core.arrays import Array, Vector
from mathscape.core.faults import Fault
from mathscape.layers.shared.keys import Color, Ramp, key
from mathscape.layers.shared.layer import Layer, Others, Painter, Stage
from mathscape.layers.shared.world import Moon, World
from mathscape.paint.color import ramp_colors, rgb
from mathscape.paint.landscape.daylight import daylight, night
from mathscape.paint.landscape.sky import Disc, Dome, paint_disc, paint_dome, paint_glow, paint_stars
from mathscape.paint.window import Tile, Window

_MOON_COLOR = (0.92, 0.9, 0.8)
_MOON_GLOW = np.array([0.13, 0.17, 0.24])


class Sky(Layer, frozen=True, kw_only=True):
    """The sky, which follows the scene's `sun` from noon through dusk to a night of moon and stars.

    With `colors` it is that ramp instead, and far things fade to the ramp's first colour.
    """

    is_lit: ClassVar[bool] = True
    is_landscape: ClassVar[bool] = True
    is_backdrop: ClassVar[bool] = True

    colors: Annotated[Ramp | None, key("From the horizon to the top. By default the sun decides.")] = None
    disc: Annotated[float, key("How wide the sun and the moon look; 0 hides them.", 0, 60, unit="degrees")] = 1.8
    disc_color: Annotated[Color | None, key("The colour of the sun or moon. By default the hour decides.")] = None
    glow: Annotated[float, key("How strong the glow round the sun or moon is.", 0, 4)] = 1.0
    stars: Annotated[float, key("How bright the stars are at night.", 0, 4)] = 1.0
    moon: Annotated[Moon, key("Where the moon is, and its phase.")] = Moon()

    def check_among(self, before: Sequence[Layer], after: Sequence[Layer]) -> Iterator[Fault]:
        if before and self.colors is None and (self.opacity, self.blend, self.mask) == (1, "normal", None):
            yield Fault("This sky covers the layers before it. Move it to the top of the list.", warning=True)

    def amend(self, world: World) -> World:
        haze = world.haze
        if self.colors and haze.color is None:
            lowest = self.colors[0]
            haze = msgspec.structs.replace(haze, color=lowest if isinstance(lowest, str) else lowest[1])
        return msgspec.structs.replace(world, moon=self.moon, haze=haze)

    def prepare(self, model: Any, stage: Stage) -> Painter:
        return _SkyPainter(self, stage)


class _SkyPainter(Painter):
    def __init__(self, sky: Sky, stage: Stage) -> None:
        world = stage.world
        self._sky, self._seed = sky, stage.seed
        self._lens, self._air = world.camera.lens(stage.canvas), world.air
        self._night = night(world.sun.elevation)
        day, moon = world.daylight, world.moon
        if self._night:
            source, glow = moon.direction, _MOON_GLOW * self._night * abs(moon.phase)
            self._disc = self._place(source, _MOON_COLOR, self._night, moon.phase, 0.42)
        else:
            warm = np.array(daylight(max(world.sun.elevation, 1.0)).sun)
            source, glow = world.sun.direction, warm * 0.36 * min((world.sun.elevation + 3) / 4, 1.0)
            self._disc = self._place(source, tuple(np.minimum(warm * 1.3 + 0.15, 1.0).tolist()), 1.0, 1.0, 0.0)
        self._dome = Dome(day.zenith, day.middle, source, tuple((glow * sky.glow).tolist()))

    def _place(self, direction: Vector, color: Vector, opacity: float, phase: float, seas: float) -> Disc | None:
        """The disc is drawn round wherever it stands, as a painter would draw it."""
        if direction[2] < 0.05 or not self._sky.disc:
            return None
        column, row = self._lens._replace(altitude=0.0).pixel_from_world(*direction)
        radius = self._lens.focal * math.tan(math.radians(self._sky.disc) / 2)
        color = rgb(self._sky.disc_color) if self._sky.disc_color else color
        return Disc(column, row, radius, color, opacity, float(phase), seas)

    def paint(self, window: Window, others: Others) -> Tile:
        pixels = np.empty((window.height, window.width, 4), dtype=np.float32)
        if self._sky.colors:
            pixels[:] = self._ramp(self._sky.colors, window)[:, None]
            paint_glow(pixels, window, self._lens, self._dome)
        else:
            paint_dome(pixels, window, self._lens, self._air, self._dome)
        if self._night and self._sky.stars:
            paint_stars(pixels, window, self._lens, self._night * self._sky.stars, self._seed, self._air.grit)
        if self._disc and abs(self._disc.row - window.y - window.height / 2) < self._disc.radius + window.height:
            paint_disc(pixels, window, self._lens, self._disc, self._air.grit)
        return Tile(pixels)

    def _ramp(self, colors: Ramp, window: Window) -> Array:
        # Whole-canvas rows are coloured alike for every window, and only then cut.
        horizon = max(self._lens.horizon, 1.0)
        table = ramp_colors(colors, 1 - (np.arange(math.ceil(horizon) + 1) + 0.5) / horizon)
        return table[np.clip(np.arange(window.y, window.bottom), 0, len(table) - 1)]
