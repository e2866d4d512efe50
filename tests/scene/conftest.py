"""Scenes from text, in a folder of their own."""

from pathlib import Path
from textwrap import dedent

import pytest

import mathscape


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Loads text as scene.yaml. `files` are written beside it, and other arguments go to `load`."""
    monkeypatch.chdir(tmp_path)

    def load(text, files=None, **arguments):
        for name, content in {"scene.yaml": text, **(files or {})}.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content if isinstance(content, bytes) else dedent(content).lstrip("\n").encode())
        return mathscape.load("scene.yaml", **arguments)

    return load


@pytest.fixture
def faults(read):
    """Like `read`, for a wrong scene. Gives each message as `file:line:column: text`."""

    def load(*arguments, **named):
        with pytest.raises(mathscape.SceneError) as caught:
            read(*arguments, **named)
        return [str(message).partition("\n")[0] for message in caught.value.messages]

    return load
