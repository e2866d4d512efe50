"""The `water` layer."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, ClassVar

import msgspec
import numpy as np

from mathscape.core import chance
from mathscape.core.arrays import Array
from mathscape.core.faults import Fault
from mathscape.layers.shared.keys import LayerId, Ramp, key
from mathscape.layers.shared.layer import Layer, Named, Others, Painter, Stage
from mathscape.layers.shared.world import World
from mathscape.paint.color import ramp_table
from mathscape.paint.landscape.water import Mirror, Pool, paint_water
from mathscape.paint.window import Tile, Window


class Water(Layer, frozen=True, kw_only=True):
    """A lake or sea that fills the land up to a level and reaches to the horizon.

    It reflects the layers before it, and whatever stands on them.
    """

    is_lit: ClassVar[bool] = True
    is_landscape: ClassVar[bool] = True
    reflects: ClassVar[bool] = True

    on: Annotated[LayerId | None, key("The id of the land that it fills. By default, any land before it.")] = None
    altitude: Annotated[
        float, key("The level of its surface; 0 is the land's own shore.", -500, 10000, unit="metres")
    ] = 0.0
    colors: Annotated[Ramp, key("Its own colour, from shallow to deep.")] = ("#5fa89a", "#1f6f7a", "#0f3d57")
    clarity: Annotated[float, key("How deep the bed can be seen.", 0.01, 100, unit="metres")] = 2.5
    ripples: Annotated[float, key("0 is a mirror and 1 a choppy sea.", 0, 1)] = 0.25
    reflection: Annotated[float, key("How strongly it reflects.", 0, 2)] = 0.95
    glitter: Annotated[float, key("How brightly the sun or moon sparkles on it.", 0, 4)] = 1.0
    phase: Annotated[float, key("Moves the ripples; animate it by about 1 a second.", -1e6, 1e6)] = 0.0

    def ground(self) -> str | None:
        return self.on

    def check_among(self, before: Sequence[Layer], after: Sequence[Layer]) -> Iterator[Fault]:
        if any(other.is_ground() and other.is_distant() and other.id != (self.on or "") for other in after):
            yield Fault("Water reflects only the layers before it. Move it after the land.", warning=True)

    def amend(self, world: World) -> World:
        return msgspec.structs.replace(world, water=max(world.water, self.altitude))

    def neighbours(self, before: Sequence[Named], after: Sequence[Named]) -> Sequence[Named]:
        behind = [other for other in before if not other.layer.reflects]
        names = {other.name for other in behind}
        return [*behind, *(other for other in after if other.layer.ground() in names and not other.layer.reflects)]

    def prepare(self, model: Any, stage: Stage) -> Painter:
        if self.altitude >= stage.world.camera.altitude:
            raise Fault("The water covers the camera. Lower it, or raise camera.altitude.", ("altitude",))
        return _WaterPainter(self, stage)


class _WaterPainter(Painter):
    def __init__(self, water: Water, stage: Stage) -> None:
        self._lens, self._light, self._air = stage.world.camera.lens(stage.canvas), stage.world.light, stage.world.air
        self._mirrored = [other.name for other in stage.inputs if other.layer.visible]
        self._lands = [water.on] if water.on else [other.name for other in stage.inputs if other.layer.is_ground()]
        self._shading = [other.painter() for other in stage.inputs if other.name in self._lands]
        phase = water.phase + 64 * float(chance.uniforms(stage.seed, 0))
        sway = 0.04 * water.ripples * self._lens.focal
        amounts = (water.clarity, water.ripples, water.reflection, water.glitter, sway, phase)
        self._pool = Pool(float(water.altitude), ramp_table(water.colors), *map(float, amounts))

    def paint(self, window: Window, others: Others) -> Tile | None:
        top = max(window.y, math.floor(self._lens.horizon))
        if top >= window.bottom or others.mirror is not None:
            return None
        ground = np.full((window.height, window.width, 5), np.inf, dtype=np.float32)
        for name in self._lands:
            land = others.tile(name, window)
            if land and land.ground is not None:
                np.minimum(ground, land.ground, out=ground)
        ground[..., 4] = self._sunshine(window)
        pixels, depth = window.blank(), np.full(ground.shape[:2], np.inf, dtype=np.float32)
        mirror = self._mirror(Window(window.x, top, window.width, window.bottom - top), others)
        paint_water(pixels, depth, window, self._lens, self._pool, self._light, self._air, mirror, ground)
        return Tile(pixels, depth)

    def _sunshine(self, window: Window) -> Array | float:
        """How much of the sun gets past the land to glitter on each pixel."""
        if self._light.direction[2] <= 0 or not self._pool.glitter:
            return 0.0
        rows, columns = np.mgrid[window.y : window.bottom, window.x : window.right].reshape(2, -1) + 0.5
        z = (self._lens.altitude - self._pool.level) * self._lens.focal / np.maximum(rows - self._lens.horizon, 0.25)
        points, sunshine = np.column_stack([*self._lens.world_from_pixel(columns, rows, z), z]), np.ones(len(z))
        for land in self._shading:
            sunshine *= land.sunshine_on_water(points)
        return sunshine.reshape(window.height, window.width)

    def _mirror(self, wet: Window, others: Others) -> Mirror:
        flipped = wet._replace(y=math.floor(2 * self._lens.horizon) - wet.bottom)
        window = flipped.grown(math.ceil(self._pool.sway / 4) + 2, math.ceil(self._pool.sway) + 3)
        tile = others.reflection(self._mirrored, window, self._pool.level) or Tile(window.blank())
        far = np.full((window.height, window.width), np.inf, dtype=np.float32)
        return Mirror(window, tile.color, far if tile.depth is None else tile.depth)
