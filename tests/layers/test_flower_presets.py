"""The presets of `inflorescence` and `lsystem`, and both layers through the real command."""

import json
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import mathscape
from mathscape.scene.presets import preset_names

PLANTS = [("inflorescence", name) for name in preset_names("inflorescence")] + [
    ("lsystem", name) for name in ("bush", "fir", "frond", "seaweed", "weed")
]


def layer_of(type_name, preset):
    scene = mathscape.load({"layers": [{"type": type_name, "preset": preset}]})
    assert not scene.warnings
    return scene.spec.layers[0]


@pytest.mark.parametrize(("type_name", "preset"), PLANTS)
def test_no_seed_gives_a_stump_or_a_monster(type_name, preset):
    layer = layer_of(type_name, preset)
    left, bottom, right, top = np.array([layer.skeleton(layer.build(seed), seed).bounds() for seed in range(12)]).T
    assert top.max() < 1.5 * top.min()
    assert np.all(right - left < 2 * top)
    assert np.all(bottom > -0.08 * top)


@pytest.mark.parametrize(
    ("preset", "segments", "dimension"),
    [
        ("koch_curve", 4**5, 1.2619),
        ("koch_snowflake", 3 * 4**5, 1.2619),
        ("sierpinski_arrowhead", 3**6, 1.5850),
        ("heighway_dragon", 2**12, 2),
        ("levy_curve", 2**12, 2),
        ("hilbert_curve", 4**5 - 1, 2),
        ("peano_curve", 9**3 - 1, 2),
        ("gosper_curve", 7**4, 2),
    ],
)
def test_curves(preset, segments, dimension):
    layer = layer_of("lsystem", preset)
    facts = layer.facts(layer.build(0))
    assert (facts["segments"], facts["dimension"]) == (segments, pytest.approx(dimension, abs=0.005))


@pytest.mark.parametrize("preset", ["hilbert_curve", "peano_curve", "gosper_curve"])
def test_a_plane_filling_curve_visits_no_point_twice(preset):
    ends = layer_of("lsystem", preset).build(0).skeleton.segments.end
    assert len(np.unique(ends.round(2) + 0.0, axis=0)) == len(ends)


def test_an_inflorescence_grows_without_a_kernel():
    code = "from mathscape.layers.inflorescence import *; import sys; Inflorescence().build(0); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "numpy" in modules
    assert "numba" not in modules


SIGNAL = """
size: [150, 200]
background: white
layers:
  - type: lsystem
    id: plant
    notation: burns
    axiom: SI[I[A](A)A](I[A](A)A)I[A](A)A
    steps: 3
    flowers: {colors: red}
    rules: |
      S < I -> IS
      S < A -> IF
      S ->
"""


def test_a_signal_reaches_every_tip(command, tmp_path):
    (tmp_path / "signal.yaml").write_text(SIGNAL)
    facts = json.loads(command("inspect", "signal.yaml", "--layer", "plant", "--json").stdout)
    assert (facts["word"], facts["segments"], facts["flowers"]) == ("I[I[IF](IF)IF](I[IF](IF)IF)I[IF](IF)IF", 13, 9)
    command("render", "signal.yaml")
    red, green, _ = np.asarray(Image.open(tmp_path / "signal.png").convert("RGB"), int).transpose(2, 0, 1)
    rows = np.nonzero(red > green + 100)[0]
    assert len(rows) > 300
    assert rows.max() < 100


def test_a_wrong_rule_is_shown_at_its_character(command, tmp_path):
    (tmp_path / "signal.yaml").write_text(SIGNAL.replace("A -> IF", "A -> I[F"))
    assert "signal.yaml:13:17: This '[' is never closed" in command("render", "signal.yaml", status=2).stderr


def test_growth_that_cannot_be_foretold_is_refused_at_its_key(command, tmp_path):
    rules = "F : stage >= 0 -> " + "F" * 300
    (tmp_path / "big.yaml").write_text(f"layers:\n  - type: lsystem\n    steps: 20\n    rules: '{rules}'\n")
    message = command("render", "big.yaml", status=2).stderr
    assert "big.yaml:3:12: " in message
    assert "The largest `steps` that fits is 2." in message


def test_rules_may_be_a_list():
    layers = [{"type": "lsystem", "rules": [{"F -> F+F": 0.5}, {"F -> F-F": 0.5}], "steps": 3}]
    layer = mathscape.load({"layers": layers}).spec.layers[0]
    assert layer.facts(layer.build(0))["segments"] == 8
