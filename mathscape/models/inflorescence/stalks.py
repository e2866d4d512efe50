"""Curved stalks, many at a time. The axes are the skeleton's: x to the right, y up, z away."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mathscape.core.arrays import Array
from mathscape.core.chance import children, uniforms
from mathscape.models.inflorescence.design import SPIRAL
from mathscape.models.skeleton import Segments, segments

UP = np.array([0.0, 1.0, 0.0])
TOWARD_VIEWER = np.array([0.0, 0.0, -1.0])

# Stalks taper no further than this radius, or their flowers would seem to float.
_FINEST = 0.0009


def unit(vectors: Array) -> Array:
    """Vectors scaled to length 1; a zero vector stays zero."""
    return vectors / np.maximum(np.sqrt(np.square(vectors).sum(axis=-1, keepdims=True)), 1e-12)


def square_to(vectors: Array, heading: Array) -> Array:
    """The part of each vector that is at right angles to a unit heading."""
    return vectors - heading * (vectors * heading).sum(axis=-1, keepdims=True)


def swung(first: Array, second: Array, degrees: ArrayLike) -> Array:
    """The first of two square unit vectors, turned toward the second."""
    angle = np.radians(degrees)[..., None]
    return first * np.cos(angle) + second * np.sin(angle)


def wobble(keys: Array, purpose: int) -> Array:
    """A number from -1 to 1 for each key. It is bounded, so that no seed gives a monster."""
    return 2 * uniforms(keys, -purpose) - 1


def left_and_right(order: Array, flat: bool) -> Array:
    """Bearings about an axis that take its two sides in turn, so that nothing points at the viewer or hides."""
    return 180.0 * order + (0 if flat else 110 * ((order * SPIRAL / 360 + 0.5) % 1 - 0.5))


class Sites(NamedTuple):
    """Places where something grows. `side` is square to `heading`, and is where the first branch will go."""

    position: Array
    heading: Array
    side: Array
    radius: Array
    key: Array

    def branched(self, around: ArrayLike, angle: ArrayLike) -> "Sites":
        """Rolled about the heading, then leant out to that side. Both are in degrees."""
        outward = swung(self.side, np.cross(self.heading, self.side), around)
        return self._replace(heading=swung(self.heading, outward, angle), side=swung(outward, -self.heading, angle))

    def repeated(self, count: int) -> "Sites":
        """Each site `count` times over, with a key for each copy."""
        copies = Sites(*(np.repeat(part, count, axis=0) for part in self))
        return copies._replace(key=children(self.key[:, None], np.arange(count)).ravel())

    def only(self, which: Array) -> "Sites":
        return Sites(*(part[which] for part in self))


class Stalks(NamedTuple):
    """Polylines of equal pieces: `points` is (n, pieces + 1, 3), and so are the `headings` there."""

    feet: Sites
    points: Array
    headings: Array
    length: Array
    tip_radius: Array

    def sites(self, shares: Array) -> Sites:
        """The sites at an (n, k) array of shares of the length, stalk by stalk."""
        count, pieces = shares.shape[1], self.points.shape[1] - 1
        rows, shares = np.repeat(np.arange(len(shares)), count), np.clip(shares.ravel(), 0, 1)
        piece = np.minimum((shares * pieces).astype(int), pieces - 1)
        part = (shares * pieces - piece)[:, None]
        position, heading = (
            line[rows, piece] * (1 - part) + line[rows, piece + 1] * part for line in (self.points, self.headings)
        )
        feet, heading = self.feet.repeated(count), unit(heading)
        # The side is carried along by the least rotation that takes the first heading to this one.
        lean = (feet.side * heading).sum(axis=1) / np.maximum(1 + (feet.heading * heading).sum(axis=1), 1e-6)
        side = unit(square_to(feet.side - lean[:, None] * (feet.heading + heading), heading))
        return Sites(position, heading, side, feet.radius + (self.tip_radius[rows] - feet.radius) * shares, feet.key)

    def tips(self) -> Sites:
        return self.sites(np.ones((len(self.length), 1)))._replace(key=self.feet.key)

    def segments(self) -> Segments:
        """The pieces of all the stalks that have any length."""
        drawn, shares = self.length > 0, np.linspace(0, 1, self.points.shape[1])
        radii = (self.feet.radius[:, None] * (1 - shares) + self.tip_radius[:, None] * shares)[drawn]
        ends = np.stack([radii[:, :-1], radii[:, 1:]], axis=-1).reshape(-1, 2)
        along = (self.length[drawn, None] * shares[:-1]).ravel()
        return segments(self.points[drawn, :-1], self.points[drawn, 1:], ends, along=along)


def grow(
    feet: Sites, length: Array, toward: Array, turn: Array, pieces: int, sway: ArrayLike = 0.0, late: float = 1.0
) -> Stalks:
    """Stalks that turn so many degrees toward a unit vector that is square to their heading.

    `sway` is a vector by which they wave from side to side. `late` above 1 keeps the turn for the tip.
    """
    pieces = pieces if np.any(turn) or np.any(sway) else 1
    shares = np.linspace(0, 1, 2 * pieces + 1)
    headings = swung(feet.heading[:, None], toward[:, None], turn[:, None] * shares**late)
    waves = np.sin(np.pi * (2.4 * shares + wobble(feet.key, 1)[:, None]))
    headings = unit(headings + np.broadcast_to(sway, feet.heading.shape)[:, None] * waves[..., None])
    steps = headings[:, 1::2] * (length / pieces)[:, None, None]
    points = feet.position[:, None] + np.concatenate([np.zeros_like(steps[:, :1]), steps.cumsum(axis=1)], axis=1)
    return Stalks(
        feet, points, headings[:, ::2], length, np.maximum(0.55 * feet.radius, np.minimum(feet.radius, _FINEST))
    )


def grow_curving(feet: Sites, length: Array, curve: ArrayLike, pieces: int, sway: ArrayLike = 0.0) -> Stalks:
    """Stalks that curve upward by so many degrees, or downward if it is negative, and never past the vertical."""
    from_up = np.degrees(np.arccos(np.clip(feet.heading[:, 1], -1, 1)))
    # One that stands upright droops to its own side.
    upward = unit(square_to(UP - 1e-3 * feet.side, feet.heading))
    return grow(feet, length, upward, np.clip(curve, from_up - 180, from_up), pieces, sway)
