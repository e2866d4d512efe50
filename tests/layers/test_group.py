"""Groups as panels, with captions."""

import numpy as np
import pytest

import mathscape


def picture(*layers, size=(120, 60)):
    return np.asarray(mathscape.render({"size": list(size), "layers": list(layers)}))


def test_a_panel_is_a_small_canvas():
    julia = {"type": "julia"}
    shown = picture({"type": "group", "panel": [0.5, 0.25, 0.5, 0.75], "layers": [julia]}).astype(int)
    # The dither belongs to the canvas, so it may differ by a level.
    assert np.abs(shown[:45, 60:] - picture(julia, size=(60, 45))).max() <= 1
    assert (shown[45:] == 255).all() and (shown[:, :60] == 255).all()


def test_panels_meet_without_gap_or_overlap():
    thirds = [{"type": "group", "panel": [n / 3, 0, 1 / 3, 1], "background": "#0008"} for n in range(3)]
    assert np.ptp(picture(*thirds, size=(100, 10))[..., 0]) <= 1


def test_a_caption_takes_a_band_under_the_layers_or_lies_over_them():
    caption = {"text": "Poincaré", "color": "blue", "height": 0.1}
    under = picture({"type": "group", "background": "red", "caption": caption})
    assert (under[:44, :, :3] == (255, 0, 0)).all() and (under[44:, :, 2] == 255).all() and under[44:, :, 0].min() < 200
    over = picture({"type": "group", "background": "red", "caption": caption | {"at": [0.5, 0.5]}})
    assert np.flatnonzero(over[..., 2].any(axis=1))[[0, -1]] == pytest.approx([24, 30], abs=1)


def test_a_long_caption_shrinks_to_its_panel():
    shown = picture({"type": "group", "panel": [0.25, 0, 0.5, 1], "caption": {"text": "wide " * 20, "height": 0.2}})
    assert (shown[:, :29] == 255).all() and (shown[:, 91:] == 255).all() and shown.min() < 255


def test_faults_and_warnings(tmp_path, command):
    (tmp_path / "s.yaml").write_text(
        "layers: [{type: group, panel: [0, 0, 0, 1]}, {type: group, panel: [1, 0, 1, 1]}, {type: group, caption: 木}]",
        encoding="utf-8",
    )
    messages = command("validate", "s.yaml", status=2).stderr
    assert all(words in messages for words in ("must be above 0", "wholly off the canvas", "has no '木'"))
