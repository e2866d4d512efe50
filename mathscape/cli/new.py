"""`mathscape new`."""

import shlex
from pathlib import Path
from typing import Annotated

from mathscape.cli.arguments import Argument, Option
from mathscape.cli.console import say, show
from mathscape.keeping.starting import start, template_names


def command(
    path: Annotated[Path, Argument(metavar="PATH", help="NAME.yaml for a scene, or a folder for a project.")],
    template: Annotated[str, Option(metavar="NAME", help=f"One of {', '.join(template_names())}.")] = "landscape",
) -> None:
    """Start a scene or a project from a template, with the schema wired in for editors."""
    written = start(path, template)
    show("\n".join(map(str, written)))
    say(f"Next: mathscape preview {shlex.quote(str(written[0]))}")
