"""Noticing that files have changed.

Asking a few files for their status costs next to nothing. Unlike the system's notifications, it also sees a save
by rename, a replaced folder, the target of a link, and a file on a shared or network disk.
"""

import os
import threading
from collections.abc import Callable, Iterable
from pathlib import Path

_INTERVAL = 0.015

Stamp = tuple[int, int, int, int] | None


def stamps(paths: Iterable[Path]) -> dict[Path, Stamp]:
    return {path: _stamp(path) for path in paths}


def _stamp(path: Path) -> Stamp:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def watch(path: Path, read: Callable[[], Iterable[Path]], stop: threading.Event) -> None:
    """Call `read` now and after each change, until `stop`. It returns the other files that matter."""
    seen: dict[Path, Stamp] = {}
    last = stamps([path])
    while not stop.wait(_INTERVAL):
        now = stamps(last)
        # A file is left alone until it has stopped changing, so that half a save is not read.
        if now == last != seen:
            paths = {path, *read()}
            # A file that is new here may have changed since it was read, so it is read once more.
            seen = {path: now[path] for path in paths if path in now}
            now = stamps(paths)
        last = now
