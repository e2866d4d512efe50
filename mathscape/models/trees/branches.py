"""How a tree branches, before it has any shape."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mathscape.core.arrays import Array


class Branches(NamedTuple):
    """A branch is a run of edges with a side branch at each joint and, unless it is a twig, a fork at its end.

    They are listed level by level, the trunk first, and each comes in a later level than its parent.

    levels  (l + 1,) where each level starts and the last stops
    edges   (n,) how many it has
    parent  (n,) the branch that it grows from; -1 for the trunk
    joint   (n,) the edge of the parent at whose end it grows, from 0
    prongs  (n,) how many share its fork; 0 for a side branch
    prong   (n,) which of those it is
    key     (n,) for `core.chance`
    """

    levels: Array
    edges: Array
    parent: Array
    joint: Array
    prongs: Array
    prong: Array
    key: Array

    def by_level(self) -> list[slice]:
        """The branches of each level. A level may be empty."""
        return [slice(first, stop) for first, stop in zip(self.levels[:-1], self.levels[1:], strict=True)]

    def inward(self) -> Iterator[slice]:
        """Every level but the trunk's, from the twigs in."""
        return reversed(self.by_level()[1:])

    def level_of(self) -> Array:
        return np.repeat(np.arange(len(self.levels) - 1), np.diff(self.levels))

    def is_twig(self) -> Array:
        return np.bincount(self.parent[1:], minlength=len(self.parent)) == 0

    def steps_to_tip(self) -> Array:
        """0 for a twig, 1 for a branch that bears only twigs, and so on."""
        steps = np.zeros(len(self.parent), np.int64)
        for level in self.inward():
            np.maximum.at(steps, self.parent[level], steps[level] + 1)
        return steps


def members(counts: Array) -> tuple[Array, Array]:
    """For groups of those sizes laid end to end: each member's group, and its place in it."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]
