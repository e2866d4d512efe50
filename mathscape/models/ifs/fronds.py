"""A plane system as a living plant: a crown of fronds, each the attractor with its pieces bent into space.

The maps are applied as in the deterministic algorithm, but each piece is also turned a little about
its own foot. The largest map carries a frond on, so its turns add up to an arch; a map that flattens
the figure draws stems; and a piece that is small enough is a leaflet.
"""

from typing import NamedTuple

import numpy as np

from mathscape.core import chance
from mathscape.core.arrays import Array
from mathscape.models.ifs.attractor import Attractor
from mathscape.models.ifs.system import System, applied, fixed_points, rotation, stretches

MAX_FRONDS = 60

#: The length at which a piece is a leaflet, as a share of its frond.
_LEAFLET = 0.036
_MAX_LEAFLETS_PER_FROND = 6000
_STALK_JOINTS = 4
#: A leaflet with its foot at the origin and its tip at y = 1, for a figure as wide as it is long.
_BLADE = np.array([[0, 0, 0], [0.45, 0.2, 0], [0.34, 0.66, 0], [0, 1.05, 0], [-0.34, 0.66, 0], [-0.45, 0.2, 0]])


class Crown(NamedTuple):
    """Polygons of six corners, with the foot at the origin and y up.

    frond    which frond each belongs to
    age      that frond's, from 0 for the young upright ones to 1 for those that lie low
    first    the map that sent it off the frond's axis
    tone     a chance number from 0 to 1 that the leaflets of one side branch share
    reach    how far out it is along its side branch, from 0 to 1
    is_stem  whether it is part of a stem
    """

    corners: Array
    frond: Array
    age: Array
    first: Array
    tone: Array
    reach: Array
    is_stem: Array


class _Shoots(NamedTuple):
    """Pieces as (n, 3, 4) maps from the upright unit frond. `order` counts the branchings from the axis."""

    maps: Array
    keys: Array
    frond: Array
    order: Array
    first: Array
    tone: Array
    reach: Array

    def where(self, chosen: Array) -> "_Shoots":
        return _Shoots(*(part[chosen] for part in self))


def stem_maps(maps: Array) -> Array:
    """Which maps press the figure into a line, or nearly."""
    sizes = stretches(maps)
    return sizes[:, 1] < 0.1 * sizes[:, 0]


def is_fern(system: System) -> bool:
    """Whether it has a stem, a map that carries the frond on, and side branches."""
    if system.dimensions != 2:
        return False
    leaves = system.maps[~stem_maps(system.maps)]
    return 3 <= len(leaves) < len(system.maps) and 0.7 < stretches(leaves)[:, 1].max() < 1


def foot_of(attractor: Attractor) -> Array:
    """Where the stem starts; or, with no stem, the middle of the lowest edge."""
    middle, half = attractor.box()
    maps = attractor.system.maps
    lowest = attractor.outline()[:, 1].min()
    for point in fixed_points(maps[stem_maps(maps)]):
        if abs(point[1] - lowest) <= 0.1 * half[1]:
            return point
    return np.array([attractor.outline()[:, 0].min() / 2 + attractor.outline()[:, 0].max() / 2, lowest])


def grow_crown(attractor: Attractor, count: int, arch: float, key: int) -> Crown:
    """`arch` is 0 for straight, upright fronds and 1 for those that bow to the ground."""
    maps, width = _unit_maps(attractor)
    is_stem = stem_maps(attractor.system.maps)
    leader = int(np.abs(np.linalg.det(maps[:, :, :3])).argmax())
    keys = chance.children(key, np.arange(count))
    ages = (np.arange(count) + 0.5) / count
    # The leader's turns add up in proportion to the number of steps that it takes to cover the frond.
    pace = 1 - min(float(np.linalg.norm(maps[leader, :, 1])), 0.97)
    bows = arch * pace * (0.7 + 0.75 * ages + 0.5 * chance.uniforms(keys, 0))
    shoots, stalks = _stalks(keys, ages, arch, key)
    leaflets, stems = [], [stalks]
    while len(shoots.keys):
        small = np.linalg.norm(shoots.maps[:, :, 1], axis=1) < _LEAFLET
        spent = sum(len(done.keys) for done in leaflets) + len(small) * len(maps) > _MAX_LEAFLETS_PER_FROND * count
        small |= spent or len(leaflets) > 150
        leaflets.append(shoots.where(small))
        parts = [_part(shoots.where(~small), maps, index, leader, bows, pace) for index in range(len(maps))]
        stems += [part for part, flat in zip(parts, is_stem, strict=True) if flat]
        shoots = _joined([shoots.where(slice(0))] + [parts[index] for index in np.flatnonzero(~is_stem)])
    blades, wood = _joined(leaflets), _joined(stems)
    corners = np.concatenate([applied(blades.maps, _BLADE * (min(width, 1.0), 1, 1)), _ribbons(wood)])
    every = _joined([blades, wood])
    is_wood = np.arange(len(corners)) >= len(blades.keys)
    return Crown(corners, every.frond, ages[every.frond], every.first, every.tone, every.reach, is_wood)


def _unit_maps(attractor: Attractor) -> tuple[Array, float]:
    """The maps in space, for the figure with its foot at the origin and a height of 1; and its width."""
    plane, foot = attractor.system.maps, foot_of(attractor)
    width, height = np.ptp(attractor.corners, axis=0)
    size = max(height, 0.2 * width) or 1.0
    maps = np.zeros((len(plane), 3, 4))
    maps[:, :2, :2], maps[:, 2, 2] = plane[:, :, :2], stretches(plane).mean(axis=1)
    maps[:, :2, 3] = (applied(plane, foot[None])[:, 0] - foot) / size
    return maps, float(width / size)


def _stalks(keys: Array, ages: Array, arch: float, key: int) -> tuple[_Shoots, _Shoots]:
    """Each frond at the top of its bare stalk, and the joints of those stalks. A frond bows toward its own +z."""
    count = len(keys)
    draws = chance.uniforms(keys[:, None], np.arange(1, 7)).T
    # The first frond leans away and to one side, so that a single one shows its face.
    around = 137.5 * np.arange(count) + 40 * (draws[0] - 0.5) + (360 * chance.uniforms(key, -1) if count > 2 else 30)
    leans = np.radians((0.35 + 1.3 * arch) * (2 + 46 * ages**1.3 + 9 * draws[1]))
    lengths = (0.82 + 0.3 * draws[2]) * (1 - 0.22 * ages**2)
    frames = np.zeros((count, 3, 4))
    frames[:, :, :3] = [rotation((0.0, float(degrees), 0.0), 3) for degrees in around]
    frames[:, :, :3] = frames[:, :, :3] @ _turns(0, 0.55 * leans) * lengths[:, None, None]
    frames[:, :, 3] = 0.025 * frames[:, :, 2] * (1, 0, 1)
    joints, step = [], (0.3 - 0.12 * ages + 0.1 * draws[3]) / _STALK_JOINTS
    plain = _Shoots(frames, keys, np.arange(count), np.zeros(count, int), np.zeros(count, int), draws[3], 0 * ages)
    for _ in range(_STALK_JOINTS):
        joint = frames.copy()
        joint[:, :, 1] *= step[:, None]
        joints.append(plain._replace(maps=joint, order=plain.order - 1))
        frames[:, :, 3] += joint[:, :, 1]
        frames[:, :, :3] = frames[:, :, :3] @ _turns(0, 0.45 * leans / _STALK_JOINTS)
    frames[:, :, :3] = frames[:, :, :3] @ _turns(1, 0.9 * (draws[4] - 0.5))
    frames[:, :, 0] *= np.where(draws[5] < 0.5, -0.8, 0.8)[:, None]
    return plain._replace(maps=frames), _joined(joints)


def _part(shoots: _Shoots, maps: Array, index: int, leader: int, bows: Array, pace: float) -> _Shoots:
    """The piece of each shoot that one map makes."""
    keys = chance.children(shoots.keys, index)
    pitch, roll, size = 2 * chance.uniforms(keys[:, None], np.arange(-3, 0)).T - 1
    on_axis = shoots.order == 0
    linear = maps[index, :, :3]
    if index == leader:
        pitch = np.where(on_axis, bows[shoots.frond], pace * (0.55 + 0.5 * pitch))
        linear = linear @ _turns(0, pitch) @ _turns(1, 0.35 * pace * roll)
        shoots = shoots._replace(
            reach=np.where(shoots.order == 1, shoots.reach + pace * (1 - shoots.reach), shoots.reach)
        )
    elif not stem_maps(maps[index : index + 1, :2, [0, 1, 3]])[0]:
        linear = linear @ _turns(0, 0.16 * pitch - 0.2 * on_axis) @ _turns(1, 0.42 * roll)
        linear *= (1 + 0.07 * size)[:, None, None]
        first, tone = np.where(on_axis, index, shoots.first), np.where(on_axis, chance.uniforms(keys, -4), shoots.tone)
        shoots = shoots._replace(order=shoots.order + 1, first=first, tone=tone)
    outer = shoots.maps[:, :, :3]
    shift = outer @ maps[index, :, 3] + shoots.maps[:, :, 3]
    return shoots._replace(maps=np.concatenate([outer @ linear, shift[..., None]], axis=2), keys=keys)


def _ribbons(stems: _Shoots) -> Array:
    """Stems are round, so each is a ribbon that faces the viewer."""
    start, along = stems.maps[:, :, 3], stems.maps[:, :, 1]
    lengths = np.linalg.norm(along, axis=1)
    radii = np.where(stems.order < 0, 0.0042, np.minimum(0.0095 * np.sqrt(lengths) * 0.7**stems.order, 0.004))
    across = np.cross(along, (0.0, 0.0, 1.0))
    across *= (radii / np.maximum(np.linalg.norm(across, axis=1), 1e-12))[:, None]
    outline = np.array([[0, -0.04], [1, 0], [0.92, 1], [0, 1.04], [-0.92, 1], [-1, 0]])
    return start[:, None] + outline[:, :1] * across[:, None] + outline[:, 1:] * along[:, None]


def _turns(axis: int, radians: Array) -> Array:
    matrices = np.zeros((len(radians), 3, 3))
    first, second = (axis + 1) % 3, (axis + 2) % 3
    matrices[:, axis, axis] = 1
    matrices[:, first, first] = matrices[:, second, second] = np.cos(radians)
    matrices[:, second, first], matrices[:, first, second] = np.sin(radians), -np.sin(radians)
    return matrices


def _joined(groups: list[_Shoots]) -> _Shoots:
    return _Shoots(*(np.concatenate(parts) for parts in zip(*groups, strict=True)))
