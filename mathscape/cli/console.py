"""Results go to standard output and messages to standard error. Users' text cannot steer the terminal."""

import sys
from typing import TextIO

from mathscape.scene.messages import printable


def show(result: object) -> None:
    """Print a result."""
    _write(sys.stdout, str(result))


def say(message: object) -> None:
    """Print a message."""
    _write(sys.stderr, str(message))


def _write(stream: TextIO, text: str) -> None:
    text = "\n".join(map(printable, text.split("\n")))
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
