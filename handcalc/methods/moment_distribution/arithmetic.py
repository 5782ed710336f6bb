"""The two ways of filling in a table: exactly, or in whole units of its last decimal place."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Protocol, TypeVar

from handcalc.algebra import Expr, Linear, Rational, Samples, add_up, estimate, solve_system, tidy
from handcalc.methods.moment_distribution.network import Network
from handcalc.steps.iteration.rounding import keeping_sum, keeping_sums, sampled

Cell = TypeVar("Cell")


class Arithmetic(Protocol[Cell]):
    def total(self, cells: Iterable[Cell]) -> Cell: ...

    def size(self, cell: Cell) -> float: ...

    def balance(self, unbalanced: Cell, columns: Sequence[int]) -> list[Cell]: ...

    def carry(self, cell: Cell, column: int) -> Cell: ...


class Exact:
    def __init__(self, network: Network, samples: Samples) -> None:
        self.network, self.samples = network, samples

    def total(self, cells: Iterable[Expr]) -> Expr:
        return add_up(cells)

    def size(self, cell: Expr) -> float:
        return abs(estimate(cell, self.samples))

    def balance(self, unbalanced: Expr, columns: Sequence[int]) -> list[Expr]:
        return [tidy(-unbalanced * self.network.share(column)) for column in columns]

    def carry(self, cell: Expr, column: int) -> Expr:
        return tidy(cell * self.network.carries[column][1])


class Rounded:
    def __init__(self, network: Network, samples: Samples, ranks: Sequence[float] = ()) -> None:
        """Of columns with equal shares, the odd unit goes to the highest of `ranks`, or else to the first."""
        self.network, self.samples, self.ranks = network, samples, ranks
        self.shares = {column: sampled(network.share(column), samples) for column in network.shares}
        self.carries = {column: sampled(factor, samples) for column, (_, factor) in network.carries.items()}
        self.lost = False
        """Whether anything has been rounded off."""
        self._balances: dict[tuple[int, ...], list[int]] = {}

    def total(self, cells: Iterable[int]) -> int:
        return sum(cells)

    def size(self, cell: int) -> float:
        return abs(cell)

    def balance(self, unbalanced: int, columns: Sequence[int]) -> list[int]:
        if (key := (unbalanced, *columns)) not in self._balances:
            ranked = sorted(columns, key=self.ranks.__getitem__, reverse=True) if self.ranks else columns
            shares = [-unbalanced * self.shares[column] for column in ranked]
            cells = dict(zip(ranked, self._noted(shares, keeping_sum(shares)), strict=True))
            self._balances[key] = [cells[column] for column in columns]
        return self._balances[key]

    def carry(self, cell: int, column: int) -> int:
        """A half goes to the even digit: every other carry-over ends in one, and they must not drift."""
        top, bottom = cell * self.carries[column].numerator, self.carries[column].denominator
        whole, rest = divmod(top, bottom)
        self.lost = self.lost or bool(rest)
        return whole + (2 * rest + whole % 2 > bottom) if abs(top) >= bottom else 0

    def row(self, values: Sequence[Fraction], groups: Iterable[Sequence[int]]) -> list[int]:
        return self._noted(values, keeping_sums(values, groups))

    def rest_of_series(self, totals: Sequence[int]) -> list[int]:
        """All that the later cycles would add."""
        network = self.network
        rows = [
            Linear(
                {
                    key: Rational(sampled(n, self.samples))
                    for key, n in network.joint_gain(turn).terms.items()
                },
                Rational(sum(totals[column] for column in group)),
            )
            for turn, group in network.free.items()
        ]
        balancing = solve_system(rows, list(network.free))
        return self.row(
            [sampled(gain.at(balancing), self.samples) for gain in network.gains], network.free.values()
        )

    def _noted(self, values: Sequence[Fraction], cells: list[int]) -> list[int]:
        self.lost = self.lost or list(values) != cells
        return cells
