"""What the trees that grow by chance share: the keys of their habit and foliage."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple

from mathscape.core.faults import Fault
from mathscape.layers.shared.keys import Color, Keys, key
from mathscape.layers.shared.plant import Bark, Plant

if TYPE_CHECKING:
    from mathscape.core.arrays import Array
    from mathscape.models.skeleton import Skeleton
    from mathscape.models.trees.branches import Branches
    from mathscape.models.trees.canopy import Canopy
    from mathscape.models.trees.habit import Habit
    from mathscape.models.trees.limbs import Limbs

MAX_ORGANS = 2_000_000

ByOrder = float | tuple[float, ...]
CrownShape = Literal["round", "oval", "dome", "cone", "vase", "free"]


def by_order(description: str, minimum: float, maximum: float, unit: str | None = None) -> Any:
    """Declare a key that takes one value, or one for each order of branch."""
    return key(description, minimum, maximum, unit=unit, items=(1, 100), shapes=True)


class Foliage(Keys, frozen=True, kw_only=True):
    """Where the leaves grow. `leaves`, `flowers` and `fruit` say what they look like."""

    count: Annotated[float, key("How many leaves a twig bears; 0 leaves the tree bare.", 0, 1000)] = 6.0
    length: Annotated[
        float | None, key("The length of a leaf. By default, less the more there are.", 0, 1, unit="plant heights")
    ] = None
    orders: Annotated[int, key("How many orders of branch bear leaves, from the twigs in.", 1, 100)] = 2
    angle: Annotated[float, key("How far they lean from the twig.", 0, 150, unit="degrees")] = 55.0
    droop: Annotated[float, key("How far they hang.", 0, 1)] = 0.2
    kind: Annotated[
        Literal["leaf", "needle"] | None, key("What they are. By default, needles in the conifer family alone.")
    ] = None
    blossom: Annotated[float, key("The share that are flowers instead.", 0, 1)] = 0.0
    fruit: Annotated[float, key("The share that are fruit instead.", 0, 1)] = 0.0


class Grown(NamedTuple):
    """A tree, and what `inspect` says of how it branches."""

    skeleton: "Skeleton"
    facts: dict[str, Any]


class Tree(Plant, frozen=True, kw_only=True):
    """A subclass grows the branches and has them `shaped`."""

    color: Annotated[Color, key("The colour of the bark.")] = "#5d4c3e"
    bark: Annotated[Bark, key("The surface of shaded stems.")] = "furrowed"
    angle: Annotated[ByOrder, by_order("Between a branch and each prong of its fork.", 0, 180, "degrees")] = 26.0
    ratio: Annotated[
        float, key("The length of a branch, as a share of one of the order before.", 0.01, 2, shapes=True)
    ] = 0.66
    length: Annotated[
        tuple[float, ...] | None, by_order("The length of each order in any unit, in place of `ratio`.", 1e-6, 1e6)
    ] = None
    width: Annotated[
        tuple[float, ...] | None,
        by_order("The width of each order. By default, it follows what a limb carries.", 0, 1, "plant heights"),
    ] = None
    thickness: Annotated[float, key("Multiplies the width of the stems.", 0, 100)] = 1.0
    taper: Annotated[float, key("How much a stem thins as it carries less.", 0, 2, shapes=True)] = 1.0
    gravity: Annotated[ByOrder, by_order("How far a branch sags; below 0 it rises.", -20, 20)] = 0.0
    lift: Annotated[ByOrder, by_order("How far the end of a branch turns up to the light.", 0, 20)] = 0.3
    crook: Annotated[ByOrder, by_order("How much a branch winds.", 0, 2)] = (0.15, 0.3)
    wind: Annotated[float, key("How far it is blown to the right; below 0, to the left.", -3, 3, shapes=True)] = 0.0
    crown: Annotated[
        CrownShape | tuple[float, ...],
        key("The outline that it grows to, or its widths from base to top.", 0, 1, items=(2, 100), shapes=True),
    ] = "round"
    spread: Annotated[float, key("The width of the crown.", 0.02, 5, unit="plant heights", shapes=True)] = 0.85
    trunk: Annotated[
        float | None,
        key("The share of the height below the first branch. By default, by its order.", 0.001, 0.9, shapes=True),
    ] = None
    variation: Annotated[float, key("How much chance sways lengths and angles.", 0, 1, shapes=True)] = 0.5
    flat: Annotated[bool, key("Grow in the plane of the picture, as in a diagram.", shapes=True)] = False
    foliage: Annotated[Foliage, key("Where its leaves grow.", shapes=True)] = Foliage()

    def check(self) -> Iterator[Fault]:
        yield from super().check()
        if self.foliage.blossom + self.foliage.fruit > 1 + 1e-9:
            yield Fault("The shares `blossom` and `fruit` come to more than 1. Lower one.", ("foliage", "fruit"))
        if isinstance(self.crown, tuple) and not any(self.crown):
            yield Fault("This crown has no width anywhere. Give one above 0.", ("crown",))

    def skeleton(self, model: Grown, seed: int) -> "Skeleton":
        stems = model.skeleton.segments
        return model.skeleton._replace(segments=stems._replace(radius=stems.radius * self.thickness))

    def facts(self, model: Grown) -> dict[str, Any]:
        from mathscape.models.skeleton import Organ

        flowers = int((model.skeleton.organs.kind == Organ.FLOWER).sum())
        return {**super().facts(model), "flowers": flowers, **model.facts}

    def habit(self, levels: int) -> "Habit":
        """For a tree whose branches are single edges."""
        import numpy as np

        from mathscape.models.trees.habit import CROWNS, Crown, Habit

        crown = None
        if self.crown != "free":
            widths = np.array(CROWNS[self.crown] if isinstance(self.crown, str) else self.crown)
            crown = Crown(widths / widths.max() * self.spread / 2, 0.9 * (self.trunk or 0.2))
        edge = np.float64(self.ratio) ** np.arange(levels) if self.length is None else each(self.length, levels)
        fork, none = np.radians(each(self.angle, levels)), np.zeros(levels)
        gravity, lift, crook = (each(values, levels) for values in (self.gravity, self.lift, self.crook))
        # A trunk holds itself up.
        gravity[0] = min(gravity[0], 0)
        return Habit(
            edge,
            none,
            fork,
            none + 1,
            gravity,
            lift,
            crook,
            self.trunk,
            crown, self.wind,
            self.variation,
            self.flat,
        )

    def shaped(self, branches: "Branches", limbs: "Limbs", girth: float, needles: bool = False) -> "Skeleton":
        """The limbs with their wood and leaves. `girth` is the radius of a well-grown trunk."""
        from mathscape.models.skeleton import Skeleton
        from mathscape.models.trees.canopy import canopy_of, organ_counts
        from mathscape.models.trees.wood import piped_radii, wood_of

        if self.width is None:
            radii = piped_radii(branches, limbs, girth * min(0.3 + math.log10(len(limbs.length)) / 5, 1), self.taper)
        else:
            radii = each(self.width, len(branches.levels) - 1)[branches.level_of()].repeat(branches.edges) / 2
        canopy = self._canopy(branches, needles)
        counts = organ_counts(branches, limbs, canopy)
        if counts.sum() > MAX_ORGANS:
            fits = self.foliage.count * MAX_ORGANS / counts.sum()
            advice = (
                f"This makes {counts.sum():,} leaves, and the limit is {MAX_ORGANS:,}. Lower it to {0.95 * fits:.2g}."
            )
            raise Fault(advice, ("foliage", "count"))
        wood = wood_of(branches, limbs, radii, not self.flat)
        return Skeleton(wood, organs=canopy_of(branches, limbs, canopy, counts))

    def leaf_length(self, branches: "Branches") -> float:
        """In plant heights."""
        usual = min(max(1.1 * len(branches.key) ** -0.42, 0.008), 0.085)
        return usual if self.foliage.length is None else self.foliage.length

    def _canopy(self, branches: "Branches", needles: bool) -> "Canopy":
        from mathscape.models.skeleton import Organ
        from mathscape.models.trees.canopy import Canopy

        foliage = self.foliage
        kind = Organ.NEEDLE if foliage.kind == "needle" or (needles and not foliage.kind) else Organ.LEAF
        return Canopy(
            kind, foliage.count, self.leaf_length(branches), foliage.orders, math.radians(foliage.angle),
            foliage.droop, foliage.blossom, foliage.fruit, self.wind, self.flat,
        )  # fmt: skip


def each(values: ByOrder, count: int) -> "Array":
    """`count` values; the last that is given serves for the rest."""
    import numpy as np

    given = np.atleast_1d(np.array(values, np.float64))
    return given[np.minimum(np.arange(count), len(given) - 1)]
