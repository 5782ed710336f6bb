"""Virtual work as a sum of terms, and the integrals of products that a member adds to it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from functools import partial
from typing import TYPE_CHECKING

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.statics.curves import Piece, cut_at_haunches
from handcalc.mechanics.statics.forces import handedness, magnitude
from handcalc.model import Member, Problem
from handcalc.sheet import Notation, Sheet
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, ZERO, Bracket, Formula, Integral, Symbol, product, terms_of, total
from handcalc.trace.text import Words

if TYPE_CHECKING:
    from handcalc.model.members.haunched import Haunch


class Source(Enum):
    """What deforms, with the words for its term in the complementary energy."""

    BENDING = "M²/2EI along each member"
    SHEAR = "V²/2GA along each member"
    STRETCH = "N²/2EA along each member that stretches"
    TORSION = "T²/2GJ along each member that twists"
    SPRING = "S²/2k for each spring"
    GROWTH = "each force times its member's free growth"
    TEMPERATURE = "M times the free curvature along each member"
    SETTLEMENT = "the reverse of each reaction times its support's movement"


@record
class Bending:
    """The two moments that a term integrates over the reach of `real`."""

    real: Piece
    unit: Piece
    rigidity: Expr


@record
class WorkTerm:
    """Its value and its formula are each made only if asked for, since most terms are never written."""

    source: Source
    value: Callable[[], Expr]
    """With the factor of every real state taken as 1."""
    formula: Callable[[], Formula]
    place: str = ""
    """The member or the joint whose term it is."""
    bending: Bending | None = None

    @classmethod
    def of(cls, source: Source, formula: Formula, place: str) -> "WorkTerm":
        return cls(source, partial(evaluate, formula), lambda: formula, place)


def sum_of_work(terms: Iterable[WorkTerm]) -> Expr:
    return add_up(term.value() for term in terms)


def sources_of(terms: Iterable[WorkTerm]) -> list[Source]:
    used = {term.source for term in terms}
    return [source for source in Source if source in used]


def work_terms(sheet: Sheet, name: Symbol, terms: list[WorkTerm]) -> Symbol:
    """Writes the terms, then the value of each, then their sum."""
    write, formulas = sheet.notation.over_rigidity, [term.formula() for term in terms]
    parts = total(write(sheet.value_of(formula)) for formula in formulas) if len(terms) > 1 else None
    return sheet.work(name, total(formulas), filled=total(formulas), then=parts, write=write)


def expand_first_integral(sheet: Sheet, terms: Iterable[WorkTerm]) -> None:
    """The first that starts from zero, so that it has only one limit to put in."""
    if bent := next((t.bending for t in terms if t.bending and t.bending.real.start == 0), None):
        expand_integral(sheet, bent.real, bent.unit)


def expand_integral(
    sheet: Sheet,
    real: Piece,
    unit: Piece,
    write: Callable[[Notation, Piece], Formula] = polynomial,
    note: Words = "",
) -> None:
    """From zero to the end of `real`."""
    notation, numbers = sheet.notation, sheet.notation.numbers
    counts = [S.Zero] * (len(real.coefficients) + len(unit.coefficients) - 1)
    for m, a in enumerate(real.coefficients):
        for n, b in enumerate(unit.coefficients):
            counts[m + n] = tidy(counts[m + n] + a * b)
    stop, x = numbers.datum(real.stop), notation.name("x")
    factors = product(Bracket(write(notation, piece)) for piece in (real, unit))
    expanded = Bracket(write(notation, Piece(real.start, real.stop, tuple(counts))))
    limits = total(
        numbers.coefficient(count) * Bracket(stop) ** n / n for n, count in enumerate(counts, 1) if count != 0
    )
    integrals = (Integral(integrand, x, ZERO, stop) for integrand in (factors, expanded))
    sheet.equate(
        *integrals, limits, numbers.coefficient(sheet.value_of(limits)), lead="One in full", note=note
    )


def product_of(first: Piece, second: Piece, span: Piece) -> Piece:
    from handcalc.mechanics.statics.elastic import times

    return Piece(span.start, span.stop, times(first.coefficients, second.coefficients))


def integral_of_product(first: Piece, second: Piece, span: Piece) -> Expr:
    return add_up(
        a * b * (span.stop ** (m + n + 1) - span.start ** (m + n + 1)) / (m + n + 1)
        for m, a in enumerate(first.coefficients)
        for n, b in enumerate(second.coefficients)
        if a != 0 and b != 0
    )


@record
class UnitMoment:
    """A member's moment under a unit force, and the work that it does. `problem` is the member's plane."""

    notation: Notation
    problem: Problem
    member: Member
    unit: Piece

    @property
    def _place(self) -> str:
        return self.notation.problem.label(self.member.key)

    def on_moments(self, real: Sequence[tuple[list[Piece], Formula]]) -> Iterator[WorkTerm]:
        """∫Mm/EI dx and ∫Vv/GA dx, where M is the sum of the `real` curves, each times its factor."""
        problem, member = self.problem, self.member
        slant = magnitude(problem, problem.along(member.key).x) if member.rise is not None else S.One
        spans = max((pieces for pieces, _ in real), key=len)
        for index, span in enumerate(spans):
            moments = [(pieces[min(index, len(pieces) - 1)], factor) for pieces, factor in real]
            rigidity = member.flexural_rigidity / slant
            for part, haunch in cut_at_haunches(problem, member, span):
                yield from self._over(part, Source.BENDING, self.unit, moments, rigidity, haunch)
            if member.shear_rigidity is not None:
                shears = [(piece.slope(), factor) for piece, factor in moments]
                yield from self._over(span, Source.SHEAR, self.unit.slope(), shears, member.shear_rigidity)

    def on_free_curvature(self) -> Iterator[WorkTerm]:
        if (bow := free_curvature(self.problem, self.member)) != 0:
            curvature = self.notation.numbers.coefficient(-handedness(self.problem, self.member) * bow)
            unit = Bracket(polynomial(self.notation, self.unit))
            for part, haunch in cut_at_haunches(self.problem, self.member, self.unit):
                area = self._definite(unit / self._depth(haunch) if haunch else unit, part)
                yield WorkTerm.of(Source.TEMPERATURE, product([Bracket(curvature), area]), self._place)

    def _depth(self, haunch: "Haunch") -> Formula:
        return haunch.written(self.notation.numbers, self.notation.name("x"), self.member.length)

    def _definite(self, integrand: Formula, span: Piece) -> Formula:
        datum = self.notation.numbers.datum
        return Integral(integrand, self.notation.name("x"), datum(span.start), datum(span.stop))

    def _over(
        self,
        span: Piece,
        source: Source,
        unit: Piece,
        real: list[tuple[Piece, Formula]],
        rigidity: Expr,
        haunch: "Haunch | None" = None,
    ) -> Iterator[WorkTerm]:
        notation, real = self.notation, [(piece, factor) for piece, factor in real if piece.coefficients]

        def value() -> Expr:
            if haunch:
                areas = (product_of(unit, p, span).area_over(haunch, self.member.length, 3) for p, _ in real)
                return tidy(add_up(areas) / rigidity)
            return tidy(add_up(integral_of_product(unit, piece, span) for piece, _ in real) / rigidity)

        def formula() -> Formula:
            curves = ((polynomial(notation, piece), factor) for piece, factor in real)
            parts = (curve if factor == ONE else Bracket(curve) * factor for curve, factor in curves)
            whole = Bracket(total(term for part in parts for term in terms_of(part)))
            virtual = Bracket(polynomial(notation, unit))
            integrand = whole**2 if whole == virtual else product([whole, virtual])
            integrand = integrand / self._depth(haunch) ** 3 if haunch else integrand
            write = notation.rigidity_text if source is Source.BENDING else notation.numbers.datum
            return product([1 / write(rigidity), self._definite(integrand, span)])

        if real and unit.coefficients:
            is_simple = source is Source.BENDING and len(real) == 1 and not haunch
            moment = Piece(span.start, span.stop, real[0][0].coefficients)
            bending = Bending(moment, unit, rigidity) if is_simple else None
            yield WorkTerm(source, value, formula, self._place, bending)
