import shlex

import numpy as np
import pytest
from PIL import Image

from mathscape.keeping.variations import axis_of


def cells(path, rows, columns, lines=1):
    sheet, down = np.asarray(Image.open(path)), 120 + 19 * lines + 16
    assert sheet.shape[:2] == (37 + rows * down, 12 + columns * 172)
    return [sheet[37 + row * down :, 12 + at * 172 :][:down, :160] for row in range(rows) for at in range(columns)]


@pytest.mark.parametrize(
    "arguments, shape, first",
    [
        (["--seeds", "4-5,9", "--columns", 3], (1, 3), "--seed 4"),
        (["--layer", "left", "--seeds", "1-2", "--columns", 1], (2, 1), "--set layers.left.seed=1"),
        (["--vary", "turn=10..30:3", "--seed", 8, "--columns", 3], (1, 3), "--seed 8 --set turn=10"),
        (
            ["--vary", "background=rgb(9, 9, 9),tan", "--seeds", "1-3"],
            (2, 3, 2),
            "--set 'background=rgb(9, 9, 9)' --seed 1",
        ),
    ],
)
def test_each_cell_is_labelled_and_is_what_its_command_renders(cli, garden, tmp_path, arguments, shape, first):
    *commands, path = cli("explore", "garden.yaml", *arguments).lines
    assert commands[0] == f"mathscape render garden.yaml {first}" and path == "garden-explore.png"
    found = cells(tmp_path / path, *shape)
    for cell, line in zip(found, commands, strict=True):
        cli(*shlex.split(line)[1:], "-o", "alone.png")
        assert (cell[:120] == np.asarray(Image.open(tmp_path / "alone.png"))).all()
    assert len({cell[:120].tobytes() for cell in found}) == len({cell[120:].tobytes() for cell in found}) == len(found)


def test_by_default_it_shows_twelve_seeds_and_a_layer_seed_leaves_the_others_alone(command, garden, tmp_path):
    assert len(command("explore", "garden.yaml", "--layer", "right").stdout.splitlines()) == 13
    found = cells(tmp_path / "garden-explore.png", 3, 4)
    assert len({cell[:120, :50].tobytes() for cell in found}) == 1
    assert len({cell[:120, 90:].tobytes() for cell in found}) == 12


@pytest.mark.parametrize(
    "text, values",
    [
        ("a=0..1", ["0", "0.25", "0.5", "0.75", "1"]),
        ("a=100..-100:3", ["100", "0", "-100"]),
        ("a=0..1/3:3", ["0", "0.166666667", "0.333333333"]),
        ("a=1e-9..3e-9:3", ["0.000000001", "0.000000002", "0.000000003"]),
        ("a=[0, 1], {b: 2, c: 3},'x,y',#fff", ["[0, 1]", "{b: 2, c: 3}", "'x,y'", "#fff"]),
        ("a=../b.map", ["../b.map"]),
    ],
)
def test_values_are_lists_or_ranges(text, values):
    assert axis_of(text) == ("a", values)


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["--vary", "turn"], "KEY=A,B,C"),
        (["--vary", "trun=1,2"], "Did you mean 'turn'"),
        (["--vary", "layers.left.opacity=1,7"], "opacity"),
        (["--vary", "turn=1..2:1"], "from 2 to"),
        (["--vary", "turn=1,2", "--vary", "turn=3"], "varied twice"),
        (["--layer", "lfet"], "Did you mean 'left'"),
        (["--seeds", "1-5000"], "400 at most"),
        (["--seeds", ""], "--seeds"),
        (["--seed", 3], "--seeds"),
        (["--size", "20000x20000"], "--size 2886x2886 fits"),
        (["-o", "garden.yaml"], "names no format"),
    ],
)
def test_a_wrong_call_is_refused_and_writes_nothing(cli, garden, tmp_path, arguments, words):
    assert words in cli("explore", "garden.yaml", *arguments, status=2).stderr
    assert list(tmp_path.iterdir()) == [garden]


def test_it_says_when_nothing_varies_and_the_sheet_carries_its_first_cell(cli, tmp_path):
    (tmp_path / "a.yaml").write_text("layers: [{type: group, background: red}]")
    assert "All the cells are the same" in cli("explore", "a.yaml", "--seeds", "5-6").stderr
    text = cli("extract", "a-explore.png").stdout
    assert "first cell" in text and "seed: 5" in text and "size: [480, 270]" in text
