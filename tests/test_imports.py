"""The directions in which the packages may import each other."""

import ast
from pathlib import Path

import pytest

SOURCE = Path(__file__).parents[1] / "mathscape"
MAY_IMPORT = {
    "core": set(),
    "models": {"core"},
    "paint": {"core"},
    "layers": {"core", "models", "paint"},
    "formats": {"core", "models", "paint"},
    "scene": {"core", "paint", "layers", "formats"},
    "rendering": {"core", "paint", "layers", "formats", "scene"},
    "keeping": {"core", "paint", "layers", "formats", "scene", "rendering"},
    "preview": {"core", "paint", "layers", "formats", "scene", "rendering", "keeping", "api"},
    "cli": {"core", "models", "paint", "layers", "formats", "scene", "rendering", "keeping", "preview", "api"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{name.name}" for name in node.names)
        elif isinstance(node, ast.Import):
            yield from (name.name for name in node.names)


def test_every_package_has_a_rule():
    assert {path.parent.name for path in SOURCE.glob("*/__init__.py")} == set(MAY_IMPORT)


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_a_package_imports_only_those_beneath_it(package):
    allowed = {package, *MAY_IMPORT[package]}
    assert [
        (str(path.relative_to(SOURCE)), name)
        for path in (SOURCE / package).rglob("*.py")
        for name in imports(path)
        if name.startswith("mathscape.") and name.split(".")[1] not in allowed
    ] == []


def test_nothing_draws_from_a_stream_of_random_numbers():
    for path in SOURCE.rglob("*.py"):
        assert not any(name.split(".")[0] == "random" for name in imports(path)), path
        assert "np.random" not in path.read_text(encoding="utf-8"), path
