"""Loads that travel along the structure."""

from dataclasses import replace
from itertools import accumulate

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record


@record
class MovingLoad:
    """A train of `axles`, or else a `udl`. Sizes are downward, and already multiplied by `factor`."""

    axles: tuple[Expr, ...] = ()
    """From left to right."""
    spacing: tuple[Expr, ...] = ()
    reversible: bool = False
    udl: Expr = S.Zero
    length: Expr | None = None
    """Of the udl. With none, it covers whichever parts are worst."""
    case: str = ""
    factor: Expr = S.One

    def offsets(self, is_reversed: bool = False) -> tuple[Expr, ...]:
        """How far each axle is to the right of the first-listed one."""
        sign = -1 if is_reversed else 1
        return tuple(tidy(sign * offset) for offset in accumulate(self.spacing, initial=S.Zero))

    @property
    def ways(self) -> tuple[bool, ...]:
        """The values of `is_reversed` to try. A train that is its own mirror image has one."""
        is_symmetric = (self.axles, self.spacing) == (self.axles[::-1], self.spacing[::-1])
        return (False, True) if self.reversible and not is_symmetric else (False,)

    def factored(self, factor: Expr) -> "MovingLoad":
        axles = tuple(tidy(factor * axle) for axle in self.axles)
        return replace(self, axles=axles, udl=tidy(factor * self.udl), factor=factor)
