"""The `ifs` layer."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

import numpy as np

from mathscape.core.arrays import Array
from mathscape.core.faults import Fault
from mathscape.layers.shared import ifs_facets
from mathscape.layers.shared.ifs_dots import DotFigure, Ink
from mathscape.layers.shared.ifs_maps import HUGE, MAX_MAPS, Maps, Points, Vertices, Written, read_system
from mathscape.layers.shared.keys import Color, Ramp, key
from mathscape.layers.shared.layer import Export, Stage
from mathscape.layers.shared.specimen import Specimen
from mathscape.models.ifs import shapes
from mathscape.models.ifs.attractor import Attractor, attractor_of
from mathscape.models.ifs.counting import orbit
from mathscape.models.ifs.dimension import box_dimension, similarity_dimension
from mathscape.models.ifs.fronds import MAX_FRONDS, grow_crown, is_fern
from mathscape.models.ifs.pieces import Pieces, at_level, finest
from mathscape.models.ifs.system import System, applied
from mathscape.paint.color import premultiplied, ramp_colors
from mathscape.paint.density import MIN_DOT_SIZE
from mathscape.paint.facets import FacetFigure
from mathscape.paint.figure import Figure
from mathscape.paint.light import Light

MAX_POINTS = 4_000_000_000
MAX_EXPORTED_POINTS = 20_000_000
MAX_BEADS = 250_000
MAX_PIECES = {2: 300_000, 3: 200_000}

# The width of a line, as a share of the figure's size.
_LINE = 0.003
_USUAL_FRONDS, _USUAL_ARCH = 18, 0.5
_USUAL_BEADS, _USUAL_SOLID_PIECES, _USUAL_EXPORTED_POINTS = 60_000, 30_000, 1_000_000
_USUAL_COLORS: dict[str, Ramp] = {
    "map": ("#b5482a", "#2f7d4f", "#e0a526", "#2b62a8"),
    "density": ("#27408b", "#1f9a8a", "#8cc63f", "#f5d742"),
}


class Ifs(Specimen, frozen=True, kw_only=True):
    """An iterated function system: the one figure that is made of its own images under a few shrinking maps.

    Give the system as `maps`, as `vertices` or as `relative`; with none it is Barnsley's fern. A system in the
    plane is drawn in dots, or level by level with `steps`. One in space is a shaded solid. In a landscape a fern
    grows as a crown of fronds.
    """

    maps: Annotated[
        Maps | None,
        key(
            "Each is [a, b, c, d, e, f, weight] for x' = ax + by + e, y' = cx + dy + f, or a mapping. "
            "The weight may be left out. In space a row has nine numbers for the matrix and three for the shift.",
            -HUGE,
            HUGE,
            shapes=True,
            items=(1, MAX_MAPS),
        ),
    ] = None
    triangle: Annotated[
        Points | None,
        key(
            "The corners that maps with a `triangle` start from. By default [0, 0], [1, 0] and [0, 1].",
            -HUGE,
            HUGE,
            shapes=True,
            items=(3, 3),
        ),
    ] = None
    vertices: Annotated[
        int | Vertices | None,
        key(
            "The chaos game: a list of points, or the number of corners of a regular polygon.",
            -HUGE,
            HUGE,
            shapes=True,
            items=(1, MAX_MAPS),
        ),
    ] = None
    ratio: Annotated[
        float | None,
        key("The share of its distance from a vertex that a point keeps. By default 1/2.", -1, 1, shapes=True),
    ] = None
    relative: Annotated[
        int | None, key("A relative of Sierpiński's triangle: three digits from 1 to 8.", 111, 888, shapes=True)
    ] = None
    copies: Annotated[
        Maps | None,
        key("Maps through each of which the figure is drawn once.", -HUGE, HUGE, shapes=True, items=(1, MAX_MAPS)),
    ] = None
    algorithm: Annotated[
        Literal["random", "deterministic"] | None,
        key("One map at a time by chance, or all at once. By default random, unless in space or with `steps`."),
    ] = None
    points: Annotated[
        int | None, key("How many points the random algorithm puts in view. By default, enough.", 1, MAX_POINTS)
    ] = None
    dot_size: Annotated[
        float | None,
        key("How wide a point is. By default, finer as there are more.", MIN_DOT_SIZE, 0.05, unit="canvas heights"),
    ] = None
    steps: Annotated[
        int | None, key("Stops the deterministic algorithm at this level; 0 shows `start` itself.", 0, 64)
    ] = None
    start: Annotated[
        Points | None,
        key(
            "Level 0: the corners of a polygon, a line or a convex solid. By default, the figure's convex hull.",
            -HUGE,
            HUGE,
            items=(2, 16),
        ),
    ] = None
    thickness: Annotated[float, key("Multiplies the width of stems, and of a level's lines.", 0, 100)] = 1.0
    color: Annotated[Color, key("The colour of the figure.")] = "#467a2c"
    colors: Annotated[Ramp | None, key("A ramp to use in place of `color`.")] = None
    color_by: Annotated[
        Literal["map", "density"] | None,
        key("What picks from `colors`: the last map applied (the default), or how thickly the points lie."),
    ] = None
    fronds: Annotated[
        int | None,
        key(
            f"Grows a living plant with this many fronds; 0 is flat. By default a fern outdoors has {_USUAL_FRONDS}.",
            0,
            MAX_FRONDS,
        ),
    ] = None
    arch: Annotated[float, key("How far the fronds lean and bow.", 0, 1)] = _USUAL_ARCH
    turn: Annotated[
        float | None,
        key("Turns a solid or a living plant about the vertical. By default -36, or 0.", -3600, 3600, unit="degrees"),
    ] = None
    tilt: Annotated[
        float | None,
        key("How far from above a solid or a living plant is seen. By default 25, or 10.", -90, 90, unit="degrees"),
    ] = None

    def check(self) -> Iterator[Fault]:
        yield from super().check()
        system, faults = read_system(self._written())
        yield from faults
        if system:
            yield from self._misfits(system)

    def build(self, seed: int) -> Attractor:
        system, faults = read_system(self._written())
        if system is None:
            raise next(fault for fault in faults if not fault.warning)
        return attractor_of(system)

    def figure(self, model: Attractor, light: Light, seed: int) -> Figure:
        palette, is_random = self._palette(len(model.system.maps)), self._plays(model)
        if fronds := self._fronds(model, light):
            crown = grow_crown(model, fronds, self.arch, self.thickness, seed)
            crown = crown._replace(corners=self._turned(crown.corners, 0, 10))
            by_frond = self.colors if self.color_by is None else None
            colors = ifs_facets.frond_colors(crown, by_frond, seed) if by_frond else palette[crown.first % len(palette)]
            return ifs_facets.crown_figure(crown, colors, light)
        if model.system.dimensions == 2 and self.steps is None:
            ramp = (self.colors or _USUAL_COLORS["density"]) if self.color_by == "density" else None
            return DotFigure(model, Ink(palette, ramp), is_random, self.points, self.dot_size, seed)
        corners, made_by = self._polygons(model, seed)
        colors = palette[made_by % len(palette)]
        if model.system.dimensions == 2:
            return FacetFigure(corners, colors)
        return ifs_facets.solid_figure(self._turned(corners, -36, 25), colors, light)

    def facts(self, model: Attractor) -> dict[str, Any]:
        system, outline = model.system, model.outline()
        exact = similarity_dimension(system.maps)
        return {
            "dimension": round(box_dimension(model), 2) if exact is None else exact,
            "dimension_method": "box counting" if exact is None else "similarity",
            "bounds": [*outline[:, :2].min(axis=0).tolist(), *outline[:, :2].max(axis=0).tolist()],
            "maps": [[*row[:, :-1].ravel().tolist(), *row[:, -1].tolist()] for row in system.maps.round(12) + 0.0],
            "weights": system.weights.round(12).tolist(),
        }

    def export(self, model: Attractor, stage: Stage) -> Export:
        def points() -> Array:
            if not self._plays(model):
                pieces = self._pieces(model, _USUAL_EXPORTED_POINTS)
                return applied(pieces.maps, model.seeds[:1])[:, 0]
            if (self.points or 0) > MAX_EXPORTED_POINTS:
                raise Fault(f"At most {MAX_EXPORTED_POINTS:,} points can be exported. Ask for fewer.", ("points",))
            usual = _USUAL_EXPORTED_POINTS if model.system.dimensions == 2 else _USUAL_BEADS
            return orbit(model, self.points or usual, stage.seed)[0]

        def mesh() -> tuple[Array, Array]:
            return shapes.triangles(self._polygons(model, stage.seed)[0])

        return Export(array=points, mesh=mesh if model.system.dimensions == 3 or self.steps is not None else None)

    def _written(self) -> Written:
        return Written(self.maps, self.triangle, self.vertices, self.ratio, self.relative, self.copies)

    def _is_random(self, system: System) -> bool:
        usual = self.steps is None and (system.dimensions == 2 or self.points is not None)
        return usual if self.algorithm is None else self.algorithm == "random"

    def _plays(self, model: Attractor) -> bool:
        """Whether it is drawn by the random algorithm, which alone can draw a figure that has no bounds."""
        if not model.bounded and (self.algorithm == "deterministic" or self.steps is not None or self.fronds):
            name = "fronds" if self.fronds else "algorithm" if self.steps is None else "steps"
            raise Fault(
                f"These maps shrink only on average, which suits only the chaos game. Remove `{name}`.", (name,)
            )
        return self._is_random(model.system) or not model.bounded

    def _flat_keys(self) -> list[str]:
        """The keys given that ask for the mathematical figure rather than a plant."""
        names = ("algorithm", "points", "dot_size", "steps", "copies")
        return [name for name in names if getattr(self, name) is not None] + ["color_by"] * (self.color_by == "density")

    def _fronds(self, model: Attractor, light: Light) -> int:
        if self.fronds is not None:
            return self.fronds
        is_plant = light.outdoors or (self.arch, self.turn, self.tilt) != (_USUAL_ARCH, None, None)
        return _USUAL_FRONDS if is_plant and model.bounded and not self._flat_keys() and is_fern(model.system) else 0

    def _turned(self, corners: Array, usual_turn: float, usual_tilt: float) -> Array:
        turn, tilt = usual_turn if self.turn is None else self.turn, usual_tilt if self.tilt is None else self.tilt
        return ifs_facets.seen_from(corners, turn, tilt)

    def _palette(self, count: int) -> Array:
        if self.color_by == "density" or not (self.colors or self.color_by):
            return premultiplied(self.color)[None]
        ramp = self.colors or _USUAL_COLORS["map"]
        return ramp_colors(ramp[:count] if self.colors is None else ramp, np.linspace(0, 1, count))

    def _pieces(self, model: Attractor, most: int) -> Pieces:
        return finest(model, most) if self.steps is None else at_level(model.system, self.steps)

    def _polygons(self, model: Attractor, seed: int) -> tuple[Array, Array]:
        """Their corners, and the last map that was applied to each."""
        size = float(np.ptp(model.outline(), axis=0).max()) or 1.0
        if self._plays(model):
            points, made_by = orbit(model, self.points or _USUAL_BEADS, seed)
            radius = size * (self.dot_size or min(0.9 * len(points) ** -0.42, 0.03)) / 1.6
            return (points[:, None, None] + radius * shapes.BEAD).reshape(-1, 3, 3), np.repeat(
                made_by, len(shapes.BEAD)
            )
        faces = shapes.faces_of(np.array(self.start, dtype=float) if self.start else shapes.hull_of(model))
        pieces = self._pieces(model, _USUAL_SOLID_PIECES * 4 // max(len(faces), 4))
        corners, owners = shapes.images(pieces, faces, _LINE * self.thickness * size)
        return corners, np.maximum(pieces.first[owners], 0)

    def _misfits(self, system: System) -> Iterator[Fault]:
        """Keys that do not go together, and work that is past a limit."""
        size, is_random = system.dimensions, self._is_random(system)
        has_polygons = self.steps is not None or size == 3
        if self.fronds and size == 3:
            yield Fault("Fronds are made from a system in the plane. Remove `fronds`.", ("fronds",))
        elif self.fronds:
            for name in self._flat_keys():
                yield Fault(f"A living plant has no use for this `{name}`. Remove it, or write `fronds: 0`.", (name,))
        if is_random and self.steps is not None:
            yield Fault(
                "Only the deterministic algorithm has `steps`. Remove them, or write `steps: null` over a preset's.",
                ("steps",),
            )
        elif not is_random and self.points is not None:
            yield Fault(
                "Only the random algorithm has `points`. Remove them, or write `steps: null` over a preset's.",
                ("points",),
            )
        if has_polygons and not is_random and self.dot_size is not None:
            yield Fault("This figure is made of polygons, not dots. Remove `dot_size`.", ("dot_size",))
        if has_polygons and self.color_by == "density":
            yield Fault("Only dots in the plane have a density. Write `color_by: map`.", ("color_by",))
        if self.start and {len(corner) for corner in self.start} != {size}:
            yield Fault(f"Each corner needs {size} numbers, as the system has {size} dimensions.", ("start",))
        if size == 2 and not self.fronds and (self.fronds == 0 or self._flat_keys() or not is_fern(system)):
            for name in ("turn", "tilt", "arch"):
                if getattr(self, name) != (_USUAL_ARCH if name == "arch" else None):
                    cure = "To turn a flat figure, write `copies: [{turn: 30}]`." if name == "turn" else "Add `fronds`."
                    yield Fault(f"`{name}` does nothing to a flat figure. {cure}", (name,), warning=True)
        if size == 3 and is_random and (self.points or 0) > MAX_BEADS:
            yield Fault(f"In space each point is a shaded bead, and at most {MAX_BEADS:,} fit.", ("points",))
        if self.steps and len(system.copies) * len(system.maps) ** self.steps > MAX_PIECES[size]:
            most = int(math.log(MAX_PIECES[size] / len(system.copies), len(system.maps)))
            count = f"{len(system.maps)}^{self.steps} pieces, and the limit is {MAX_PIECES[size]:,}"
            yield Fault(f"This level has {count}. The most steps that fit are {most}.", ("steps",))
