"""`mathscape import`."""

import numpy as np
import pytest

import mathscape

SYSTEMS = """\
Corner { ; by a friend
  .5 0 0 .5 0 0 .33
  .5 0 0 .5 1 0 .33
  .4 0 0 .4 0 1 .34
}
Short {
  .5 0 0 .5 0
}
Runaway { 2 0 0 2 1 1 1 }
../corner (3D) {
  .3 0 0 0 .3 0 0 0 .3 0 0 0 .5
  .3 0 0 0 .3 0 0 0 .3 1 1 1 .1
}
"""


def is_drawn(path):
    return (np.asarray(mathscape.render(mathscape.load(path, size=(200, 200))))[..., :3] < 250).any()


def test_broken_entries_are_named_and_the_rest_import(command, tmp_path):
    (tmp_path / "mine.IFS").write_text(SYSTEMS)
    done = command("import", "mine.IFS", "-o", "out/scenes")
    assert done.stdout.split() == ["out/scenes/corner.yaml", "out/scenes/corner-2.yaml"]
    assert "mine.IFS:7:1: 'Short' is not imported" in done.stderr
    assert "mine.IFS:9:1: 'Runaway' is not imported. Map 1 stretches" in done.stderr
    assert "mine.IFS:11:1: warning: '../corner': The weights add up to 0.6" in done.stderr
    assert "Imported 2 of 4 entries." in done.stderr
    text = (tmp_path / "out/scenes/corner.yaml").read_text()
    assert "# by a friend" in text and "- [0.4, 0, 0, 0.4, 0, 1, 0.34]" in text
    assert is_drawn(tmp_path / "out/scenes/corner.yaml")


def test_an_edited_scene_is_kept_unless_forced(command, tmp_path):
    (tmp_path / "curves.l").write_text("Zigzag {\nAngle 8\nAxiom F\nF=F+F--F+F\n}\n")
    command("import", "curves.l")
    scene = tmp_path / "curves/zigzag.yaml"
    original = scene.read_text()
    assert is_drawn(scene)
    scene.write_text(original + "# mine\n")
    assert "--force" in command("import", "curves.l", status=2).stderr and scene.read_text().endswith("# mine\n")
    command("import", "curves.l", "--force")
    assert scene.read_text() == original


@pytest.mark.parametrize(
    ("name", "words"),
    [("empty.ifs", "has no entries"), ("fire.map", "colors: fire.map"), ("absent.l", "There is no file")],
)
def test_a_wrong_file_is_refused(command, tmp_path, name, words):
    (tmp_path / "empty.ifs").touch()
    assert words in command("import", name, "-o", "out", status=2).stderr
    assert not (tmp_path / "out").exists()
