"""How large a derivation may grow. Plain grammars are predicted; the others are stopped on the way."""

import math
from collections.abc import Sequence

import numpy as np

from mathscape.core.arrays import Array
from mathscape.core.faults import Fault
from mathscape.models.lsystem.grammar import Grammar, Rule

MAX_SYMBOLS = 20_000_000
MAX_VALUES = 20_000_000
MAX_PARTS = 10_000_000
#: Symbols read in all the steps together, each counted once more for every rule that is tried on it.
MAX_WORK = 100_000_000


class Budget:
    """The limits for one grammar. `parts` is how many stems and organs each symbol draws."""

    def __init__(
        self,
        grammar: Grammar,
        parts: Sequence[int] | None = None,
        max_parts: int = MAX_PARTS,
        max_symbols: int = MAX_SYMBOLS,
    ) -> None:
        alphabet = grammar.alphabet
        self._codes = {symbol: code for code, symbol in enumerate(alphabet)}
        self._arities = np.array([symbol.arity for symbol in alphabet])
        self._parts, self._max_parts = np.array(parts or [0] * len(alphabet)), max_parts
        self._tries = np.ones(len(alphabet))
        for rule in grammar.rules:
            self._tries[self._codes[rule.subject.symbol]] += (not rule.is_certain) + len(rule.outcomes) - 1
        self._grammar, self._max_symbols = grammar, max_symbols

    def excess(self, census: Array, work: float = 0.0) -> str | None:
        """Which limit a word with so many of each symbol passes, if any."""
        for amount, limit, what in (
            (census.sum(), self._max_symbols, "symbols"),
            ((census * self._arities).sum(), MAX_VALUES, "parameters"),
            ((census * self._parts).sum(), self._max_parts, "stems and organs"),
            (work, MAX_WORK, "tries of a rule"),
        ):
            if amount > limit:
                return f"{limit:,} {what}"
        return None

    def work(self, census: Array) -> float:
        """The cost of rewriting such a word once."""
        return float((census * self._tries).sum())

    def is_predictable(self) -> bool:
        """Whether the grammar's growth can be told from counts alone."""
        rules = (*self._grammar.rules, *self._grammar.drawing_rules)
        has_cuts = any(symbol.name in self._grammar.cuts for symbol in self._codes)
        return not has_cuts and all(rule.is_certain and len(rule.outcomes) == 1 for rule in rules)

    def predict(self, steps: float) -> Fault | None:
        """The refusal that a derivation would meet, if that can be foretold."""
        if not self.is_predictable():
            return None
        grammar = self._grammar
        grow, finish = self._offspring(grammar.rules), self._offspring(grammar.drawing_rules)
        census = np.bincount([self._codes[module.symbol] for module in grammar.axiom], minlength=len(self._codes))
        work, fits, last_excess = 0.0, -1, None
        for step in range(math.ceil(steps) + 1):
            if excess := self.excess(census, work):
                return refusal(steps, excess, fits)
            last_excess = self.excess(_after(census, finish))
            fits = fits if last_excess else step
            work, census = work + self.work(census), _after(census, grow)
        return refusal(steps, last_excess, fits) if last_excess else None

    def _offspring(self, rules: tuple[Rule, ...]) -> tuple[Array, Array]:
        """Pairs of a symbol and one that it becomes."""
        successors = {symbol: [symbol] for symbol in self._codes}
        successors |= {rule.subject.symbol: [module.symbol for module in rule.outcomes[0].successor] for rule in rules}
        pairs = [(self._codes[old], self._codes[new]) for old, word in successors.items() for new in word]
        parents, heirs = np.array(pairs, np.int64).reshape(-1, 2).T
        return parents, heirs


def _after(census: Array, offspring: tuple[Array, Array]) -> Array:
    return np.bincount(offspring[1], census[offspring[0]], len(census))


def refusal(steps: float, excess: str, fits: int) -> Fault:
    """The fault for too many steps."""
    cure = f"The largest `steps` that fits is {fits}." if fits >= 0 else "Shorten the axiom or the drawing rules."
    return Fault(f"{steps:g} steps need more than the limit of {excess}. {cure}", ("steps",))
