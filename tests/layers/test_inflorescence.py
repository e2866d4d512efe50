"""The six kinds of head and the five-part plant."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mathscape.layers.inflorescence import Foliage, Inflorescence
from mathscape.layers.lsystem import LSystem
from mathscape.models.skeleton import Organ

KINDS = ["monochasium", "dichasium", "spike", "raceme", "umbel", "panicle"]
DIAGRAM = {"flat": True, "bend": 0, "curve": 0, "variation": 0, "stages": (1, 1), "foliage": Foliage(basal=0, stem=0)}


def diagram(**keys):
    return Inflorescence(**{**DIAGRAM, **keys}).build(0)


def lines(stems, scale=1.0):
    return sorted(map(tuple, np.round(np.hstack([stems.start, stems.end]).astype(float) * scale, 3) + 0.0))


@pytest.mark.parametrize("levels", range(5))
def test_the_five_part_plant_is_its_l_system(levels):
    stems = diagram(kind="five_part", levels=levels).segments
    rewritten = LSystem(notation="burns", rules="I -> I[I]I(I)I", angle=60, steps=levels).build(0).skeleton
    assert len(stems.start) == 5**levels
    assert np.allclose(lines(stems, 3**levels), lines(rewritten.segments), atol=0.002)


@pytest.mark.parametrize(
    ("kind", "levels", "flowers"),
    [
        ("monochasium", 3, 4),
        ("dichasium", 3, 15),
        ("umbel", 1, 5),
        ("umbel", 3, 125),
        ("spike", 1, 6),
        ("raceme", 2, 31),
        ("panicle", 1, 16),
        ("panicle", 2, 166),
        (("raceme", "umbel"), None, 26),
        ("five_part", 2, 13),
        ("umbel", 0, 1),
    ],
)
def test_compounding_puts_a_copy_in_place_of_each_side_flower(kind, levels, flowers):
    layer = Inflorescence(kind=kind, levels=levels, count=5, **DIAGRAM)
    assert layer.facts(layer.build(0))["flowers"] == flowers


def test_a_spike_is_stalkless_and_a_raceme_is_not():
    spike, raceme = (diagram(kind=kind, count=6) for kind in ("spike", "raceme"))
    assert (len(spike.segments.start), len(raceme.segments.start)) == (1, 7)
    assert np.all(np.abs(spike.organs.position[:, 0]) < spike.organs.size / 2)


def test_the_rays_of_an_umbel_start_at_one_point():
    rays = diagram(kind="umbel", count=5, angle=40).segments
    assert np.ptp(rays.start[1:], axis=0).max() == 0
    across, up, _ = (rays.end - rays.start)[1:].T
    assert sorted(np.degrees(np.arctan2(across, up))) == pytest.approx([-40, -20, 0, 20, 40], abs=1e-3)


def test_older_flowers_are_larger_and_further_on():
    raceme = diagram(kind="raceme", count=12, stages=(0, 3)).organs
    upward = np.argsort(raceme.position[:, 1])
    assert list(dict.fromkeys(raceme.kind[upward])) == [Organ.POD, Organ.FRUIT, Organ.FLOWER, Organ.BUD]
    assert np.all(np.diff(diagram(kind="monochasium", levels=6).organs.size) < 0)


def test_a_flat_plant_lies_in_the_plane():
    for kind in (*KINDS, "five_part"):
        stems = Inflorescence(kind=kind, flat=True, stalks=3, shoots=2, variation=1).build(1).segments
        assert np.abs(stems.end[:, 2]).max() < 1e-5


def test_leaves_and_more_stalks_leave_the_first_head_alone():
    def flowers(**keys):
        organs = Inflorescence(kind="umbel", **keys).build(3).organs
        return organs.position[organs.kind == Organ.FLOWER]

    assert np.array_equal(flowers(stalks=4, foliage=Foliage(basal=9, stem=1))[:13], flowers())


def test_too_many_levels_are_refused():
    (fault,) = Inflorescence(kind="umbel", count=10, levels=20).check()
    assert fault.path == ("levels",)
    assert "fits is 5." in fault.message


def edges(low, high):
    return st.sampled_from([low, high]) | st.floats(low, high)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    st.builds(
        Inflorescence,
        kind=st.sampled_from([*KINDS, "five_part"]), levels=st.integers(0, 2), count=st.integers(1, 4),
        angle=edges(0, 180), reach=edges(0, 4), ratio=edges(0.01, 1), stalk=edges(0, 0.99), stalks=st.integers(1, 2),
        shoots=st.integers(0, 2), bend=edges(-360, 360), curve=edges(-180, 180), variation=edges(0, 1),
        flat=st.booleans(), one_sided=edges(0, 1), facing=edges(0, 1),
        foliage=st.builds(Foliage, length=edges(0, 3), angle=edges(0, 150), leaflets=st.integers(1, 4)),
    )
)  # fmt: skip
def test_any_keys_give_a_sound_skeleton(layer):
    stems, _, organs = layer.build(0)
    assert all(np.isfinite(part).all() for part in (*stems, *organs))
    assert np.allclose(np.linalg.norm(organs.heading, axis=1), 1, atol=1e-3)
    assert organs.size.min() >= 0
