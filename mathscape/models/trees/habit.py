"""A tree's habit: how its branches lie in space. Lengths are in tree heights."""

from typing import NamedTuple

import numpy as np

from mathscape.core.arrays import Array

#: The usual spread of each crown, and its width from its base to its top, as shares of the widest.
CROWNS = {
    "round": (0.9, (0.45, 0.78, 0.94, 1.0, 1.0, 0.96, 0.88, 0.74, 0.53, 0.1)),
    "oval": (0.6, (0.4, 0.8, 0.97, 1.0, 0.95, 0.86, 0.73, 0.57, 0.37, 0.05)),
    "dome": (1.4, (0.9, 1.0, 1.0, 0.98, 0.94, 0.88, 0.79, 0.67, 0.48, 0.1)),
    "cone": (0.5, (0.8, 1.0, 0.9, 0.78, 0.66, 0.54, 0.41, 0.28, 0.15, 0.02)),
    "vase": (0.9, (0.15, 0.3, 0.45, 0.6, 0.76, 0.9, 1.0, 0.98, 0.8, 0.3)),
}
_PROBES = np.linspace(0, 2, 13)[1:]


class Crown(NamedTuple):
    """The outline that branches grow out to: radii at even steps from `base` up to 1."""

    radii: Array
    base: float

    def room(self, starts: Array, reaches: Array) -> Array:
        """What multiple of each (n, 3) reach, up to 2, brings its start to the outline."""
        x, y, z = (starts[:, axis, None] + reaches[:, axis, None] * _PROBES for axis in range(3))
        radius = np.interp(y, np.linspace(self.base, 1, len(self.radii)), self.radii)
        inside = np.minimum(radius - np.hypot(x, z), np.minimum(1 - y, y - 0.6 * self.base - 0.01))
        # A branch may start below the crown and grow into it: what counts is where it last leaves.
        last = len(_PROBES) - 1 - np.argmax(inside[:, ::-1] > 0, axis=1)
        rows, beyond = np.arange(len(last)), np.minimum(last + 1, len(_PROBES) - 1)
        here, there = inside[rows, last], inside[rows, beyond]
        leaving = _PROBES[last] + (_PROBES[beyond] - _PROBES[last]) * here / np.maximum(here - there, 1e-9)
        at_start = np.interp(starts[:, 1], np.linspace(self.base, 1, len(self.radii)), self.radii)
        at_start = np.maximum(at_start - np.hypot(starts[:, 0], starts[:, 2]), 0)
        at_once = _PROBES[0] * at_start / np.maximum(at_start - inside[:, 0], 1e-9)
        return np.where(here > 0, leaving, at_once)


class Habit(NamedTuple):
    """The arrays have one value for each level of branches, the trunk's first. Angles are in radians.

    edge     the length of one edge, in any unit
    angle    between a branch of that level and its side branches
    fork     between it and the prongs of its fork
    twist    about it, from one side branch to the next
    gravity  how far it sags, and `lift`, how far its end turns up again
    crook    how much it winds
    """

    edge: Array
    angle: Array
    fork: Array
    twist: Array
    gravity: Array
    lift: Array
    crook: Array
    trunk: float | None
    crown: Crown | None
    wind: float
    variation: float
    flat: bool
    steepen: float = 0.0
    bare: float = 0.0
