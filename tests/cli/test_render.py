"""`mathscape render`, as a user runs it."""

import os
import pty
import subprocess
import sys
from contextlib import suppress

import numpy as np
import pytest
import tifffile
from PIL import Image

import mathscape
from mathscape.formats.provenance import read_record

SCENE = """\
mathscape: 1
title: Two panels
size: [96, 64]
background: "#336699"
layers:
  - {type: group, id: left, panel: [0, 0, 0.5, 0.5], background: orange}
  - {type: group, id: veil, panel: [0.25, 0.25, 0.5, 0.5], background: "#c83264", opacity: 0.5}
"""
FILM = SCENE.replace("[0, 0, 0.5, 0.5]", "[=time/2, 0, 0.5, 0.5]") + "animation: {seconds: 1, fps: 4}\n"


@pytest.fixture(autouse=True)
def scenes(tmp_path):
    (tmp_path / "scene.yaml").write_text(SCENE)
    (tmp_path / "film.yaml").write_text(FILM)


def pixels(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGBA"))


def test_the_picture_is_named_after_the_scene_and_lands_in_the_current_folder(command, tmp_path):
    (here := tmp_path / "élan vital").mkdir()
    done = command("render", tmp_path / "scene.yaml", cwd=here)
    assert done.stdout == "scene.png\n"
    assert "\x1b" not in done.stderr
    picture = pixels(here / "scene.png")
    assert picture.shape == (64, 96, 4)
    assert picture[0, 0].tolist() == [0x33, 0x66, 0x99, 255]
    assert picture[-1, 0].tolist() == [255, 165, 0, 255]
    assert os.fsencode(tmp_path) not in (here / "scene.png").read_bytes()


def test_size_seed_set_and_region_reach_the_picture_and_its_record(command, tmp_path):
    flags = "--size 200x100 --seed 5 --set layers.left.background=lime --region 10,40,150,60 --threads 1 --no-cache"
    command("render", "scene.yaml", *flags.split(), "-o", "new/folder/part.PNG")
    scene = mathscape.load(
        tmp_path / "scene.yaml", size=(200, 100), seed=5, overrides={"layers.left.background": "lime"}
    )
    assert np.array_equal(pixels(tmp_path / "new/folder/part.PNG"), mathscape.render(scene).array()[40:, 10:160])
    record = read_record(tmp_path / "new/folder/part.PNG")
    assert (record["scene"], record["region"]) == (scene.resolved, [10, 40, 150, 60])


def test_paper_at_a_dpi_in_sixteen_bits(command, tmp_path):
    command("render", "scene.yaml", "--size", "A4", "--dpi", 50, "--bits", 16, "-o", "sheet.tif")
    with tifffile.TiffFile(tmp_path / "sheet.tif") as file:
        assert file.pages[0].resolution == (50, 50)
        assert file.asarray().shape == (585, 413, 3)
        assert file.asarray()[0, 0].tolist() == [0x3333, 0x6666, 0x9999]


def test_several_scenes_seeds_and_frames_into_a_folder(command, tmp_path):
    done = command("render", "scene.yaml", "film.yaml", "--seeds", "3,7-8", "-o", "out/")
    names = [f"scene-{seed}.png" for seed in (3, 7, 8)]
    names += [f"film-{frame:04}-{seed}.png" for seed in (3, 7, 8) for frame in range(4)]
    assert done.stdout.split() == [f"out/{name}" for name in names]
    assert read_record(tmp_path / "out/film-0002-7.png")["scene"]["seed"] == 7


def test_a_frame_alone_is_the_same_file_as_in_the_sequence(command, tmp_path):
    command("render", "film.yaml", "-o", "all/%03d.png")
    command("render", "film.yaml", "--frame", 2, "-o", "one/%03d.png")
    assert os.listdir(tmp_path / "one") == ["002.png"]
    assert (tmp_path / "one/002.png").read_bytes() == (tmp_path / "all/002.png").read_bytes()


def test_one_picture_of_a_film_says_how_to_get_the_rest(command):
    assert "-o film.mp4" in command("render", "film.yaml", "-o", "100%done.png").stderr


def test_a_layer_that_draws_nothing_is_warned_of_also_from_the_cache(command, tmp_path, picture_cache):
    (tmp_path / "scene.yaml").write_text(SCENE + "  - {type: lsystem, preset: koch_curve, at: [5, 5], height: 0.1}\n")
    for _ in range(2):
        assert "scene.yaml:8:5: warning: This layer draws nothing" in command("render", "scene.yaml").stderr


def test_a_cached_render_writes_the_same_bytes_without_numba(command, tmp_path, picture_cache):
    command("render", "scene.yaml", "-o", "first.png")
    imports = command("render", "scene.yaml", "-o", "second.png", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "mathscape.rendering.still" in imports
    assert not any(f" {library}\n" in imports for library in ("numba", "scipy", "rich", "av", "distributed"))
    assert (tmp_path / "first.png").read_bytes() == (tmp_path / "second.png").read_bytes()


def test_a_first_run_on_a_terminal_explains_the_compile_and_shows_a_bar(tmp_path):
    ours, theirs = pty.openpty()
    settings = {**os.environ, "MATHSCAPE_CACHE": str(tmp_path / "cache"), "TERM": "xterm"}
    call = [sys.executable, "-m", "mathscape", "render", "scene.yaml"]
    with subprocess.Popen(call, cwd=tmp_path, env=settings, stdout=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        # Linux ends a terminal's output with an error.
        with open(ours, "rb", buffering=0) as terminal, suppress(OSError):
            while text := terminal.read(4096):
                shown += text
        assert process.stdout.read() == b"scene.png\n"
    assert shown.count(b"Compiling for this machine") == 1
    assert b"100%" in shown


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("scene.yaml -o old.bmp", "End it with one of .png"),
        ("scene.yaml -o old.webp --size 20000x100", "the largest of this shape is 16383x81"),
        ("scene.yaml -o old.jpg --bits 16", "JPEG has only 8 bits"),
        ("scene.yaml -o old.mp4", "animation: {seconds"),
        ("scene.yaml -o old.png --plotter", "needs an .svg file"),
        ("scene.yaml -o old.png --region 90,0,10,10", "does not lie within the 96x64 picture"),
        ("scene.yaml -o old.png --region 1,2,3", "X,Y,WIDTH,HEIGHT"),
        ("scene.yaml -o old.png --layer vail", "Did you mean 'veil'?"),
        ("scene.yaml -o old.png --seeds 9-1", "rising ranges"),
        ("scene.yaml -o old.png --seeds 1-999999999999", "100,000 seeds at most"),
        ("scene.yaml -o old-{sead}.png", "Did you mean 'seed'?"),
        ("scene.yaml film.yaml -o old.png", "would both be written to old.png"),
        ("scene.yaml missing.yaml", "missing.yaml"),
        ("film.yaml -o old.png --frame 4", "Choose from 0 to 3"),
        ("film.yaml -o old.gif --frame 1", "is a video"),
    ],
)
def test_a_wrong_call_is_refused_and_writes_nothing(command, tmp_path, arguments, words):
    (tmp_path / "old.png").write_text("old")
    assert words in command("render", *arguments.split(), status=2).stderr
    assert sorted(os.listdir(tmp_path)) == ["film.yaml", "old.png", "scene.yaml"]
    assert (tmp_path / "old.png").read_text() == "old"
