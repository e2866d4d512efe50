"""Libraries that are installed only with an extra."""

from importlib import import_module
from typing import Any

from mathscape.core.faults import Fault


def required(module: str, extra: str, purpose: str) -> Any:
    """The module, or a Fault that names the extra which brings it."""
    try:
        return import_module(module)
    except ImportError:
        raise Fault(
            f"{purpose} needs the extra mathscape[{extra}]. Install mathscape again with it: "
            f'in its folder, run pip install ".[{extra}]".'
        ) from None
