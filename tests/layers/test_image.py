import numpy as np
import pytest
from PIL import Image

import mathscape


def shown(path, size, **keys):
    scene = {"size": size, "background": "transparent", "layers": [{"type": "image", "file": str(path), **keys}]}
    return mathscape.render(scene).array()


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "L", "LA", "P", "1"])
def test_at_its_own_size_a_picture_is_unchanged(mode, tmp_path):
    levels = (np.arange(12 * 20 * 3).reshape(12, 20, 3) * 37 % 256).astype(np.uint8)
    picture = Image.fromarray(levels).convert(mode)
    picture.save(tmp_path / "a.png")
    assert np.array_equal(shown(tmp_path / "a.png", [20, 12]), np.asarray(picture.convert("RGBA")))


def test_it_shrinks_in_linear_light(tmp_path):
    Image.fromarray(np.indices((16, 16)).sum(axis=0) % 2 == 0).save(tmp_path / "a.png")
    assert set(shown(tmp_path / "a.png", [4, 4])[..., 0].ravel()) <= {187, 188}


@pytest.mark.parametrize(
    ("keys", "box"),
    [
        ({}, (0, 0, 40, 20)),
        ({"fit": "contain"}, (10, 0, 30, 20)),
        ({"height": 0.5}, (15, 5, 25, 15)),
        ({"at": [0.25, 0], "height": 0.2}, (8, 16, 12, 20)),
    ],
)
def test_placing(keys, box, tmp_path):
    Image.new("RGB", (7, 7), "red").save(tmp_path / "a.png")
    assert Image.fromarray(shown(tmp_path / "a.png", [40, 20], **keys)).getbbox() == box


def test_a_photograph_is_turned_upright(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.new("RGB", (20, 10), "red").save(tmp_path / "a.jpg", exif=exif)
    assert Image.fromarray(shown(tmp_path / "a.jpg", [20, 20], fit="contain")).getbbox() == (5, 0, 15, 20)


def test_a_file_that_is_cut_short_is_named(tmp_path):
    Image.effect_noise((64, 64), 50).save(tmp_path / "a.png")
    (tmp_path / "a.png").write_bytes((tmp_path / "a.png").read_bytes()[:500])
    with pytest.raises(mathscape.SceneError, match="damaged"):
        shown(tmp_path / "a.png", [8, 8])
