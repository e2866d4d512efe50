"""`mathscape schema`."""

from mathscape.cli.console import show


def command() -> None:
    """Print the JSON Schema of scenes, with which an editor completes and checks them."""
    from mathscape.scene.schema import schema_text

    show(schema_text().rstrip())
