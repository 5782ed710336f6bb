"""Load cases, and the combinations that factor them and add them up."""

from collections.abc import Mapping
from typing import NamedTuple

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.model.loads import Load
from handcalc.model.moving import MovingLoad

Factors = Mapping[str, Expr]
"""Of one combination, by load case."""


class Share(NamedTuple):
    """A load as it was written, with the factor of its case."""

    case: str
    factor: Expr
    load: Load


@record
class FactoredLoad:
    """Loads of one shape in one place, which add into one."""

    shares: tuple[Share, ...]

    @property
    def total(self) -> Load:
        rows = ([share.factor * size for size in share.load.sizes] for share in self.shares)
        return self.shares[0].load.resized([tidy(add_up(sizes)) for sizes in zip(*rows, strict=True)])


@record
class LoadCases:
    loads: tuple[tuple[str, Load], ...]
    """Each load as it was written, after the name of its case."""
    combinations: Mapping[str, Factors]
    asked: str | None = None
    moving: tuple[MovingLoad, ...] = ()
    """As they were written."""

    @property
    def worked(self) -> str:
        """The name of the combination that was asked for, or else of the first."""
        return self.asked or next(iter(self.combinations))

    @property
    def factored(self) -> list[FactoredLoad]:
        alike: dict[object, list[Share]] = {}
        for case, factor in self.combinations[self.worked].items():
            for load in (load for own, load in self.loads if own == case and factor != 0):
                alike.setdefault(_shape(load), []).append(Share(case, factor, load))
        return [FactoredLoad(tuple(shares)) for shares in alike.values()]

    @property
    def totals(self) -> tuple[Load, ...]:
        totals = (each.total for each in self.factored)
        return tuple(load for load in totals if any(size != 0 for size in load.sizes))

    @property
    def moving_totals(self) -> tuple[MovingLoad, ...]:
        factors = self.combinations[self.worked]
        return tuple(load.factored(factors[load.case]) for load in self.moving if factors.get(load.case, 0))


def _shape(load: Load) -> tuple[Load, bool]:
    """A uniform load is kept apart from a varying one, as the tables list them."""
    return load.resized([S.Zero] * len(load.sizes)), len(set(load.sizes)) == 1
