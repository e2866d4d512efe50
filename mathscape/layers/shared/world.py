"""The one camera, sun and haze of a scene."""

from typing import Annotated

import msgspec

from mathscape.layers.shared.keys import Color, Keys, key
from mathscape.paint.light import STUDIO, Light, direction_from


class Camera(Keys, frozen=True, kw_only=True):
    """A level camera. Moving the horizon shifts the picture, so verticals stay vertical."""

    altitude: Annotated[float, key("Its height above the lake level.", 1, 20000, unit="metres")] = 70.0
    horizon: Annotated[float, key("Where the horizon lies, from the bottom.", -1, 2, unit="canvas heights")] = 0.4
    angle: Annotated[float, key("The field of view from left to right.", 10, 100, unit="degrees")] = 60.0


class Sun(Keys, frozen=True, kw_only=True):
    """The sun. The sky and the colour of the light follow it; below the horizon it is night."""

    azimuth: Annotated[
        float, key("0 is straight ahead, 90 to the right, 180 behind the viewer.", -360, 360, unit="degrees")
    ] = -110.0
    elevation: Annotated[float, key("Its angle above the horizon.", -90, 90, unit="degrees")] = 25.0


class Haze(Keys, frozen=True, kw_only=True):
    """The air between the camera and everything that has depth."""

    amount: Annotated[float, key("How thick the air is: 0 is a vacuum, 1 a clear day.", 0, 20)] = 1.0
    color: Annotated[Color | None, key("The colour that far things fade to. By default, the sky's.")] = None


class World(msgspec.Struct, frozen=True):
    """What all lit layers share. `outdoors` is true if the scene has a sun or a landscape layer."""

    camera: Camera = Camera()
    sun: Sun = Sun()
    haze: Haze = Haze()
    outdoors: bool = False

    @property
    def light(self) -> Light:
        if not self.outdoors:
            return STUDIO
        direction = direction_from(self.sun.azimuth, self.sun.elevation)
        return Light(direction, (1.9, 1.55, 1.15), (0.34, 0.44, 0.62), (0.16, 0.17, 0.12))
