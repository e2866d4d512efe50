"""Write the reference pictures anew: python -m tests.reference [--missing] [PATTERN...]

With no pattern, all of them, and pictures that no case has are deleted. With --missing, only those that do not exist.
Those written are laid out in build/reference/, to be looked at before they are committed.
"""

import argparse
from fnmatch import fnmatch

import numpy as np

from mathscape.formats.sheet import Cell, sheet
from tests.reference.cases import all_cases
from tests.reference.pictures import FOLDER, REPORTS, painted, path_of, read, write

COLUMNS, CELLS = 10, 80

parser = argparse.ArgumentParser("python -m tests.reference", description=__doc__)
parser.add_argument("patterns", nargs="*", metavar="PATTERN", help="Names, such as 'ifs.*'.")
parser.add_argument("--missing", action="store_true", help="Leave the pictures that exist alone.")
arguments = parser.parse_args()

cases = [case for case in all_cases() if any(fnmatch(case.name, each) for each in arguments.patterns or ["*"])]
if not cases:
    parser.error("no case has such a name")
cells = []
for case in cases:
    path = path_of(case)
    if not (arguments.missing and path.exists()):
        pixels = painted(case)
        if not path.exists() or not np.array_equal(pixels, read(path)):
            print("changed" if path.exists() else "new", case.name)
            write(path, pixels)
            cells.append(Cell(pixels, case.name.split(".", 1)))
if not arguments.patterns and not arguments.missing:
    for path in sorted(set(FOLDER.iterdir()) - set(map(path_of, cases))):
        print("deleted", path.stem)
        path.unlink()
for page, start in enumerate(range(0, len(cells), CELLS), start=1):
    write(REPORTS / f"written-{page}.png", sheet(cells[start : start + CELLS], COLUMNS))
    print(REPORTS / f"written-{page}.png")
