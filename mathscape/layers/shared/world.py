"""The one camera, sun and haze of a scene."""

import math
from typing import Annotated

import msgspec

from mathscape.core.arrays import Vector
from mathscape.layers.shared.keys import Color, Keys, key
from mathscape.paint.color import rgb
from mathscape.paint.landscape.air import Air
from mathscape.paint.landscape.daylight import MOONLIGHT, Daylight, daylight, night
from mathscape.paint.landscape.lens import Lens, lens_for
from mathscape.paint.landscape.texture import grit
from mathscape.paint.light import STUDIO, Light, direction_from
from mathscape.paint.window import Canvas

_GROUND_COLOR = (0.2, 0.21, 0.13)
_AZIMUTH = "0 is straight ahead, 90 to the right, 180 behind the viewer."


class Camera(Keys, frozen=True, kw_only=True):
    """A level camera. Moving the horizon shifts the picture, so verticals stay vertical."""

    altitude: Annotated[float, key("Its height above the shore.", 1, 20000, unit="metres")] = 100.0
    horizon: Annotated[float, key("Where the horizon lies, from the bottom.", -1, 2, unit="canvas heights")] = 0.46
    angle: Annotated[float, key("The field of view from left to right.", 10, 100, unit="degrees")] = 60.0

    def lens(self, canvas: Canvas) -> Lens:
        return lens_for(canvas, self.angle, self.horizon, self.altitude)


class Sun(Keys, frozen=True, kw_only=True):
    """The sun. The sky and the colour of the light follow it: dusk at 0 degrees, night by -12."""

    azimuth: Annotated[float, key(_AZIMUTH, -360, 360, unit="degrees")] = -110.0
    elevation: Annotated[float, key("Its angle above the horizon.", -90, 90, unit="degrees")] = 25.0

    @property
    def direction(self) -> Vector:
        return direction_from(self.azimuth, self.elevation)


class Moon(Keys, frozen=True, kw_only=True):
    """The moon, which shows and lights the scene once the sun has set."""

    azimuth: Annotated[float, key(_AZIMUTH, -360, 360, unit="degrees")] = 14.0
    elevation: Annotated[float, key("Its angle above the horizon.", -90, 90, unit="degrees")] = 15.0
    phase: Annotated[float, key("0 is new, 0.5 half and 1 full; negative is lit from the left.", -1, 1)] = 1.0

    @property
    def direction(self) -> Vector:
        return direction_from(self.azimuth, self.elevation)


class Haze(Keys, frozen=True, kw_only=True):
    """The air between the camera and everything that has depth."""

    amount: Annotated[float, key("How thick the air is: 0 is a vacuum, 1 a clear day and 500 a fog.", 0, 1000)] = 1.0
    color: Annotated[Color | None, key("The colour that far things fade to. By default, the sky's.")] = None
    mist: Annotated[float, key("How thick the mist in the valleys is.", 0, 4)] = 0.0
    mist_altitude: Annotated[float, key("How high the mist reaches.", 1, 5000, unit="metres")] = 120.0


class World(msgspec.Struct, frozen=True):
    """What all lit layers share. `outdoors` is true if the scene has a sun or a landscape layer."""

    camera: Camera = Camera()
    sun: Sun = Sun()
    haze: Haze = Haze()
    outdoors: bool = False
    moon: Moon = Moon()
    #: The altitude of the highest water.
    water: float = -math.inf

    @property
    def daylight(self) -> Daylight:
        return daylight(self.sun.elevation)

    @property
    def light(self) -> Light:
        return self.light_aloft(0.0) if self.outdoors else STUDIO

    def light_aloft(self, dip: float) -> Light:
        """The light at a height from which the horizon lies `dip` degrees lower: the sun sets later there."""
        direction, direct, sky = self.sun.direction, daylight(self.sun.elevation + dip).sun, self.daylight.sky
        if not any(direct):
            risen = min(max(self.moon.elevation / 3, 0.0), 1.0)
            strength = night(self.sun.elevation) * risen * math.sqrt(abs(self.moon.phase))
            direction, direct = self.moon.direction, _vector([part * strength for part in MOONLIGHT])
        falling = [sun * max(direction[1], 0.0) + ambient for sun, ambient in zip(direct, sky, strict=True)]
        bounce = _vector([light * ground for light, ground in zip(falling, _GROUND_COLOR, strict=True)])
        return Light(direction, direct, sky, bounce)

    @property
    def air(self) -> Air:
        day, light, haze = self.daylight, self.light, self.haze
        near = _vector([0.72 * high + 0.28 * low for high, low in zip(day.middle, day.away, strict=True)])
        mist = _vector(
            [0.5 * low + 0.06 * sun + 0.7 * sky for low, sun, sky in zip(day.away, light.sun, light.sky, strict=True)]
        )
        colors = (near, day.away, day.toward, mist) if haze.color is None else (rgb(haze.color),) * 4
        amounts = float(haze.amount), float(haze.mist), float(haze.mist_altitude)
        return Air(*amounts, *colors, self.sun.direction, float(self.camera.altitude), grit())


def _vector(parts: list[float]) -> Vector:
    return parts[0], parts[1], parts[2]
