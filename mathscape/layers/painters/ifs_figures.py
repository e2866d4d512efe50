"""What an `ifs` layer draws and exports: dots, one level as polygons, a shaded solid, or a living fern."""

import numpy as np

from mathscape.core import chance
from mathscape.core.arrays import Array
from mathscape.core.faults import Fault
from mathscape.layers.ifs import Ifs
from mathscape.layers.painters.ifs_dots import DotFigure, Ink
from mathscape.layers.shared.keys import Ramp
from mathscape.layers.shared.layer import Export
from mathscape.models.ifs import shapes
from mathscape.models.ifs.attractor import Attractor
from mathscape.models.ifs.counting import orbit
from mathscape.models.ifs.dimension import affinity_dimension
from mathscape.models.ifs.fronds import Crown, grow_crown
from mathscape.models.ifs.pieces import Pieces, at_level, finest
from mathscape.models.ifs.system import applied, rotation
from mathscape.paint.color import premultiplied, ramp_colors
from mathscape.paint.facet_light import lit_leaves, lit_solid
from mathscape.paint.facets import FacetFigure, area_vectors
from mathscape.paint.figure import Figure
from mathscape.paint.light import Light

MAX_EXPORTED_POINTS = 20_000_000
MAX_OVERLAP = 500

# The width of a line, as a share of the figure's size.
_LINE = 0.003
_USUAL_BEADS, _USUAL_SOLID_FACES, _USUAL_EXPORTED_POINTS = 40_000, 120_000, 1_000_000
_MAP_COLORS: Ramp = ("#b5482a", "#2f7d4f", "#e0a526", "#2b62a8")
_DENSITY_COLORS: Ramp = ("#27408b", "#1f9a8a", "#8cc63f", "#f5d742")
# What a leaf's colour is multiplied by.
_YOUNG, _OLD = np.array([1.55, 1.22, 0.8]), np.array([0.8, 0.78, 0.9])
_TIP, _WITHERED, _STEM = np.array([1.45, 1.2, 0.85]), np.array([2.6, 0.95, 0.7]), np.array([1.7, 0.85, 0.7])


def figure_of(layer: Ifs, model: Attractor, light: Light, seed: int) -> Figure:
    palette, is_random = _palette(layer, len(model.system.maps)), _is_random(layer, model)
    if model.bounded and (fronds := layer.frond_count(model.system, light.outdoors)):
        crown = grow_crown(model, fronds, layer.arch, layer.thickness, seed)
        _refuse_heaps(crown.corners, "fronds")
        crown = crown._replace(corners=_turned(layer, crown.corners, 0, 10))
        colors = palette[crown.first % len(palette)]
        if layer.colors and layer.color_by is None:
            picks = chance.uniforms(chance.named(seed, "colors"), np.arange(fronds))
            colors = ramp_colors(layer.colors, picks)[crown.frond]
        return lit_leaves(crown.corners, _weathered(crown, colors), light, foot=(0.0, 0.0))
    if model.system.dimensions == 2 and layer.steps is None:
        ramp = (layer.colors or _DENSITY_COLORS) if layer.color_by == "density" else None
        return DotFigure(model, Ink(palette, ramp), is_random, layer.points, layer.dot_size, seed)
    corners, made_by = _polygons(layer, model, seed)
    _refuse_heaps(corners, "dot_size" if is_random else "steps")
    colors = palette[made_by % len(palette)]
    if model.system.dimensions == 2:
        return FacetFigure(corners, colors)
    return lit_solid(_turned(layer, corners, -36, 25), colors, light)


def export_of(layer: Ifs, model: Attractor, seed: int) -> Export:
    is_solid = model.system.dimensions == 3

    def points() -> Array:
        if not _is_random(layer, model):
            return applied(_pieces(layer, model, _USUAL_EXPORTED_POINTS).maps, model.seeds[:1])[:, 0]
        if (layer.points or 0) > MAX_EXPORTED_POINTS:
            raise Fault(f"At most {MAX_EXPORTED_POINTS:,} points can be exported. Ask for fewer.", ("points",))
        return orbit(model, layer.points or (_USUAL_BEADS if is_solid else _USUAL_EXPORTED_POINTS), seed)[0]

    def mesh() -> tuple[Array, Array]:
        return shapes.triangles(_polygons(layer, model, seed)[0])

    return Export(array=points, mesh=mesh if is_solid else None)


def _is_random(layer: Ifs, model: Attractor) -> bool:
    """Only the random algorithm can draw a figure that has no bounds."""
    if not model.bounded and (layer.method == "deterministic" or layer.steps is not None or layer.fronds):
        name = "fronds" if layer.fronds else "method" if layer.steps is None else "steps"
        raise Fault(f"These maps shrink only on average, which suits only the chaos game. Remove `{name}`.", (name,))
    return layer.is_random(model.system) or not model.bounded


def _palette(layer: Ifs, count: int) -> Array:
    if layer.color_by == "density" or not (layer.colors or layer.color_by):
        return premultiplied(layer.color)[None]
    return ramp_colors(layer.colors or _MAP_COLORS[:count], np.linspace(0, 1, count))


def _pieces(layer: Ifs, model: Attractor, most: int) -> Pieces:
    return finest(model, most) if layer.steps is None else at_level(model.system, layer.steps)


def _polygons(layer: Ifs, model: Attractor, seed: int) -> tuple[Array, Array]:
    """Their corners, and the last map that was applied to each."""
    size = float(np.ptp(model.outline(), axis=0).max()) or 1.0
    if _is_random(layer, model):
        points, made_by = orbit(model, layer.points or _USUAL_BEADS, seed)
        spacing = len(points) ** (-1 / max(affinity_dimension(model.system.maps), 2))
        radius = size * (layer.dot_size or min(1.3 * spacing, 0.03)) / 1.6
        # Beads that all but coincide would be drawn over and over for nothing.
        kept = np.sort(np.unique(np.floor(points / (0.7 * radius)), axis=0, return_index=True)[1])
        corners = (points[kept, None, None] + radius * shapes.BEAD).reshape(-1, 3, 3)
        return corners, np.repeat(made_by[kept].astype(int), len(shapes.BEAD))
    faces = shapes.faces_of(np.array(layer.start, dtype=float) if layer.start else shapes.hull_of(model))
    pieces = _pieces(layer, model, _USUAL_SOLID_FACES // max(len(faces), 4))
    corners, owners = shapes.images(pieces, faces, _LINE * layer.thickness * size)
    return corners, np.maximum(pieces.first[owners], 0)


def _refuse_heaps(corners: Array, name: str) -> None:
    """Maps that hardly shrink make pieces that each cover the whole figure, and would take hours to draw."""
    size = float(np.ptp(corners.reshape(-1, 3).T.copy(), axis=1).max()) or 1.0
    lengths = np.linalg.norm(corners[:, corners.shape[1] // 2] - corners[:, 0], axis=1).sum()
    depth = np.linalg.norm(area_vectors(corners), axis=1).sum() / size**2 + 0.01 * lengths / size
    if depth > MAX_OVERLAP:
        text = f"The pieces lie about {depth:,.0f} deep on each other, and the limit is {MAX_OVERLAP}."
        raise Fault(f"{text} Write a lower `{name}`, or make the maps shrink more.", (name,))


def _turned(layer: Ifs, corners: Array, usual_turn: float, usual_tilt: float) -> Array:
    """About the vertical, then toward the viewer. A system's z points at the viewer, and the canvas's away."""
    turn, tilt = usual_turn if layer.turn is None else layer.turn, usual_tilt if layer.tilt is None else layer.tilt
    matrix = rotation((tilt, 0.0, 0.0), 3) @ rotation((0.0, turn, 0.0), 3) * [[1], [1], [-1]]
    return (corners.reshape(-1, 3) @ matrix.T).reshape(corners.shape)


def _weathered(crown: Crown, colors: Array) -> Array:
    """Young fronds and the tips of side branches are paler, and a few old ones are turning brown."""
    age, reach, tone = crown.age[:, None], crown.reach[:, None], crown.tone[:, None]
    tint = (_YOUNG + (_OLD - _YOUNG) * np.sqrt(age)) * (1 + (_TIP - 1) * reach**2) * (0.8 + 0.6 * tone)
    tint *= 1 + (_WITHERED - 1) * np.clip(4 * (age * (0.6 + 0.4 * tone) * (0.7 + 0.3 * reach) - 0.68), 0, 1)
    tint[crown.is_stem] *= _STEM
    # Little light finds the heart and the back of the plant, which stands among grass and its own litter.
    places = crown.corners[:, 0]
    tint *= np.clip(1.4 * np.linalg.norm(places, axis=1) - 1.7 * places[:, 2] - 0.08, 0.14, 1.2)[:, None] ** 1.3
    return np.column_stack([np.minimum(colors[:, :3] * tint, colors[:, 3:]), colors[:, 3]])
