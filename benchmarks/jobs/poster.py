"""Peak memory of a 16000×9000 poster, and how its time grows with its pixels. Whole process, layer cache off.

python benchmarks/jobs/poster.py [SCENE] [--width 16000]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LAKE = Path(__file__).parents[2] / "scenes" / "alpine-lake.yaml"


def measure(scene: Path, width: int, folder: str) -> tuple[float, float, float]:
    """Megapixels, seconds and peak megabytes of one render in 16:9."""
    height = width * 9 // 16
    call = ["render", str(scene), "--size", f"{width}x{height}", "--no-cache", "-o", f"{folder}/poster.png"]
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "mathscape", *call], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"The render of {width}x{height} failed.")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return width * height / 1e6, time.perf_counter() - start, peak_bytes / 1e6


def report(scene: Path, width: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure(scene, 320, folder)  # Compiles the kernels.
        runs = [measure(scene, round(width * share), folder) for share in (0.1, 0.1**0.5, 1)]
    for megapixels, seconds, megabytes in runs:
        print(f"poster, {megapixels:.1f} megapixels: {seconds:.1f} s, {megabytes:.0f} MB")
    tenth, whole = runs[1:]
    print(f"poster, peak memory: {whole[2]:.0f} MB (goal under 2000)")
    print(f"poster, time for 10 times the pixels: {whole[1] / tenth[1]:.1f} times (goal at most 10)")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scene", nargs="?", type=Path, default=LAKE)
    parser.add_argument("--width", type=int, default=16000)
    report(**vars(parser.parse_args()))
