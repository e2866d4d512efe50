"""Leaves: simple, like a feather (pinnate) or like a hand (palmate), at the foot and up the stalks."""

import numpy as np

from mathscape.core.arrays import Array
from mathscape.core.chance import children
from mathscape.models.inflorescence.design import SPIRAL, Design
from mathscape.models.inflorescence.stalks import (
    TOWARD_VIEWER,
    Sites,
    Stalks,
    grow,
    left_and_right,
    square_to,
    swung,
    unit,
    wobble,
)
from mathscape.models.skeleton import Organ, Organs, Segments, organs

_BASAL, _STEM = -20, -21


def basal_leaves(foot: Sites, design: Design) -> tuple[Segments, Organs]:
    """A rosette, whose inner leaves stand more upright."""
    count = design.leafage.basal
    sites, order = foot._replace(key=children(foot.key, _BASAL)).repeated(count), np.arange(count)
    # In the plane they stand in matching pairs.
    rank = order - order % 2 * design.flat
    inward, vigor = rank / max(count, 1), 1.06 - 0.3 * (rank * SPIRAL / 180 % 1)
    return _leaves(sites, order * (180.0 if design.flat else SPIRAL), 1.1 - 0.7 * inward, vigor, design)


def stem_leaves(stalks: Stalks, bare: Array, design: Design) -> tuple[Segments, Organs]:
    """Leaves along the `bare` share of each stalk that lies below its head, smaller toward the top."""
    count, whorl = design.leafage.stem, design.leafage.whorl
    stalks = stalks._replace(feet=stalks.feet._replace(key=children(stalks.feet.key, _STEM)))
    jostle = 0.5 * design.variation * wobble(stalks.feet.repeated(count).key, 3).reshape(len(bare), count)
    rise = (np.arange(count) + 0.7 + jostle) / (count + 0.4)
    rise = np.repeat(rise, whorl, axis=1)
    node, place = np.divmod(np.tile(np.arange(count * whorl), len(bare)), whorl)
    around = left_and_right(node, design.flat) + place * 360 / whorl
    vigor = np.repeat(stalks.length**0.5, count * whorl) * (0.95 - 0.5 * rise.ravel())
    return _leaves(stalks.sites(rise * bare[:, None]), around, 0.95 - 0.2 * rise.ravel(), vigor, design)


def _leaves(sites: Sites, around: Array, openness: Array, vigor: Array, design: Design) -> tuple[Segments, Organs]:
    leafage, variation, keys = design.leafage, design.variation, sites.key
    around = around + 40 * variation * wobble(keys, 4) * (not design.flat)
    sites = sites.branched(around, leafage.angle * openness * (1 + 0.3 * variation * wobble(keys, 5)))
    length = leafage.length * vigor * (1 + 0.4 * variation * wobble(keys, 2))
    is_pinnate = leafage.leaflets > 1 and not leafage.palmate
    blade = length * (1 - leafage.stalk)
    midrib = length - blade * (0.3 if is_pinnate else 1.0)
    arch = 0.7 * leafage.angle * openness * midrib / np.maximum(length, 1e-12) * (variation > 0 or design.curve != 0)
    ribs = grow(sites._replace(radius=np.minimum(0.5 * sites.radius, 0.007 * length)), midrib, sites.side, arch, 6)
    if is_pinnate:
        pairs = leafage.leaflets // 2
        rank = np.append(np.repeat(np.arange(pairs), 2), [pairs] * (leafage.leaflets % 2))
        along = rank / max(rank[-1], 1)
        fan = np.where(rank < pairs, (62 - 24 * along) * (-1.0) ** np.arange(leafage.leaflets), 0.0)
        shares = 1 - (1 - leafage.stalk / (0.7 + 0.3 * leafage.stalk)) * (1 - along) ** 1.2
        sizes = (0.52 - 0.26 * along) * min(1.0, (9 / leafage.leaflets) ** 0.6)
    else:
        fan = np.linspace(-1, 1, leafage.leaflets) * min(24.0 * (leafage.leaflets - 1), 180 - 180 / leafage.leaflets)
        shares, sizes = np.ones(leafage.leaflets), 1 - 0.3 * np.abs(fan) / 180
    feet = ribs.sites(np.tile(shares, (len(length), 1)))
    # A leaf's upper side faces its stalk. Seen from the level it would be a sliver, so it rolls to show itself.
    face = square_to(TOWARD_VIEWER, feet.heading)
    shown = face * np.where((face * feet.side).sum(axis=1, keepdims=True) > 0.25, -1, 1)
    heading, normal = feet.heading, unit(face if design.flat else 0.9 * shown - feet.side)
    if leafage.palmate and not design.flat:
        normal = unit(normal + 0.5 * heading + 0.5 * TOWARD_VIEWER)
        heading = unit(square_to(heading, normal))
    heading = swung(heading, np.cross(normal, heading), np.tile(fan, len(length)))
    return ribs.segments(), organs(Organ.LEAF, feet.position, heading, normal, np.outer(blade, sizes).ravel(), feet.key)
