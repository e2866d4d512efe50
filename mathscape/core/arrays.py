"""Short names for array types. Shapes and exact types are given where an array is declared."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
Vector = tuple[float, float, float]
#: xmin, ymin, xmax, ymax
Bounds = tuple[float, float, float, float]
