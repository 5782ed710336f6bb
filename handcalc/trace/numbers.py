"""Writes exact values as a book prints them: −77.78, 10/EI, −wL²/12."""

from collections.abc import Mapping
from dataclasses import field, replace
from functools import cached_property

from handcalc.algebra import Expr, Mul, S, Samples, estimate, factors, like_terms, tidy
from handcalc.basics.records import record
from handcalc.trace.exact_values import as_fraction, is_rigidity, monomial, positive_first, top_and_bottom
from handcalc.trace.formula import Formula, Negative, Number, fraction, product, signed, whole
from handcalc.trace.rounding import WHOLE_FIGURES, Figures, figures_before_point

_DECIMALS = 3
_MOST_FIGURES = 7

Factors = list[tuple[Expr, int]]


@record
class Numbers:
    decimals: int | None = None
    """None gives every number the same significant `figures`."""
    longest_fraction: int = 0
    """The most digits that a denominator may have before its fraction gives way to a decimal."""
    lengths: frozenset[Expr] = frozenset()
    """These symbols are written last in a product, which gives wL² and not L²w."""
    samples: Samples = field(default_factory=dict, compare=False)
    keeps_figures: bool = False
    """Five figures at least, however few `decimals` there are."""
    figures: Figures = field(default_factory=Figures, compare=False)
    tabulated: Mapping[Expr, Number] = field(default_factory=dict, compare=False)
    """Sizes that a table has printed to its own last place, and that look the same wherever they stand."""
    rough: bool = False
    """Values follow from a rounded table, so one that ends at its fifth figure does so by chance."""
    _written: dict[Expr, Formula] = field(default_factory=dict, init=False, compare=False)
    """A working writes the same few values many times."""

    def result(self, value: Expr) -> Formula:
        if value not in self._written:
            self._written[value] = self._result(value)
        return self._written[value]

    def _result(self, value: Expr) -> Formula:
        if value.is_Rational and (value.q == 1 or not self._fits(value, self.longest_fraction)):
            return self.decimal(value)
        if value.is_number and not self.longest_fraction:
            return self.decimal(value)
        coefficient, found = factors(value)
        coefficient, parts = self._turned_positive(coefficient, list(found))
        if self._reads_well_exactly(coefficient, parts):
            return as_fraction(coefficient, tuple(parts), self.lengths)
        return self._with_decimals(coefficient, parts)

    def datum(self, value: Expr) -> Formula:
        """A value of the problem keeps every digit it was given with, and 1.7EI stays a decimal."""
        coefficient, rest = value.as_coeff_Mul()
        if (rest == 1 or (rest.is_Symbol and is_rigidity(rest))) and (places := _places_to_end(coefficient)):
            number = Number(abs(coefficient), places)
            return signed(-1 if coefficient < 0 else 1, number * monomial(rest, self.lengths))
        if value.is_Integer and abs(value.p) < 10**_MOST_FIGURES:
            return whole(value.p)
        return self.coefficient(value)

    def coefficient(self, value: Expr) -> Formula:
        """A number that multiplies others keeps its figures, however few decimals the results have."""
        return self.result(value) if self.decimals is None else self._for_factors.result(value)

    @cached_property
    def _for_factors(self) -> "Numbers":
        return replace(
            self, decimals=None if (self.decimals or 0) <= _DECIMALS else self.decimals, keeps_figures=True
        )

    def decimal(self, number: Expr) -> Formula:
        size = estimate(number, {})
        if size == 0:
            return Number(S.Zero)
        magnitude = number if size > 0 else -number
        if magnitude in self.tabulated:
            written = self.tabulated[magnitude]
            size *= written.value != 0
        elif self.decimals is None:
            written = Number(magnitude, figures=self.figures, rough=self.rough)
        else:
            written = Number(magnitude, self._places(magnitude, self.decimals))
        return Negative(written) if size < 0 else written

    def _places(self, number: Expr, decimals: int) -> int:
        before_point = figures_before_point(number)
        if before_point > _MOST_FIGURES:
            return WHOLE_FIGURES - before_point
        if self.keeps_figures:
            return max(decimals, WHOLE_FIGURES - before_point)
        return decimals if before_point > 0 else max(decimals, 3 - before_point)

    def _fits(self, number: Expr, digits: int) -> bool:
        return bool(number.q < 10**digits and abs(number.p) < 10 ** (digits + 3))

    def _turned_positive(self, coefficient: Expr, parts: Factors) -> tuple[Expr, Factors]:
        """L − a, not −(a − L)."""
        for index, (part, power) in enumerate(parts):
            if part.is_Add and estimate(part, self.samples) < 0:
                parts[index] = (-part, power)
                coefficient *= (-1) ** abs(power)
        return coefficient, parts

    def _reads_well_exactly(self, coefficient: Expr, parts: Factors) -> bool:
        sums = [(part, power) for part, power in parts if part.is_Add]
        # A sum in a denominator is no tidier in decimals.
        awkward = any(power < 0 for _, power in sums)
        digits = max(self.longest_fraction, 6 if awkward else 0)
        counts = [abs(term.as_coeff_Mul()[0]) for part, _ in sums for term in part.args]
        if not digits or any(count >= 10 ** (digits + 1) for count in counts):
            return False
        return self._fits(coefficient, digits)

    def _with_decimals(self, coefficient: Expr, parts: Factors) -> Formula:
        simple = [(part, power) for part, power in parts if not part.is_Add and not part.is_number]
        coefficient *= Mul(*(part**power for part, power in parts if part.is_number))
        sums = [(part, power) for part, power in parts if part.is_Add and not part.is_number]
        if not sums:
            return self._decimal_term(coefficient, simple)
        above = like_terms(Mul(*(part**power for part, power in sums if power > 0)))
        below = like_terms(Mul(*(part**-power for part, power in sums if power < 0)))
        lead = next(iter(below.values()))
        if len(below) == 1:
            common = Mul(*(part**power for part, power in simple))
            return self._decimal_sum({m * common: c for m, c in above.items()}, coefficient / lead)
        top, bottom = top_and_bottom(tuple(simple), self.lengths)
        numerator = self._decimal_sum(above, coefficient / lead)
        return fraction(
            product([top, numerator] if len(above) > 1 else [numerator, top]),
            bottom * self._decimal_sum(below, 1 / lead),
        )

    def _decimal_term(self, count: Expr, parts: Factors) -> Formula:
        top, bottom = top_and_bottom(tuple(parts), self.lengths)
        return fraction(self.decimal(tidy(count)) * top, bottom)

    def _decimal_sum(self, terms: dict[Expr, Expr], scale: Expr) -> Formula:
        written = [self._decimal_term(count * scale, list(factors(term)[1])) for term, count in terms.items()]
        return positive_first(written)


def _places_to_end(number: Expr) -> int:
    """The decimal places after which the number ends; 0 for a whole number and for one that runs on."""
    return next((n for n in range(13) if 10**n % number.q == 0), 0) if abs(number.p) < 10**10 else 0
