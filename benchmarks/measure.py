"""Timing whole processes."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple


class Call(NamedTuple):
    words: list[str]
    environment: dict[str, str] | None = None


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def mathscape(*words: object, **environment: str) -> Call:
    return Call([sys.executable, "-m", "mathscape", *map(str, words)], environment)


def cost(call: Call, folder: Path) -> Cost:
    """Wall time and peak resident memory."""
    environment = {**os.environ, **(call.environment or {})}
    # An installed package has its bytecode, so a checkout must be allowed to write it.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    with open(folder / "log.txt", "w") as log:
        start = time.perf_counter()
        process = subprocess.Popen(call.words, cwd=folder, env=environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status:
        sys.exit(f"{' '.join(call.words)} failed:\n{(folder / 'log.txt').read_text()}")
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


def in_turn(calls: list[Call], folder: Path, runs: int) -> list[Cost]:
    """The median of each call. They take turns, so that a busy machine slows all alike."""
    rounds = [[cost(call, folder) for call in calls] for _ in range(runs)]
    return [Cost(*map(statistics.median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]
