"""Bark, veins and florets, as repeating tables of factors whose mean is 1."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from mathscape.core import chance
from mathscape.core.arrays import Array
from mathscape.paint.plant.parts import Textures

_SIDE = 256


def textures_for(names: Sequence[str], pixels: Sequence[float], from_left: bool) -> Textures:
    """Each named texture, averaged down to the number of pixels that it will span."""
    sides = [1 if span < 6 else min(_SIDE, 1 << int(np.log2(span * 1.4))) for span in pixels]
    tables = [_reduced(name, side, from_left) for name, side in zip(names, sides, strict=True)]
    firsts = np.cumsum([0, *(table.size for table in tables[:-1])])
    places = np.column_stack([firsts, [len(table) for table in tables]]).astype(np.int64)
    return Textures(np.concatenate([table.ravel() for table in tables]), places)


@cache
def _reduced(name: str, side: int, from_left: bool) -> Array:
    if side == 1 or name == "plain":
        return np.ones((1, 1), np.float32)
    table = _pattern(name) if from_left or name not in _BARKS else _pattern(name)[:, ::-1]
    table = table.reshape(side, _SIDE // side, side, _SIDE // side).mean(axis=(1, 3))
    return (table / table.mean()).astype(np.float32)


@cache
def _pattern(name: str) -> Array:
    """Rows run along a stem or leaf, and column 0 is its middle."""
    if name in _BARKS:
        return _BARKS[name]()
    along = (np.arange(_SIDE)[:, None] + 0.5) / _SIDE
    across = ((np.arange(_SIDE) + 0.5) / _SIDE + 0.5) % 1 - 0.5
    return _ORGANS[name](across, along) * (1 + 0.035 * _noise(name, 14, 14))


def _noise(purpose: str, across: int, along: int) -> Array:
    """Smooth repeating noise of about unit spread, with that many cells each way."""
    lattice = chance.normals(chance.named(0, "texture", purpose), np.arange(across * along)).reshape(along, across)
    for cells in (along, across):
        place = np.arange(_SIDE) * cells / _SIDE
        cell, share = place.astype(np.int64), (place % 1)[:, None]
        share = share * share * (3 - 2 * share)
        lattice = (lattice[cell] * (1 - share) + lattice[(cell + 1) % cells] * share).T
    return lattice * 1.3


def _in_relief(height: Array, depth: float) -> Array:
    """Hollows are dark, and slopes that face left are bright."""
    slope = np.roll(height, -2, axis=1) - np.roll(height, 2, axis=1)
    return (1 - depth + depth * height) * np.clip(1 + 0.6 * depth * slope, 0.3, 2)


def _smooth() -> Array:
    return 1 + 0.06 * _noise("blotch", 6, 10) + 0.05 * _noise("grain", 40, 12) + 0.03 * _noise("pores", 90, 120)


def _furrowed() -> Array:
    wander = _noise("ridges", 24, 9) + 0.4 * _noise("wander", 48, 34) + 0.16 * _noise("crumbs", 90, 120)
    return _in_relief(np.tanh(1.25 * np.abs(wander)), 0.8) * _smooth() * (1 + 0.1 * _noise("lichen", 5, 12))


def _plated() -> Array:
    ragged = 0.25 * _noise("ragged", 40, 70)
    seams = np.tanh(3.5 * np.abs(_noise("seams", 10, 7) + ragged))
    breaks = np.tanh(7 * np.abs(_noise("breaks", 7, 20) + ragged))
    return _in_relief(seams * (0.4 + 0.6 * breaks), 0.72) * (1 + 0.13 * _noise("plates", 14, 24)) * _smooth()


def _banded() -> Array:
    pores = np.clip(_noise("lenticels", 9, 120) - 0.9, 0, 1)
    return (1 + 1.1 * pores + 0.13 * _noise("bands", 3, 44)) * _smooth()


def _birch() -> Array:
    scars = np.clip(
        3 * (_noise("scars", 5, 24) + 0.4 * _noise("torn", 14, 80) + 0.2 * _noise("fray", 60, 60) - 1), 0, 1
    )
    dashes = np.clip(2 * (_noise("dashes", 10, 128) - 1.2), 0, 1)
    return (1 - 0.95 * scars) * (1 - 0.65 * dashes) * (1 + 0.05 * _noise("peel", 3, 40))


def _line(distance: Array, width: Array | float) -> Array:
    return np.exp(-np.square(distance / width))


def _pinnate(u: Array, v: Array) -> Array:
    ribs = (7 * (v - 1.1 * np.abs(u) - 0.8 * u * u) + 0.4 * (u > 0)) % 1 - 0.5
    midrib = _line(u, 0.012 * (1.3 - v))
    return (1 + 0.55 * midrib + 0.26 * _line(ribs, 0.06) + 0.07 * np.abs(ribs)) * (1 + 0.05 * np.sign(u))


def _palmate(u: Array, v: Array) -> Array:
    bearing, reach = np.arctan2(u, v - 0.24), np.hypot(u, v - 0.24)
    off = (bearing / 0.72 + 0.5) % 1 - 0.5
    return (1 + 0.4 * _line(off * reach, 0.009) + 0.14 * off) * (1.08 - 0.25 * reach)


def _parallel(u: Array, v: Array) -> Array:
    return (1 + 0.07 * np.cos(u * 260) + 0.2 * _line(u, 0.006)) * (0.85 + 0.3 * v)


def _needles(u: Array, v: Array) -> Array:
    return (0.6 + 0.7 * v) * (1 - 0.45 * _line(u, 0.04))


def _streaks(u: Array, v: Array) -> Array:
    return (1 + 0.035 * np.cos(34 * np.arctan2(u, v + 0.15))) * (0.84 + 0.2 * np.sqrt(v))


def _florets(u: Array, v: Array) -> Array:
    """Two families of spirals, 13 and 21, as in a daisy."""
    bearing, reach = np.arctan2(u, v - 0.5), np.hypot(u, v - 0.5)
    return (1 + 0.16 * np.cos(13 * bearing + 48 * reach) + 0.16 * np.cos(21 * bearing - 36 * reach)) * (
        0.8 + 0.6 * reach
    )


_BARKS = {"smooth": _smooth, "furrowed": _furrowed, "plated": _plated, "banded": _banded, "birch": _birch}
_ORGANS = {
    "pinnate": _pinnate,
    "palmate": _palmate,
    "parallel": _parallel,
    "needles": _needles,
    "streaks": _streaks,
    "florets": _florets,
}
