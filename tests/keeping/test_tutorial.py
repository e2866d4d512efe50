"""docs/tutorial.md, word for word: `sh` is run, `yaml` and `diff` edit the scene, and `text` must have been printed."""

import json
import re
import shlex
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import numpy as np
from PIL import Image

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def test_the_tutorial_leads_to_a_locked_and_committed_piece(cli, preview, git_identity, picture_cache, monkeypatch):
    def run(line):
        words = shlex.split(line, comments=True)
        if words[0] == "cd":
            return monkeypatch.chdir(words[1]) or ""
        if words[0] == "git":
            return subprocess.run(words, check=True, capture_output=True, text=True).stdout
        assert words[0] == "mathscape"
        if words[1] == "preview":
            # It would paint each edit a second time, so it is asked only for its first sight of the scene.
            with preview(*words[2:], cwd=Path.cwd()) as url:
                return first_sight(url)
        done = cli(*words[1:], status=int(line.endswith("# exit status 1")))
        assert "warning" not in done.stderr
        return done.stdout

    scene, printed = Path("tarn.yaml"), ""
    for kind, block in re.findall(r"^```(\w+)\n(.*?)^```", TUTORIAL.read_text(encoding="utf-8"), re.M | re.S):
        if kind == "sh":
            printed = "".join(map(run, block.splitlines()))
        elif kind == "text":
            assert block in printed
        elif kind == "yaml":
            scene.write_text(scene.read_text().partition("\n")[0] + "\n" + block)
        else:
            old, new = (line[1:] for line in block.splitlines(keepends=True))
            assert old in scene.read_text()
            scene.write_text(scene.read_text().replace(old, new))

    assert run("git status --short") == "" and "mathscape.lock" in run("git ls-files")
    assert all(Path(name).exists() for name in re.findall(r"`([\w-]+\.png)`", TUTORIAL.read_text(encoding="utf-8")))
    assert np.array_equal(np.asarray(Image.open("card.png")), np.asarray(Image.open("again.png")))


def first_sight(url):
    state = {"serial": ""}
    while "scene" not in state:
        with build_opener(ProxyHandler({})).open(f"{url}state?seen={state['serial']}") as response:
            state = json.load(response)
        assert not state["error"]
    return state["scene"]["title"]
