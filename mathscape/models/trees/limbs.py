"""Branches laid out in space, a level at a time, as curved runs of short pieces."""

from typing import NamedTuple

import numpy as np

from mathscape.core import chance
from mathscape.core.arrays import Array
from mathscape.models.trees.branches import Branches, members
from mathscape.models.trees.habit import Habit

_PIECE, _FINEST_PIECE = 0.022, 0.006
_LIMB = 0.16
_PIECES_AT_MOST = 400_000
_SPIN, _OPENING, _VIGOR, _SWAY, _SPACING, _WAVES = range(-106, -100)
_WAVE_NUMBERS = np.array([9, 11, 10, 26, 23, 29], np.float32)
_UP = np.array([0.0, 1.0, 0.0])


class Limbs(NamedTuple):
    """The pieces of all edges, branch after branch.

    start, end  (p, 3)
    edge        (p,) the edge that it is part of, counted through all branches
    shares      (p, 2) how far along that edge it starts and ends
    along       (p,) the length of wood below its start
    length      (n,) of each branch
    vigor       (n,) each branch's size, as a multiple of what is usual for its level
    """

    start: Array
    end: Array
    edge: Array
    shares: Array
    along: Array
    length: Array
    vigor: Array


def unit(vectors: Array) -> Array:
    """Rows scaled to length 1."""
    return vectors / np.sqrt(np.einsum("ij,ij->i", vectors, vectors) + 1e-30)[:, None]


def sideways(heading: Array, bearing: Array, flat: bool) -> Array:
    """Unit vectors square to each heading. A bearing of 0 is level, and a flat tree has only left and right."""
    x, y, z = heading.T
    if flat:
        return np.column_stack([y, -x, 0 * z]) * np.where(np.cos(bearing) < 0, -1.0, 1.0)[:, None]
    level = unit(np.column_stack([z + 1e-9, 0 * y, -x]))
    return level * np.cos(bearing)[:, None] + np.cross(heading, level) * np.sin(bearing)[:, None]


def lay_out(branches: Branches, habit: Habit) -> Limbs:
    """A tree about 1 tall, with its foot at the origin."""
    return _Layout(branches, habit).limbs()


class _Layout:
    def __init__(self, branches: Branches, habit: Habit) -> None:
        self.branches, self.habit, self.level = branches, habit, branches.level_of()
        self.first_edge = np.cumsum(branches.edges) - branches.edges
        self.length, self.reach = self._natural_sizes()
        self.vigor, self.bearing = np.ones(len(self.level)), self._bearings()
        count = int(branches.edges.sum())
        # At the end of each edge: the place, the heading, the wood below and the share of its branch.
        self.joint, self.heading = np.zeros((2, count, 3))
        self.along, self.share = np.zeros((2, count))
        # A side branch pushes its parent aside, the more the larger it is.
        self.push, self.push_bearing = np.zeros((2, count))
        sides = np.flatnonzero(branches.prongs == 0)[1:]
        pushed = self.first_edge[branches.parent[sides]] + branches.joint[sides] + 1
        self.push[pushed] = np.minimum(self.reach[sides] / self.reach[branches.parent[sides]], 1)
        self.push_bearing[pushed] = self.bearing[sides]

    def limbs(self) -> Limbs:
        parts = [self._grow(level, which) for level, which in enumerate(self.branches.by_level())]
        start, end, edge, shares, along = map(np.concatenate, zip(*parts, strict=True))
        return Limbs(start, end, edge, shares, along, self.length, self.vigor)

    def _jitter(self, keys: Array, purpose: int) -> Array:
        return self.habit.variation * (2 * chance.uniforms(keys, purpose) - 1)

    def _natural_sizes(self) -> tuple[Array, Array]:
        """Each branch's length, and how far it reaches with all that its fork bears."""
        branches, habit = self.branches, self.habit
        length = habit.edge[self.level] * branches.edges
        beyond = np.zeros(len(length))
        for which in branches.inward():
            onward = 0.2 + 0.8 * np.cos(np.minimum(habit.fork[self.level[branches.parent[which]]], 1.5))
            reach = (length[which] + beyond[which]) * onward * (branches.prongs[which] > 0)
            np.maximum.at(beyond, branches.parent[which], reach)
        above = length[0] + beyond[0] - (0 if habit.trunk is None else habit.edge[0])
        scale = (1 - (habit.trunk or 0)) / above if above > 0 else 1 / length[0]
        length, beyond = length * scale, beyond * scale
        length[0] = 1 - beyond[0]
        return length, length + beyond

    def _bearings(self) -> Array:
        """Where round its parent each branch grows."""
        branches, habit = self.branches, self.habit
        twist, keys = habit.twist[self.level[branches.parent]], branches.key[branches.parent]
        spin = chance.uniforms(keys, _SPIN)
        # Branches that alternate lie level on each side, as the sprays of a fir do.
        is_ranked = np.abs(np.sin(twist)) < 0.02
        first = np.where(is_ranked, np.pi * np.floor(2 * spin), 2 * np.pi * spin)
        prong = 2 * np.pi * branches.prong / np.maximum(branches.prongs, 1)
        if habit.flat:
            return np.pi * (np.floor(2 * spin) + branches.joint) + prong
        return first + twist * branches.joint + prong + 0.8 * self._jitter(branches.key, _SWAY)

    def _sprout(self, level: int, which: slice) -> tuple[Array, Array, Array]:
        """Where each branch starts, its first heading and the wood below it. Sets its vigour and length."""
        branches, habit = self.branches, self.habit
        if level == 0:
            return np.zeros((1, 3)), _UP[None], np.zeros(1)
        parent, keys, prongs = branches.parent[which], branches.key[which], branches.prongs[which]
        edge, above = self.first_edge[parent] + branches.joint[which], self.level[parent]
        start, onward, share = self.joint[edge], self.heading[edge], self.share[edge]
        angle = np.where(prongs > 0, habit.fork[above], habit.angle[above] * (1 - habit.steepen * share))
        bearing = self.bearing[which]
        if habit.flat:
            fanned = 2 * branches.prong[which] / np.maximum(prongs - 1, 1) - 1
            angle, bearing = np.where(prongs > 0, angle * fanned, angle), np.where(prongs > 0, 0, bearing)
        angle = angle * (prongs != 1) * (1 + 0.45 * self._jitter(keys, _OPENING))
        heading = onward * np.cos(angle)[:, None] + sideways(onward, bearing, habit.flat) * np.sin(angle)[:, None]
        vigor = self.vigor[parent]
        if habit.crown is not None:
            trend = unit(heading + _UP * (habit.lift[level] / 3 - habit.gravity[level] / 2))
            room = habit.crown.room(start - self._lean(start[:, 1]), trend * self.reach[which, None])
            # Limbs fill the room that they have. Twigs only yield to the outline, and so gather in sprays.
            most = np.where(self.reach[which] > _LIMB, np.minimum(1.35 * vigor, 1.7), np.minimum(vigor, 1.15))
            vigor = np.where(parent == 0, np.clip(room, 0.04, 1.8), np.clip(room, np.minimum(0.55 * vigor, 0.8), most))
        self.vigor[which] = vigor * (1 + 0.4 * self._jitter(keys, _VIGOR))
        self.length[which] *= self.vigor[which]
        return start, heading, self.along[edge]

    def _lean(self, heights: Array) -> Array:
        """The crown stays centred on a trunk that leans or winds."""
        joints = np.concatenate([np.zeros((1, 3)), self.joint[: self.branches.edges[0]]])
        rising = np.maximum.accumulate(joints[:, 1])
        x, z = (np.interp(heights, rising, joints[:, axis]) for axis in (0, 2))
        return np.column_stack([x + self.habit.wind * 0.3 * np.maximum(heights - rising[-1], 0), 0 * x, z])

    def _edge_shares(self, level: int, which: slice, owner: Array, place: Array) -> tuple[Array, Array]:
        """How far along its branch each edge starts and ends."""
        edges = self.branches.edges[which][owner]
        ends = place + 1 + 0.6 * self._jitter(chance.children(self.branches.key[which][owner], place), _SPACING)
        ends = np.where(place + 1 == edges, 1.0, np.clip(ends, place + 0.55, place + 1.45) / edges)
        if level == 0 and self.habit.trunk is not None and len(ends) > 1:
            bare = self.habit.trunk / self.length[0]
            ends = bare + (1 - bare) * (ends - ends[0]) / (1 - ends[0])
        elif level:
            ends = 1 - (1 - self.habit.bare) * (1 - ends)
        return np.where(place == 0, 0.0, np.roll(ends, 1)), ends

    def _grow(self, level: int, which: slice) -> tuple[Array, ...]:
        branches, habit = self.branches, self.habit
        start, heading, below = self._sprout(level, which)
        length = self.length[which]
        owner, place = members(branches.edges[which])
        low, high = self._edge_shares(level, which, owner, place)
        edges = self.first_edge[which][owner] + place

        is_curved = habit.gravity[level] or habit.lift[level] or habit.crook[level] or habit.wind
        piece = _FINEST_PIECE if level == 0 else _PIECE / (1 + min(habit.crook[level] + abs(habit.gravity[level]), 1))
        counts = np.ceil((high - low) * length[owner] / piece * bool(is_curved)).astype(np.int64)
        counts = counts.clip(1, max(_PIECES_AT_MOST // len(self.along), 1))
        edge, step = members(counts)
        shares = np.column_stack([step, step + 1]) / counts[edge, None]
        branch, span = owner[edge], (high - low)[edge]
        begun, stride = low[edge] + span * shares[:, 0], span / counts[edge] * length[branch]
        middle = begun + span / counts[edge] / 2

        way = heading[branch]
        way[:, 1] += habit.lift[level] * middle**2 - habit.gravity[level] * middle
        way[:, 0] += habit.wind * middle * (0.5 + 0.25 * min(level, 4))
        if habit.crook[level]:
            push = sideways(heading[owner], self.push_bearing[edges], habit.flat) * self.push[edges, None]
            winding = self._winding(branches.key[which], branch, middle * np.sqrt(length[branch] + 0.02))
            settled = np.minimum(0.25 + 3 * middle, 1)[:, None]
            way += habit.crook[level] * (winding * settled - 1.2 * push[edge] * (1 - shares[:, :1]))
        way = unit(way)

        walked = np.cumsum(way * stride[:, None], axis=0)
        firsts = np.searchsorted(branch, np.arange(len(start)))
        ends = walked + (start - (walked[firsts] - way[firsts] * stride[firsts, None]))[branch]
        if level and habit.crown is not None:
            # What meets the ground turns up again.
            ends[:, 1] = np.maximum(ends[:, 1], 0.015 - 0.5 * ends[:, 1])
        starts = np.roll(ends, 1, axis=0)
        starts[firsts] = start
        along, lasts = below[branch] + begun * length[branch], np.cumsum(counts) - 1
        self.joint[edges], self.heading[edges] = ends[lasts], way[lasts]
        self.along[edges], self.share[edges] = (along + stride)[lasts], high
        return starts, ends, edges[edge], shares, along

    def _winding(self, keys: Array, branch: Array, distance: Array) -> Array:
        """A slow wave and a quick one in each direction."""
        picks = chance.uniforms(chance.children(keys, _WAVES)[:, None], np.arange(6)).astype(np.float32)[branch]
        waves = np.sin(picks * 44 + distance.astype(np.float32)[:, None] * (_WAVE_NUMBERS + 5 * picks))
        return (0.55 * waves[:, :3] + 0.4 * waves[:, 3:]) * (1, 1, not self.habit.flat)
