"""Fractal scenery from a short YAML file."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mathscape.core.version import __version__

if TYPE_CHECKING:
    from mathscape.api import Picture, export, render
    from mathscape.models.ifs.relatives import in_relative
    from mathscape.scene.messages import SceneError
    from mathscape.scene.scene import Scene, load

__all__ = ["Picture", "Scene", "SceneError", "__version__", "export", "in_relative", "load", "render"]

# Imported on first use, so that each command starts with only what it needs.
_HOMES = {
    "Picture": "mathscape.api",
    "export": "mathscape.api",
    "render": "mathscape.api",
    "in_relative": "mathscape.models.ifs.relatives",
    "Scene": "mathscape.scene.scene",
    "load": "mathscape.scene.scene",
    "SceneError": "mathscape.scene.messages",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'mathscape' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
