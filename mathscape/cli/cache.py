"""`mathscape cache`."""

from typing import Annotated, Literal

from mathscape.cli.arguments import Argument, Option
from mathscape.cli.console import show


def command(
    action: Annotated[Literal["show", "clear"], Argument(metavar="show|clear", help="By default, show.")] = "show",
    kernels: Annotated[bool, Option("--kernels", help="Clear the compiled code too.")] = False,
) -> None:
    """Show where the disk cache is and how much it holds, or clear it."""
    from mathscape.core.entries import kernel_entries
    from mathscape.core.faults import Fault
    from mathscape.rendering.cache import picture_entries

    if kernels and action != "clear":
        raise Fault("--kernels goes with clear: mathscape cache clear --kernels")
    for name, entries, cleared in (("pictures", picture_entries(), True), ("kernels", kernel_entries(), kernels)):
        if entries is None:
            show(f"{name}: not kept. Set MATHSCAPE_CACHE to a folder of your own that others cannot write to.")
            continue
        if action == "clear" and cleared:
            entries.clear()
        files, size = entries.usage()
        limit = f"of {entries.limit / 1e6:,.0f} MB" if entries.limit else "(turned off)"
        show(f"{name}: {size / 1e6:,.1f} MB {limit}, {files:,} file{'s' * (files != 1)}, in {entries.folder}")
