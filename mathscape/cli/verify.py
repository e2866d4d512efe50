"""`mathscape verify`."""

from pathlib import Path
from typing import Annotated

from mathscape.cli import options
from mathscape.cli.arguments import Option
from mathscape.cli.console import say, show
from mathscape.cli.locking import Place, holdings_at, report, surveyed
from mathscape.core.faults import Fault

_TOLERANCE = "The root-mean-square difference that passes, in levels of 255. By default 0.5; 0 asks for the same bytes."


def command(
    path: Place = Path(),
    tolerance: Annotated[float | None, Option(metavar="LEVELS", min=0, max=255, help=_TOLERANCE)] = None,
    threads: options.Threads = None,
) -> None:
    """Paint locked scenes again, and say what has changed and why. The exit status is 1 if anything has."""
    from mathscape.keeping.verdict import TOLERANCE, Verdict, judged

    holdings = holdings_at(path)
    if not any(holding.path.exists() for holding in holdings):
        raise Fault(f"There is no {holdings[0].path}. Make it with `mathscape lock`.")
    verdicts: list[Verdict] = []
    for holding in holdings:
        for name, pictures in surveyed(holding, threads):
            if pictures is None:
                show(report(holding.path.parent / name, "cannot be painted"))
                continue
            verdict = judged(holding.lock.get(name, []), pictures, TOLERANCE if tolerance is None else tolerance)
            show(report(holding.path.parent / name, verdict.outcome, verdict.details))
            verdicts.append(verdict)
    count = sum(len(holding.scenes) for holding in holdings)
    if failed := count - sum(verdict.holds for verdict in verdicts):
        say(f"Not as locked: {failed} of {count}. To accept the scenes as they are, run `mathscape lock`.")
        raise SystemExit(1 if len(verdicts) == count else 2)
