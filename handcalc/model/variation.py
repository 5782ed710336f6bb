"""The values that one symbol may take."""

from decimal import Decimal

from handcalc.algebra import Expr, S
from handcalc.basics.records import record


@record
class Variation:
    """Those that were `listed`, as they were written, or else so many steps from the first."""

    count: int
    listed: tuple[str, ...] = ()
    first: Expr = S.Zero
    step: Expr = S.Zero

    def value(self, index: int) -> str:
        if self.listed:
            return self.listed[index]
        size = self.first + index * self.step
        ends = size.is_Rational and 10**15 % size.q == 0
        return f"{Decimal(size.p) / size.q:f}" if ends else str(size)
