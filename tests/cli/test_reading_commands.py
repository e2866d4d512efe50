"""`validate`, `inspect`, `presets` and `schema`, through the real command."""

import json

import pytest

import mathscape
from mathscape.scene.schema import scene_schema

KOCH = """\
size: [64, 48]
params: {n: 2}
layers:
  - type: group
    id: plate
    mask: stencil
    layers: [{type: lsystem, id: koch, preset: koch_curve, steps: =n}]
  - {type: group, id: stencil, visible: false}
"""


@pytest.fixture(autouse=True)
def koch(tmp_path):
    (tmp_path / "koch.yaml").write_text(KOCH)


def test_validate_goes_through_all_the_files(command, tmp_path):
    (tmp_path / "bad.yaml").write_text("sead: 1\nsun: {elevation: 91}\n")
    done = command("validate", "bad.yaml", "koch.yaml", "none.yaml", status=2)
    assert done.stdout == "koch.yaml: valid\n"
    places = [line.split(" ")[0] for line in done.stderr.splitlines() if not line.startswith(" ")]
    assert places == ["bad.yaml:1:1:", "bad.yaml:2:18:", "none.yaml:"]


def test_validate_looks_at_later_frames(command, tmp_path):
    (tmp_path / "film.yaml").write_text("animation: {}\nsun: {elevation: =91*time}\nlayers: [{type: group}]")
    assert "At frame 95" in command("validate", "film.yaml", status=2).stderr


def test_inspect_lists_the_graph(command):
    assert [line.split() for line in command("inspect", "koch.yaml").stdout.splitlines()] == [
        ["64x48,", "seed", "0"],
        ["plate", "group", "mask", "stencil"],
        ["koch", "lsystem"],
        ["stencil", "group", "hidden"],
    ]
    layers = json.loads(command("inspect", "koch.yaml", "--json").stdout)["layers"]
    assert [(layer["id"], layer["inputs"]) for layer in layers] == [("plate", ["koch"]), ("koch", []), ("stencil", [])]


def test_inspect_reports_a_layer(command):
    facts = json.loads(command("inspect", "koch.yaml", "--layer", "koch", "--json", "--set", "n=3").stdout)
    xmin, ymin, xmax, ymax = facts["bounds"]
    assert facts["segments"] == facts["word"].count("F") == 4**3
    assert (ymax - ymin) / (xmax - xmin) == pytest.approx(3**0.5 / 6, rel=1e-5)
    assert "segments: 16\n" in command("inspect", "koch.yaml", "--layer", "koch").stdout
    assert "'koch'" in command("inspect", "koch.yaml", "--layer", "kock", status=2).stderr


def test_a_printed_preset_is_a_scene_that_means_the_same(command, tmp_path):
    assert "\n  koch_curve " in command("presets").stdout
    (tmp_path / "mine.yaml").write_text(command("presets", "lsystem", "fir").stdout, encoding="utf-8")
    named = mathscape.load({"layers": [{"type": "lsystem", "preset": "fir"}]})
    assert mathscape.load(tmp_path / "mine.yaml").spec == named.spec
    assert "'koch_curve'" in command("presets", "koch_curv", status=2).stderr


def test_schema(command):
    assert json.loads(command("schema").stdout) == json.loads(json.dumps(scene_schema()))


@pytest.mark.parametrize("arguments", [["--help"], ["schema"], ["validate", "all.yaml"]])
def test_quick_commands_import_no_compiler(command, tmp_path, arguments):
    (tmp_path / "all.yaml").write_text("""
      layers:
        - {type: sky}
        - {type: clouds}
        - {type: mountains, id: range}
        - {type: water, on: range}
        - {type: scatter, on: range, of: {type: matrix_tree, preset: spruce}}
        - {type: ridges}
        - {type: dereffye_tree}
        - {type: symmetric_tree, ratio: self_contact}
        - {type: inflorescence, preset: umbel}
        - {type: lsystem, preset: fir}
        - {type: ifs, preset: barnsley_fern}
        - {type: formula}
        - {type: newton}
        - {type: orbit_diagram}
        - {type: three_body}
    """)
    lines = command(*arguments, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "argparse" in imported and not imported & {"numba", "scipy"}
