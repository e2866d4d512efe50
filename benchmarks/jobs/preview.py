"""How soon the preview's draft follows a change to one tree in a lake scene: from the save to the picture's bytes."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

GOAL = 0.3
SAVES = 7

LAKE = """\
size: [1920, 1080]
seed: 7
sun: {azimuth: -110, elevation: 17}
layers:
  - type: sky
  - type: clouds
  - {type: mountains, id: range}
  - {type: water, on: range}
  - {type: scatter, id: forest, on: range, count: 20000, of: {type: matrix_tree, preset: spruce}}
  - {type: ridges, id: bank, preset: bank}
  - {type: matrix_tree, id: maple, preset: maple, at: [0.16, 0.05], CHANGE}
  - {type: dereffye_tree, id: shrub, at: [0.72, 0.03], height: 0.25}
  - {type: scatter, id: flowers, on: bank, count: 40, of: {type: inflorescence, preset: umbel}}
  - {type: ifs, id: fern, preset: barnsley_fern, at: [0.9, 0.0], height: 0.3}
"""
CHANGES = {
    "resized": [f"height: {0.5 + save / 50}" for save in range(SAVES)],
    "grown anew": [f"height: 0.66, seed: {save}" for save in range(SAVES)],
}

fetch = build_opener(ProxyHandler({})).open


def next_picture(url: str, last: dict, stages: tuple[str, ...]) -> dict:
    """Wait as the page does for a new picture, and load it."""
    state = last
    while state["stage"] not in stages or state.get("picture") == last.get("picture"):
        state = json.load(fetch(f"{url}state?seen={state['serial']}"))
        if state["error"]:
            sys.exit(state["error"])
    fetch(f"{url}picture/{state['picture']['name']}.png").read()
    return state


def measure(scene: Path, url: str) -> None:
    state = next_picture(url, {"stage": "starting", "serial": ""}, ("done",))
    for name, changes in CHANGES.items():
        drafts, fulls = [], []
        for change in changes:
            start = time.perf_counter()
            scene.write_text(LAKE.replace("CHANGE", change))
            next_picture(url, state, ("draft", "done"))
            drafts.append(time.perf_counter() - start)
            state = next_picture(url, state, ("done",))
            fulls.append(time.perf_counter() - start)
        print(f"preview, one tree {name}, draft: {statistics.median(drafts):.3f} s (goal under {GOAL:g})")
        print(f"preview, one tree {name}, full picture: {statistics.median(fulls):.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        scene = Path(folder, "lake.yaml")
        scene.write_text(LAKE.replace("CHANGE", "height: 0.66"))
        command = [sys.executable, "-m", "mathscape", "preview", str(scene), "--port", "0"]
        uncached = {**os.environ, "MATHSCAPE_CACHE_SIZE": "0"}
        with subprocess.Popen(
            command, env=uncached, text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        ) as run:
            try:
                measure(scene, run.stdout.readline().strip())
            finally:
                run.terminate()
