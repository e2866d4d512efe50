"""`mandelbrot`, `julia`, `newton` and `formula`, as scenes."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mathscape

SEAHORSES = "{type: mandelbrot, id: set, view: {center: [-0.745, 0.11], width: 0.0192}, iterations: 2000, samples: 1}"


@pytest.fixture
def scene(tmp_path):
    def write(*layers, size=(60, 40), background="white"):
        path = tmp_path / "scene.yaml"
        lines = [f"size: {list(size)}", f"background: {background}", "layers:", *(f"- {layer}" for layer in layers)]
        path.write_text("\n".join(lines), encoding="utf-8")
        return path

    return write


@pytest.fixture
def picture(scene):
    return lambda *layers, **keys: np.asarray(mathscape.render(scene(*layers, **keys))).astype(int)


@pytest.fixture
def counts(scene, tmp_path):
    def export(keys, **others):
        mathscape.export(scene(f"{{id: set, {keys}}}", **others), "set", tmp_path / "counts.npy")
        return np.load(tmp_path / "counts.npy")

    return export


@pytest.mark.parametrize("env", [{}, {"NUMBA_CPU_NAME": "generic"}])
def test_exported_counts_have_row_0_on_top_and_minus_1_inside(scene, command, tmp_path, env):
    command("export", scene(SEAHORSES, size=(96, 54)), "--layer", "set", "-o", "counts.npy", env=env)
    rows, columns = np.mgrid[:54, :96]
    c = -0.745 + (columns + 0.5 - 48) * 0.0002 + 1j * (0.11 - (rows + 0.5 - 27) * 0.0002)
    z, expected = 0 * c, np.full(c.shape, -1)
    for count in range(1, 2001):
        z = np.where(expected < 0, z * z + c, 0)
        expected[np.abs(z) > 2] = count
    found = np.load(tmp_path / "counts.npy")
    assert found.dtype == np.int32
    # A last-place difference in c changes a few long, chaotic orbits.
    assert (found == expected).mean() > 0.995 and (found == -1).any()


def test_the_hundredth_digit_of_the_centre_counts(counts):
    here = counts("type: mandelbrot, view: {center: [0, 1], width: 6e-100}")
    above = counts(f"type: mandelbrot, view: {{center: [0, 1.{'0' * 99}1], width: 6e-100}}")
    assert here.min() > 250 and here.std() > 0.5
    assert np.array_equal(above[10:], here[:-10]) and not np.array_equal(above, here)


def test_nothing_jumps_where_perturbation_takes_over(picture):
    shallow, deep = (
        picture(f"{{type: julia, c: i, view: {{center: [0, 1], width: {w}}}}}") for w in (1e-9, 0.99999e-9)
    )
    assert np.abs(shallow - deep).mean() < 0.2


def test_colours_hold_steady_through_a_zoom(picture):
    view = "view: {{center: [-0.7756837680, 0.1364673683], width: {}}}"
    frames = [picture(f"{{type: mandelbrot, {view.format(1e-3 * 0.995**n)}}}") for n in range(8)]
    assert np.abs(np.diff([frame.mean() for frame in frames])).max() < 1


def test_a_deep_view_is_the_same_in_any_window(scene):
    path = scene("{type: mandelbrot, emboss: 0.5, line_width: 0.01, view: {center: [0, 1], width: 1e-60}}")
    part = mathscape.render(path, region=(23, 11, 20, 9), threads=1)
    assert np.array_equal(np.asarray(mathscape.render(path))[11:20, 23:43], part)


def test_inside_or_outside_can_be_transparent_with_a_smooth_edge(picture):
    disc = "type: julia, c: 0, view: {width: 4}"
    inside = picture(f"{{{disc}, colors: transparent, inside_color: gold}}", background="transparent")
    outside = picture(f"{{{disc}, inside_color: transparent}}", background="transparent")
    assert inside[..., 3].sum() / 255 == pytest.approx(np.pi * 15**2, rel=0.01)
    assert np.abs(inside[..., 3] + outside[..., 3] - 255).max() <= 1
    assert len(np.unique(inside[..., 3])) > 5
    assert (inside[inside[..., 3] > 0][:, :3] == (255, 215, 0)).all()


def test_a_set_can_mask_another_layer(picture):
    mask = "{type: julia, id: disc, c: 0, colors: transparent, visible: false}"
    shown = picture(mask, "{type: group, background: red, mask: disc}")
    assert shown[20, 30, :3].tolist() == [255, 0, 0] and shown[0, 0, :3].tolist() == [255, 255, 255]


def test_an_outline_is_as_wide_as_it_says(picture):
    keys = "type: julia, c: 0, view: {width: 3}, colors: transparent, inside_color: transparent, outline_color: red"
    rim = picture(f"{{{keys}, line_width: 0.02}}", size=(150, 150), background="transparent")[..., 3] / 255
    assert rim.sum() == pytest.approx(2 * np.pi * 50 * 3, rel=0.1)


def test_bands_follow_the_counts(picture, counts):
    keys = "type: mandelbrot, samples: 1, smooth: false, period: 1, colors: [black, white], inside_color: red"
    bands, found = picture(f"{{{keys}}}"), counts(keys)
    assert np.array_equal(bands[..., 1], 255 * ((found > 0) & (found % 2 == 1)))


@pytest.mark.parametrize("c", ["-0.8+0.156i", "−0.8 + 0.156i", "0.156*i - 4/5", "[-4/5, 1.56e-1]", '["=-0.8", 0.156]'])
def test_any_way_of_writing_c(picture, c):
    assert np.array_equal(picture(f"{{type: julia, c: {c}}}"), picture("{type: julia, c: [-0.8, 0.156]}"))


def test_a_formula_is_compiled_once(scene, command, tmp_path):
    env = {"MATHSCAPE_CACHE": str(tmp_path / "cache")}
    for number, compiles in (("0.1", True), ("0.2", False)):
        path = scene(f"{{type: formula, id: set, map: z² + c + {number}, bailout: 2}}")
        done = command("export", path, "--layer", "set", "-o", "counts.npy", env=env)
        kernels = list((tmp_path / "cache").rglob("*formula.advance*"))
        assert len(kernels) == 1 and (np.load(tmp_path / "counts.npy") == -1).any()
        assert ("Compiling" in done.stderr) == compiles


def test_a_formula_is_a_julia_set_once_c_is_given(counts):
    keys = "c: -1, iterations: 50, view: {center: [0, 0], width: 5}"
    assert np.array_equal(counts(f"type: formula, map: z^2 + c, bailout: 2, {keys}"), counts(f"type: julia, {keys}"))


def test_newton_gives_each_root_its_colour(picture, scene, command):
    layer = "{type: newton, id: n, colors: [red, lime, blue], shade: 0, emboss: 0, view: {center: [0, 0], width: 3}}"
    shown = picture(layer)
    assert [shown[row, column, :3].tolist() for row, column in ((20, 50), (3, 20), (37, 20))] == (
        255 * np.eye(3)
    ).tolist()
    facts = json.loads(command("inspect", scene(layer), "--layer", "n", "--json").stdout)
    np.testing.assert_allclose(facts["roots"], [[1, 0], [-0.5, 0.75**0.5], [-0.5, -(0.75**0.5)]], atol=1e-12)


def test_newton_in_the_plane_of_c(counts):
    found = counts(
        "type: newton, polynomial: z³ + (c−1)*z − c, view: {center: [0.31, 1.62], width: 0.3}", size=(61, 41)
    )
    assert found[20, 30] == -1 and 0.9 < (found > 0).mean() < 1


@pytest.mark.parametrize(
    ("keys", "at", "words"),
    [
        ("type: mandelbrot, view: {width: 1e-130}", "1e-130", "The least is 1e-120"),
        ("type: mandelbrot, family: cubic, view: {width: 1e-20}", "1e-20", "Precision runs out"),
        ("type: julia, family: rational, view: {width: 6e-14}", "6e-14", "Across 60 pixels the least is 8.4e-14"),
        ("type: newton, view: {width: 1e-20}", "1e-20", "Precision runs out"),
        ("type: formula, view: {center: [1000, 0], width: 1e-12}", "1e-12", "Precision runs out"),
        ("type: mandelbrot, power: 3", "3", "family: rational"),
        ("type: julia, c: 0.3+0.5j", "j}", "-0.8 + 0.156i"),
        ("type: julia, c: 1/0", "1/0", "no larger than"),
        ("type: formula, map: z^2 + cc", "cc", "Did you mean 'c'?"),
        ("type: formula, map: z = z^2 + c", "z =", "Delete 'z ='"),
        ("type: formula, map: __import__(z)", "__i", "Unknown function"),
        ("type: formula, map: z.real", ".real", "Unexpected"),
        ("type: formula, map: floor(z)", "z)", "a real number is needed"),
        ("type: formula, bailout: '|z| > 2'", "|z", "abs(z)"),
        ("type: formula, bailout: abs(z)", "abs", "no condition"),
        ("type: formula, constants: {z: 1}", "1}", "already has a meaning"),
        ("type: newton, polynomial: sin(z)", "sin", "type: formula"),
        ("type: newton, polynomial: z^2 + 1/z", "/", "not give a polynomial"),
        ("type: newton, polynomial: z^9^9 - 1", "^9^", "64 at most"),
        ("type: newton, polynomial: 2*z - 1", "2*", "higher power"),
        ("type: newton, start: 1", "1}", "Delete `start`"),
    ],
)
def test_faults_point_at_their_cause(scene, keys, at, words):
    with pytest.raises(mathscape.SceneError) as caught:
        np.asarray(mathscape.render(scene(f"{{{keys}}}")))
    column = f"- {{{keys}}}".rindex(at) + 1
    assert f"scene.yaml:4:{column}:" in str(caught.value) and words in str(caught.value)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from([("formula", "map"), ("formula", "bailout"), ("newton", "polynomial"), ("cobweb", "map")]),
    st.recursive(
        st.sampled_from(["z", "z", "c", "x", "last", "i", "0", "2", "0.5", "1e308"]),
        lambda part: (
            st.builds("({} {} {})".format, part, st.sampled_from([*"+-*/^%<", "and"]), part)
            | st.builds("{}({})".format, st.sampled_from(["-", "abs", "sqrt", "floor", "re", "not"]), part)
            | st.builds("{}({}, {}, {})".format, st.sampled_from(["if", "clamp", "smoothstep"]), part, part, part)
        ),
        max_leaves=6,
    ),
)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_any_formula_loads_or_gets_a_message_at_its_key(where, text):
    try:
        mathscape.load({"layers": [{"type": where[0], where[1]: text}]})
    except mathscape.SceneError as error:
        assert where[1] in str(error)
