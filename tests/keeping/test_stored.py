"""What each release wrote must open in this one, and give the same picture. Never rewrite the files in stored/."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import mathscape
from mathscape.keeping.difference import distances

STORED = Path(__file__).parent / "stored"
RELEASES = sorted(STORED.iterdir())
PICTURES = [path for path in sorted(STORED.glob("*/*")) if path.suffix not in (".yaml", ".lock")]


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_a_stored_lock_holds_and_still_tells_which_layer_was_edited(cli, edit, tmp_path, release):
    shutil.copytree(release, tmp_path, dirs_exist_ok=True)
    cli("verify")
    edit(tmp_path / "flags.yaml", "crimson", "navy")
    report = cli("verify", status=1).stdout
    assert "layer inner: edited" in report and "band" not in report and "renderer" not in report


@pytest.mark.parametrize("picture", PICTURES, ids=lambda path: f"{path.parent.name}{path.suffix}")
def test_the_scene_in_a_stored_picture_gives_that_picture(cli, picture):
    cli("extract", picture, "-o", "again.yaml")
    stored = np.asarray(Image.open(picture.with_suffix(".png")).convert("RGBA"))
    assert distances(stored, mathscape.render("again.yaml").array()).max() <= 1


def test_fields_that_a_later_release_adds_to_a_lock_are_passed_over(cli, edit, tmp_path):
    shutil.copytree(RELEASES[0], tmp_path, dirs_exist_ok=True)
    edit(tmp_path / "mathscape.lock", "[[picture]]", 'later = 1\n[[picture]]\nlater = "too"')
    edit(tmp_path / "mathscape.lock", "{ keys", "{ later = [2], keys")
    assert cli("verify").lines[0] in ("flags.yaml: identical", "flags.yaml: within tolerance")
