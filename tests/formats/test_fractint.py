"""Fractint's container, .ifs entries and palettes, in files written for these tests."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mathscape
from mathscape.cli.import_ import converted
from mathscape.core.faults import Fault
from mathscape.formats import fractint_ifs, fractint_lsystem
from mathscape.formats.fractint_entries import entries, text_lines
from mathscape.formats.fractint_map import read_map
from mathscape.formats.fractint_scene import FileNames

seeded = settings(max_examples=120, derandomize=True, deadline=None, database=None)


def read(body, header=""):
    (entry,) = entries(f"Sample {header} {{\n{body}\n}}".encode())
    return fractint_ifs.layer_keys(entry)


def test_the_container():
    text = """stray words
    A&b'c(3D) = { 1 ; a } in a comment
      2}
    comment { no } { no } ifs:other { no }
    Open {
    Next{3}
    Last {
    """
    assert [(e.name, e.line, e.header, e.body, bool(e.damage)) for e in entries(text.encode())] == [
        ("A&b'c", 2, "(3D) =", ((2, "1"), (3, "2")), False),
        ("Open", 5, "", (), True),
        ("Next", 6, "", ((6, "3"),), False),
        ("Last", 7, "", (), True),
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp437"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_of_any_age(encoding, end):
    (entry,) = entries(f"Café {{ ; by Zoë{end}1 2{end}}}".encode(encoding))
    assert (entry.name, entry.notes, entry.body) == ("Café", ("by Zoë",), ((2, "1 2"),))


def test_control_z_ends_a_file():
    assert [entry.name for entry in entries(b"A {1}\n\x1aB {2}")] == ["A"]


def test_numbers_are_one_stream():
    keys, warnings = read(".5,0, 0 +.5 -.25\n1e-1 .5 .5 0 0\n.5 1. 0 .5")
    assert keys["maps"] == [[0.5, 0, 0, 0.5, -0.25, 0.1, 0.5], [0.5, 0, 0, 0.5, 1, 0, 0.5]] and not warnings


def test_rows_without_weights_and_rows_in_space():
    assert np.shape(read(".3 0 0 .3 1 0\n" * 7)[0]["maps"]) == (7, 6)
    assert np.shape(read(".3 0 0 0 .3 0 0 0 .3 1 0 0 .5\n" * 2, "(3d)")[0]["maps"]) == (2, 13)


@pytest.mark.parametrize(
    ("written", "played", "warnings"),
    [
        ([0.33, 0.33, 0.33], [0.33, 0.33, 0.33], 0),
        ([0.2, 0.3, 0.1], [0.2, 0.3, 0.5], 1),
        ([0.6, 0.6, 0.3], [0.6, 0.4], 2),
        ([0.5, -0.2, 0.4, 0.1], [0.5, 0.2, 0.3], 2),
        ([1, 1, 2], [0.25, 0.25, 0.5], 1),
    ],
)
def test_weights_are_the_ones_that_fractint_plays(written, played, warnings):
    keys, said = read("\n".join(f".4 0 0 .4 {index} 0 {weight}" for index, weight in enumerate(written)))
    assert [row[6] for row in keys["maps"]] == pytest.approx(played) and len(said) == warnings


def test_the_view_frames_the_part_that_the_points_visit():
    assert "view" not in read(".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5")[0]
    view = read(".9 0 0 .9 0 0 .8\n.9 0 0 .9 1 1 .2")[0]["view"]
    assert view["width"] < 8.5 and max(view["center"]) < 4


@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        ("", 1, "no numbers"),
        (".5 0 0 .5 0 0 .5\n.5 0 O .5 0 0 .5", 3, "'O' is not a number"),
        (".5 0 0 .5 0 0 .5\n.5 0 0 .5 0", 3, "12 numbers, but each map needs 7"),
        (".3 0 0 0 .3 0 0 0 .3 1 0 0 1", 2, "write (3D)"),
    ],
)
def test_a_broken_entry_names_its_line(body, line, words):
    with pytest.raises(Fault, match=re.escape(words)) as caught:
        read(body)
    assert caught.value.path == (line,)


def test_names_are_safe_and_distinct():
    names, given_names = FileNames(), ["Kites&Darts", "../../up", "Été", "ETE", "ete-2", "CON", "…", "-rf", "x" * 400]
    stems = [names.take(name).removesuffix(".yaml") for name in given_names]
    assert stems == ["kites-darts", "up", "ete", "ete-2", "ete-2-2", "con-entry", "entry", "rf", "x" * 60]


def test_a_palette_with_remarks_tabs_and_wild_values():
    colors, warnings = read_map(b"0 0 0 black\r\n255\t128\t0\nsee below\n300 -4 16\nthe end")
    assert colors == ["#000000", "#ff8000", "#ff0010"] and [line for line, _ in warnings] == [3, 4]


def test_a_palette_stops_at_256_colours():
    colors, warnings = read_map(b"1 2 3\n" * 300)
    assert len(colors) == 256 and [line for line, _ in warnings] == [257]


def test_a_palette_serves_as_a_ramp(tmp_path):
    (tmp_path / "flag.map").write_text("255 0 0\n255 255 255\n0 0 255\n")
    pictures = []
    for colors in ("flag.map", "[red, white, blue]"):
        (tmp_path / "scene.yaml").write_text(f"size: [40, 40]\nlayers: [{{type: ifs, vertices: 3, colors: {colors}}}]")
        pictures.append(np.asarray(mathscape.render(tmp_path / "scene.yaml")))
    assert (pictures[0] == pictures[1]).all()


def joined(words, separator, most):
    return st.lists(st.sampled_from(words), max_size=most).map(separator.join)


NUMBERS = ["0", "0", ".5", ".5", "-.3", ".2", "1", "-1", "7", "1e99", "1e-99"]
SCRAPS = [
    "{",
    "}",
    ";",
    "\n",
    " ",
    "(3D)",
    "=",
    "'",
    '"',
    "#",
    ":",
    "\x1b",
    "\x85",
    "é",
    "F",
    "x",
    "[",
    "-",
    "1",
    "null",
]
rows = st.lists(st.sampled_from(NUMBERS), min_size=7, max_size=7).map(" ".join)
bodies = st.lists(rows, max_size=4).map("\n".join) | joined(SCRAPS, "", 6).map("Angle 4\nAxiom F{0}\nF=FF{0}".format)
files = st.binary(max_size=80) | st.builds(
    lambda name, note, body: f"{name} {{ ;{note}\n{body}\n}}".encode(),
    joined(SCRAPS, "", 4).map("{}A".format),
    joined(SCRAPS[2:3] + SCRAPS[4:], "", 5),
    bodies,
)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@seeded
@given(files)
def test_any_file_gives_valid_scenes_or_located_faults(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "imported.yaml"
    for entry in entries(content):
        for reader in (fractint_ifs.layer_keys, fractint_lsystem.layer_keys):
            try:
                text, warnings = converted(entry, reader, "any\nfile")
            except Fault as fault:
                warnings = [(fault.path[0], fault.message)]
            else:
                path.write_text(text, encoding="utf-8")
                assert mathscape.load(path).spec.layers == mathscape.load({"layers": [reader(entry)[0]]}).spec.layers
            assert all(1 <= line <= len(text_lines(content)) and words for line, words in warnings)


@seeded
@given(
    st.binary(max_size=60) | joined(["0", "255", "999", "-1", "1.5", "x", "\n", "\n", "\t"], " ", 30).map(str.encode)
)
def test_any_file_gives_a_palette_or_a_fault(content):
    try:
        colors, _ = read_map(content)
    except Fault as fault:
        assert "not a Fractint palette" in fault.message
    else:
        assert colors and all(re.fullmatch("#[0-9a-f]{6}", color) for color in colors)
