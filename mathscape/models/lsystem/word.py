"""A derived word, as arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mathscape.core.arrays import Array
from mathscape.models.lsystem.grammar import Symbol


class Word(NamedTuple):
    """A row of symbols.

    symbols  (n,) uint16, indices into the grammar's alphabet
    values   float64, the parameters of all the symbols, one after another
    keys     (n,) int64, the chance key of each, which it keeps from step to step
    growth   (n,) float32, how far a fractional step has grown each; empty if all are whole
    """

    symbols: Array
    values: Array
    keys: Array
    growth: Array

    def value_starts(self, arities: Array) -> Array:
        """Where each symbol's parameters start in `values`, and last where they all end."""
        starts = np.zeros(len(self.symbols) + 1, np.int32)
        if len(self.values):
            np.cumsum(arities[self.symbols], out=starts[1:])
        return starts

    def only(self, kept: Array, arities: Array) -> "Word":
        """The symbols that the mask keeps."""
        values = self.values[np.repeat(kept, arities[self.symbols])] if len(self.values) else self.values
        return Word(self.symbols[kept], values, self.keys[kept], self.growth[kept] if len(self.growth) else self.growth)


def spelled(symbols: Array, values: Array, alphabet: Sequence[Symbol]) -> str:
    """A word as text, such as `B(1)A(2,0.5)`."""
    forms = [name.replace("%", "%%") + f"({','.join(['%.12g'] * arity)})" * (arity > 0) for name, arity in alphabet]
    count = int(np.array([symbol.arity for symbol in alphabet])[symbols].sum())
    # Adding zero turns -0 into 0.
    return "".join(np.array(forms, dtype=object)[symbols]) % tuple((values[:count] + 0.0).tolist())
