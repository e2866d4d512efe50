"""The scenes in scenes/ and the examples in the manual all render, and its links lead somewhere."""

import re
from pathlib import Path

import numpy as np
import pytest

import mathscape
from mathscape.layers import TYPES

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SCENES = sorted((ROOT / "scenes").rglob("*.yaml"))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def name_of(path):
    return str(path.relative_to(ROOT))


def assert_draws(path):
    width, height = mathscape.load(path).size
    scene = mathscape.load(path, size=(160, max(160 * height // width, 1)), frame=None)
    assert scene.warnings == type(scene.warnings)()
    assert len(np.unique(mathscape.render(scene.at_frame(scene.frame_count // 2)).array().view(np.uint32))) > 2


@pytest.mark.parametrize("path", SCENES, ids=name_of)
def test_a_scene_renders(path):
    assert_draws(path)
    assert len(path.read_text(encoding="utf-8").splitlines()) <= 70


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "yaml")], ids=name_of)
def test_the_scenes_on_a_page_render(page, tmp_path):
    """A block that starts with a comment which names a file is saved under that name, for later ones to use."""
    for picture in (ROOT / "docs" / "pictures").glob("scene-misty-ridges.webp"):
        (tmp_path / "picture.webp").write_bytes(picture.read_bytes())
    for block in blocks(page, "yaml"):
        named = re.match(r"# ([\w/.-]+\.yaml)\b", block)
        path = tmp_path / (named[1] if named else "example.yaml")
        path.parent.mkdir(exist_ok=True)
        path.write_text(block, encoding="utf-8")
        if re.search(r"^layers:", block, re.MULTILINE):
            assert_draws(path)


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_to_files(page):
    links = re.findall(
        r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
    )
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_gallery_shows_every_scene_and_the_reference_every_type():
    gallery = (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8")
    assert [path.name for path in (ROOT / "scenes").glob("*.yaml") if path.name not in gallery] == []
    assert [name for name in TYPES if not (ROOT / "docs" / "pictures" / f"type-{name}.webp").exists()] == []


def test_pictures_are_light_and_in_use():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    for picture in (ROOT / "docs" / "pictures").iterdir():
        assert picture.stat().st_size < 400_000, picture
        assert picture.name in text, picture
