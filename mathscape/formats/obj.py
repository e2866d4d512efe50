"""Wavefront OBJ meshes."""

from typing import BinaryIO

from mathscape.core.arrays import Array

_ROWS_AT_ONCE = 50_000


def write_obj(file: BinaryIO, vertices: Array, triangles: Array) -> None:
    """(n, 3) vertices, and (m, 3) indices of them from 0."""
    for line, rows in ((b"v %.7g %.7g %.7g\n", vertices), (b"f %d %d %d\n", triangles + 1)):
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            part = rows[start : start + _ROWS_AT_ONCE]
            file.write(line * len(part) % tuple(part.ravel().tolist()))
