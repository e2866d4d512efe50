"""A system as polygons: one level of the deterministic algorithm, a shaded solid, or a living fern."""

import numpy as np

from mathscape.core import chance
from mathscape.core.arrays import Array
from mathscape.layers.shared.keys import Ramp
from mathscape.models.ifs.fronds import Crown
from mathscape.models.ifs.system import rotation
from mathscape.paint.color import ramp_colors
from mathscape.paint.facet_light import lit_leaves, lit_solid
from mathscape.paint.facets import FacetFigure
from mathscape.paint.light import Light

# What a leaf's colour is multiplied by.
_YOUNG, _OLD = np.array([1.55, 1.22, 0.8]), np.array([0.8, 0.78, 0.9])
_TIP, _WITHERED, _STEM = np.array([1.45, 1.2, 0.85]), np.array([2.6, 0.95, 0.7]), np.array([1.7, 0.85, 0.7])


def seen_from(corners: Array, turn: float, tilt: float) -> Array:
    """Turned about the vertical, then tipped toward the viewer. The model's z points at the viewer, the canvas's away."""
    matrix = rotation((tilt, 0.0, 0.0), 3) @ rotation((0.0, turn, 0.0), 3) * [[1], [1], [-1]]
    return (corners.reshape(-1, 3) @ matrix.T).reshape(corners.shape)


def solid_figure(corners: Array, colors: Array, light: Light) -> FacetFigure:
    return FacetFigure(corners, lit_solid(corners, colors, light))


def crown_figure(crown: Crown, colors: Array, light: Light) -> FacetFigure:
    """Young fronds and the tips of side branches are paler, and a few old ones are turning brown."""
    age, reach, tone = crown.age[:, None], crown.reach[:, None], crown.tone[:, None]
    tint = (_YOUNG + (_OLD - _YOUNG) * np.sqrt(age)) * (1 + (_TIP - 1) * reach**2) * (0.8 + 0.6 * tone)
    tint *= 1 + (_WITHERED - 1) * np.clip(4 * (age * (0.6 + 0.4 * tone) * (0.7 + 0.3 * reach) - 0.68), 0, 1)
    tint[crown.is_stem] *= _STEM
    # Little light finds the heart and the back of the plant, which stands among grass and its own litter.
    places = crown.corners[:, 0]
    tint *= np.clip(1.4 * np.linalg.norm(places, axis=1) - 1.7 * places[:, 2] - 0.08, 0.14, 1.2)[:, None] ** 1.3
    leaves = np.column_stack([np.minimum(colors[:, :3] * tint, colors[:, 3:]), colors[:, 3]])
    return FacetFigure(crown.corners, lit_leaves(crown.corners, leaves, light), (0.0, 0.0))


def frond_colors(crown: Crown, ramp: Ramp, seed: int) -> Array:
    """Each frond takes a colour from the ramp."""
    return ramp_colors(ramp, chance.uniforms(chance.named(seed, "colors"), np.arange(crown.frond.max() + 1)))[
        crown.frond
    ]
