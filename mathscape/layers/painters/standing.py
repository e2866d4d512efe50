"""One specimen on a ground, whose depth, haze and shadow it shares."""

from collections.abc import Callable

import numpy as np

from mathscape.core.faults import Fault
from mathscape.layers.painters.crowd import Crowd, Footing
from mathscape.layers.shared.layer import Stage
from mathscape.paint.figure import Figure
from mathscape.paint.landscape.copies import Copies
from mathscape.paint.light import Light


def stood(
    figure_in: Callable[[Light], Figure], foot: tuple[float, float], tall: float, on: str | None, stage: Stage
) -> Crowd | None:
    """With `on`, it is lowered until it meets that ground. Without, it stands on dry ground that is
    under its foot; and if there is none, the answer is None."""
    lens, (column, row) = stage.world.camera.lens(stage.canvas), foot
    found = [(ground.painter().foothold(column, row), ground) for ground in stage.inputs]
    holds = [(hold, ground) for hold, ground in found if hold and (on or hold[0] <= row)]
    if not holds:
        if on:
            raise Fault(f"No part of '{on}' lies beneath this foot. Move `at` over it.", ("at",))
        return None
    (row, z), ground = min(holds, key=lambda pair: pair[0][1])
    point = np.array([[*lens.world_from_pixel(column, row, z), z]])
    if point[0, 1] < stage.world.water:
        if on:
            raise Fault(f"This foot is in the water. Move `at` to dry ground on '{on}'.", ("at",))
        return None
    sun, veil, light = ground.painter().sunshine(point), ground.painter().veils(point), stage.world.light
    figure = figure_in(light._replace(sun=tuple((np.array(light.sun) * sun).tolist())))
    none, clear = np.zeros(1), np.repeat(veil[:, 3:], 3, axis=1)
    feet, first = np.array([[column, row, z]]), np.zeros(1, dtype=np.int64)
    copies = Copies(feet, np.array([tall]), first, none, sun, none, clear, np.ascontiguousarray(veil[:, :3]))
    return Crowd([(figure, figure)], copies, Footing(ground.name, False), 1.0, stage)
