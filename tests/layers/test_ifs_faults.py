"""What the `ifs` layer says to wrong input, and that odd input gives a picture or a message."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mathscape

HALF = "[0.5, 0, 0, 0.5, 0, 0"


def load(tmp_path, *lines):
    """The first of the lines is line 4 of the scene."""
    (tmp_path / "scene.yaml").write_text("\n    ".join(["size: [40, 40]\nlayers:\n  - type: ifs", *lines]))
    return mathscape.load(tmp_path / "scene.yaml")


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        (["maps:", f"- {HALF}]", "- [3, 0, 0, 3, 1, 0]"], 6, "Map 2 stretches lengths by up to 3"),
        (["maps:", "- [1, 0, 0, 1, 1, 0]"], 5, "shrinks nothing"),
        (["maps:", f"- {HALF}]", "- [0.5, 0, 0, 0.5, 1]"], 6, "has 5 numbers. It needs 6"),
        (["maps:", f"- {HALF}, 0.5]", f"- {HALF}]"], 6, "to all or to none"),
        (["maps:", f"- {HALF}, 1]", f"- {HALF}, -0.2]"], 6, "cannot be below 0"),
        (["maps:", f"- {HALF}, 0]"], 4, "Every weight is 0"),
        (["maps:", f"- {HALF}]", "- {scale: 0.5, shift: [1, 0, 0]}"], 6, "in the plane, so write [x, y]"),
        (["maps:", "- {scale: 0.5, triangle: [[0, 0], [1, 0], [0, 1]]}"], 5, "fixes the whole map"),
        (["triangle: [[0, 0], [1, 1], [2, 2]]", "maps: [{triangle: [[0, 0], [1, 0], [0, 1]]}]"], 4, "on one line"),
        (["preset: barnsley_fern", "vertices: 3"], 5, "each give the whole system"),
        (["ratio: 0.4"], 4, "Add `vertices`"),
        (["vertices: 1"], 4, "from 2 to 256"),
        (["vertices: [[0]]"], 4, "A point is [x, y]"),
        (["relative: 190"], 4, "three digits from 1 to 8"),
        (
            ["preset: sierpinski_carpet", "steps: 20"],
            5,
            "8^20 pieces, and the limit is 300,000. The most steps that fit are 6",
        ),
        (["points: 1e12"], 4, "from 1 to 4e9"),
        (["preset: menger_sponge", "points: 1e7"], 5, "at most 100,000"),
        (["method: random", "steps: 3"], 4, "has no `steps`"),
        (["preset: cantor_set", "points: 30"], 5, "`steps: null` undoes"),
        (["fronds: 4", "points: 100"], 5, "no use for this `points`"),
        (["preset: menger_sponge", "color_by: density"], 5, "Only dots"),
        (["steps: 1", "start: [[0, 0, 0], [1, 1, 1]]"], 5, "needs 2 numbers"),
    ],
)
def test_a_fault_is_told_on_its_line(tmp_path, lines, line, words):
    with pytest.raises(mathscape.SceneError) as caught:
        load(tmp_path, *lines)
    assert [(message.line, words in message.text) for message in caught.value.messages] == [(line, True)], caught.value


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["maps:", *[f"- {HALF}, 0.33]"] * 3], None),
        (["maps:", f"- {HALF}, 3]", f"- {HALF}, 1]"], None),
        (["maps:", f"- {HALF}, 0.9]", "- [1.3, 0, 0, 1.3, 1, 1, 0.1]"], None),
        (["maps:", *[f"- {HALF}, 0.3]"] * 3], "add up to 0.9"),
        (["maps:", f"- {HALF}, 1]", "- [9, 0, 0, 9, 1, 1, 0]"], "left out"),
        (["vertices: 3", "turn: 30"], "copies: [{turn: 30}]"),
    ],
)
def test_rounding_is_forgiven_and_a_slip_is_warned_of(tmp_path, lines, words):
    assert [words in warning.text for warning in load(tmp_path, *lines).warnings] == ([True] if words else [])


def test_a_zoom_past_the_last_digit_is_refused(tmp_path):
    with pytest.raises(mathscape.SceneError, match=r"(?s):4:.*narrowest view is 1\.1e-10"):
        np.asarray(mathscape.render(load(tmp_path, "view: {width: 1e-14}")))


def test_only_the_chaos_game_draws_a_figure_without_bounds(tmp_path):
    lines = ["maps:", f"- {HALF}, 0.9]", "- [1.3, 0, 0, 1.3, 1, 1, 0.1]"]
    assert (np.asarray(mathscape.render(load(tmp_path, *lines))) < 250).any()
    with pytest.raises(mathscape.SceneError, match=r":7:.*only on average"):
        np.asarray(mathscape.render(load(tmp_path, *lines, "steps: 3")))


def test_a_heap_of_pieces_is_refused(tmp_path):
    with pytest.raises(mathscape.SceneError, match=r":6:.*the limit is 500"):
        np.asarray(mathscape.render(load(tmp_path, "vertices: 3", "ratio: 0.98", "steps: 9")))


numbers = st.sampled_from([0, 0, 0.5, -0.5, 0.3, 0.9, 1, -1.1, 1e-9]) | st.floats(-1, 1).map(lambda x: round(x, 2))
systems = st.sampled_from([6, 6, 12]).flatmap(
    lambda size: st.lists(st.lists(numbers, min_size=size, max_size=size), min_size=1, max_size=4)
)
ways = st.sampled_from(
    [
        {"points": 300},
        {"points": 150_000, "color_by": "density"},
        {"points": 2000, "color_by": "map", "view": {"width": 0.01}},
        {"method": "deterministic", "dot_size": 0.02},
        {"steps": 2, "height": 0.5},
        {"fronds": 1},
    ]
)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(systems, ways)
def test_any_maps_give_a_picture_or_a_message(maps, way):
    try:
        picture = mathscape.render({"size": [24, 24], "layers": [{"type": "ifs", "maps": maps, **way}]})
        assert np.asarray(picture).shape == (24, 24, 4)
    except mathscape.SceneError as error:
        assert all(message.text.endswith(".") for message in error.messages)
