"""Finds the columns that symmetry makes equal in size, so that rounding does not part them."""

from collections.abc import Sequence
from fractions import Fraction

from handcalc.basics.records import record
from handcalc.methods.moment_distribution.arithmetic import Rounded

_CYCLES = 24
_ALIKE = 1e-7


@record
class Twins:
    sizes: tuple[float, ...]
    """Of the moment in each column, with no rounding. Twins have the very same."""

    @classmethod
    def among(cls, moments: Sequence[float]) -> "Twins":
        sizes = [abs(moment) for moment in moments]
        tolerance, last = _ALIKE * max(sizes), 0.0
        for column in sorted(range(len(sizes)), key=sizes.__getitem__):
            last = sizes[column] = last if sizes[column] - last <= tolerance else sizes[column]
        return cls(tuple(sizes))

    @classmethod
    def of_table(cls, arithmetic: Rounded, start: Sequence[Fraction]) -> "Twins":
        """Balancing every joint at once keeps a symmetry in every cycle, so the series need not end."""
        network, moments = arithmetic.network, [float(moment) for moment in start]
        shares = {column: float(share) for column, share in arithmetic.shares.items()}
        carries = {column: float(factor) for column, factor in arithmetic.carries.items()}
        for _ in range(_CYCLES):
            unbalanced = [(group, sum(moments[i] for i in group)) for group in network.free.values()]
            balance = {i: -moment * shares[i] for group, moment in unbalanced for i in group if i in shares}
            for column, moment in balance.items():
                moments[column] += moment
                if column in carries:
                    moments[network.carries[column][0]] += moment * carries[column]
        return cls.among(moments)

    def evened(self, cells: Sequence[int]) -> list[Fraction]:
        """Twins take their mean size."""
        families: dict[float, list[int]] = {}
        for size, cell in zip(self.sizes, cells, strict=True):
            families.setdefault(size, []).append(abs(cell))
        means = {size: Fraction(sum(own), len(own)) for size, own in families.items() if size}
        return [
            means.get(size, abs(Fraction(cell))) * (-1 if cell < 0 else 1)
            for size, cell in zip(self.sizes, cells, strict=True)
        ]

    def are_parted_in(self, cells: Sequence[int]) -> bool:
        return self.evened(cells) != list(cells)
