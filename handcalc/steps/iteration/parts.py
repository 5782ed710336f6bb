"""Takes common factors out of a row of moments, so that a table holds plain numbers."""

import math
from collections.abc import Sequence
from fractions import Fraction

from handcalc.algebra import Add, Expr, Integer, Mul, S, Samples, add_up, estimate, factors, tidy
from handcalc.basics.records import record
from handcalc.sheet import Notation
from handcalc.steps.iteration.rounding import sampled
from handcalc.trace.formula import Formula, whole
from handcalc.trace.text import Text, text

_MOST_TABLES = 3


@record
class Part:
    """The moments are `values` × `factor` × 10^`power`."""

    values: list[Expr]
    factor: Expr = S.One
    power: int = 0

    @property
    def scale(self) -> Expr:
        return self.factor * Integer(10) ** self.power

    def largest(self, samples: Samples) -> float:
        return max(abs(estimate(value, samples)) for value in self.values)

    def in_units(self, places: int, samples: Samples) -> list[Fraction]:
        return [sampled(value, samples) * 10**places for value in self.values]

    def in_thousands(self) -> "Part":
        """With a power of ten taken out too, if the numbers are very large or very small."""
        largest = self.largest({})
        power = 0 if 0.01 <= largest < 1e5 else 3 * math.floor(math.log10(largest) / 3)
        return Part([value / Integer(10) ** power for value in self.values], self.factor, power)


def in_units_of(notation: Notation, part: Part) -> Text:
    """Nothing for a table whose entries carry their own symbols."""
    if part.factor != 1:
        power: Formula = whole(10) ** part.power if part.power else whole(1)
        return text(", as multiples of ", power * notation.numbers.result(part.factor))
    if notation.symbolic or any(value.free_symbols for value in part.values):
        return ()
    return text(", in ", text(whole(10) ** part.power, "\u00a0") if part.power else "", notation.units.moment)


def split(values: Sequence[Expr]) -> list[Part] | None:
    """One part for each unlike factor, or None where there would be too many."""
    first = next((value for value in values if value != 0), None)
    if first is None:
        return []
    common = Mul(*(part**power for part, power in factors(first)[1] if part.free_symbols))
    counts = [tidy(value / common) for value in values]
    if all(count.is_number for count in counts):
        return [Part(counts, common)]
    terms: dict[Expr, list[list[Expr]]] = {}
    for column, value in enumerate(values):
        top, bottom = value.as_numer_denom()
        for term in Add.make_args(top.expand()) if value != 0 else ():
            count, parts = factors(tidy(term / bottom))
            factor = Mul(*(part**power for part, power in parts if part.free_symbols))
            count *= Mul(*(part**power for part, power in parts if not part.free_symbols))
            terms.setdefault(factor, [[] for _ in values])[column].append(count)
    found = [Part([add_up(counts) for counts in row], factor) for factor, row in terms.items()]
    return found if len(found) <= _MOST_TABLES else None
