"""The command line. Each command is the function `command` of one module, imported only when it is run."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated, NoReturn

import typer

from mathscape.cli.console import say
from mathscape.core.faults import Fault, suggestion
from mathscape.core.version import FORMAT, __version__
from mathscape.scene.messages import SceneError

#: Each command and its module, in the order of `--help`.
COMMANDS = {
    "render": "render",
    "new": "new",
    "preview": "preview",
    "explore": "explore",
    "validate": "validate",
    "inspect": "inspect",
    "presets": "presets",
    "schema": "schema",
    "export": "export",
    "import": "import_",
    "extract": "extract",
    "lock": "lock",
    "verify": "verify",
    "diff": "diff",
    "cache": "cache",
}


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run a command. The exit status is 0 when done, 2 when the input or the call is wrong, and otherwise 1."""
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    try:
        _application(arguments)(arguments, prog_name="mathscape")
    except (SceneError, Fault) as error:
        _stop(str(error), 2)
    except KeyboardInterrupt:
        _interrupted()
    except MemoryError:
        _stop("There is not enough memory. Try a smaller size, or fewer things in the scene.", 1)
    except OSError as error:
        _stop(f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}.", 1)
    except SystemExit as stop:
        if stop.code == 130:  # Typer's word for Ctrl-C.
            _interrupted()
        raise
    sys.exit(0)


def _application(arguments: list[str]) -> typer.Typer:
    application = typer.Typer(
        help="Fractal scenery from a short YAML file.",
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    application.callback()(_common)
    first = arguments[0] if arguments else "--help"
    if first not in COMMANDS and not first.startswith("-"):
        is_scene = first.endswith((".yaml", ".yml", ".json"))
        advice = f"To paint it: mathscape render {first}" if is_scene else suggestion(first, COMMANDS)
        raise Fault(f"There is no command '{first}'. {advice}")
    for name in [first] if first in COMMANDS else [] if first == "--version" else COMMANDS:
        if find_spec(f"{__name__}.{COMMANDS[name]}") is None:  # UNTIL-ALL-EXIST
            continue
        command = import_module(f"{__name__}.{COMMANDS[name]}").command
        if isinstance(command, typer.Typer):
            application.add_typer(command, name=name)
        else:
            application.command(name)(command)
    return application


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"mathscape {__version__} (format {FORMAT})")
        raise typer.Exit


def _common(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version and exit.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    pass


def _stop(message: str, status: int) -> NoReturn:
    say(message)
    sys.exit(status)


def _interrupted() -> NoReturn:
    say("Interrupted.")
    sys.stdout.flush()
    # Temporary files are gone by now, and an ordinary exit would wait for the threads to finish their work.
    os._exit(1)
