"""Works out the bending moment inside the members, as one table with a line for each section."""

from collections.abc import Iterator
from math import factorial

from handcalc.algebra import Expr, tidy
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import handedness, loading_of, projection
from handcalc.model import Member
from handcalc.model.loads import MemberLoad
from handcalc.model.loads.terms import Profile
from handcalc.sheet import Sheet, not_zero
from handcalc.steps.diagrams.peaks import Section
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Bracket, Equality, Formula, Symbol, product, signed, total
from handcalc.trace.rules import Rule
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, sentence, text

_ADDING = {"+": "plus", "−": "minus"}
_STARTS = {(False, 1): "left", (False, -1): "right", (True, 1): "top", (True, -1): "bottom"}
"""By whether a member is upright, and by its handedness."""


class SpanMoments:
    def __init__(self, sheet: Sheet, results: Results) -> None:
        self.sheet, self.results, self.notation = sheet, results, sheet.notation
        self.x = self.notation.name("x")
        self._rows: list[Row] = []
        self._start_sign: int | None = None
        """That of the end moment in the general formula, which the first line sets."""
        self._has_exception = False
        self._starts: set[str] = set()
        """Which end the general formula starts from, in the members that follow it."""
        self._load_signs: set[str] = set()
        self.members: set[Member] = set()
        """Those that have a line."""

    def work(self, member: Member, sections: list[Section]) -> list[Symbol | None]:
        """The moment at each section; None where its place is known only at the sample values."""
        peaks = [section for section in sections if section.is_crest(self.notation) and section.jump == 0]
        greatest = max(peaks, key=lambda section: abs(section.moment(self.notation)), default=None)
        cut = _Cut(self.sheet, self.results, member)
        return [
            self._moment(cut, section, "max" if section is greatest else str(number))
            for number, section in enumerate(sections, 1)
        ]

    def _moment(self, cut: "_Cut", section: Section, suffix: str) -> Symbol | None:
        notation, key, at = self.notation, cut.member.key, section.where.position
        if at is None:
            return None
        self._start_sign = self._start_sign or cut.start_sign
        x, where = self._place(cut, section, at)
        self.members.add(cut.member)
        self._load_signs |= cut.load_signs(x, at)
        name, label = notation.of_end("M", key, suffix=suffix), notation.problem.label(key)
        repeats = cut.start_sign == self._start_sign
        self._has_exception |= not repeats
        if repeats:
            self._starts.add(_STARTS[notation.problem.chord(key).x == 0, cut.hand])
        # A diagram gives the name where a value in symbols is too long, and a couple's line uses it.
        is_named = notation.symbolic or section.jump != 0
        moment, line = self.sheet.work_inline(name, cut.moment(x, at), named=is_named, repeats=repeats)
        self.sheet.record(_rules, cut, section, moment)
        if section.jump == 0:
            self._rows.append(row(label, where, line))
            return moment
        beyond = total([moment, notation.numbers.datum(section.jump)])
        _, next_line = self.sheet.work_inline(notation.of_end("M", key, 1, suffix), beyond)
        self._rows.append(row(label, text(where, ", just before the couple"), line))
        self._rows.append(row(label, "just beyond it", next_line))
        return moment

    def _place(self, cut: "_Cut", section: Section, at: Expr) -> tuple[Symbol, Text]:
        numbers = self.notation.numbers
        write = numbers.coefficient if section.zero_shear else numbers.datum
        x = self.notation.valued(self.x, at, write)
        if not section.zero_shear:
            under = section.under_load and section.jump == 0
            return x, text("under the load, " * under, x, " = ", write(at))
        is_linear = len(section.piece.coefficients) == 3
        root = Equality((x, write(at)), finds=x if is_linear else None)
        return x, text("shear ", cut.shear(self.x, section), " = 0 at ", root)

    def show(self) -> None:
        if self._start_sign is None:
            return
        units = self.notation.units
        formula = signed(self._start_sign, named("M", "ij")) + named("V", "ij") * self.x
        loads = " or ".join(word for sign, word in _ADDING.items() if sign in self._load_signs)
        rule = sentence(
            "At {x} from the {side} end {i} of a span {ij}, the moment is {formula}",
            side=" or ".join(side for side in _STARTS.values() if side in self._starts),
            x=self.x,
            i=named("i"),
            ij=named("i") * named("j"),
            formula=formula,
        )
        unless = ", unless its row gives another formula" * self._has_exception
        self.sheet.say(rule, loads and f", {loads} the moment of the loads on that length", unless, ".")
        length, moment = ("", "") if self.notation.symbolic else (f" ({units.length})", f" ({units.moment})")
        head = (text("Span"), text("Section", length), text("Bending moment", moment))
        self.sheet.add(Table(head, tuple(self._rows), "lll"))


def _rules(cut: "_Cut", section: Section, name: Symbol) -> Iterator[Rule]:
    from handcalc.steps.diagrams.span_rules import span_rules

    return span_rules(cut.notation, cut.member, section, name, cut.end_moment, cut.end_shear)


class _Cut:
    """The part of a member between its start and a section, as a free body. Sagging is positive."""

    def __init__(self, sheet: Sheet, results: Results, member: Member) -> None:
        self.member, self.notation, self.problem = member, sheet.notation, sheet.notation.problem
        start, self.numbers = member.key, sheet.notation.numbers
        self.hand = handedness(self.problem, member)
        self.start_sign = self.notation.sense.convert(-self.hand)
        self.across = self.problem.across(start)
        self.end_moment = self.notation.valued(self.notation.of_end("M", start), results.end_moments[start])
        self.end_shear = self.notation.valued(self.notation.of_end("V", start), results.end_shears[start])

    def moment(self, x: Symbol, at: Expr) -> Formula:
        terms = [signed(self.start_sign, moment) for moment in not_zero([self.end_moment])]
        terms += [shear * x for shear in not_zero([self.end_shear])]
        return total([*terms, *self._loads(x, at, 1)])

    def load_signs(self, x: Symbol, at: Expr) -> set[str]:
        """Those with which the loads enter the moment."""
        return {"−" if self.notation.is_negative(evaluate(term)) else "+" for term in self._loads(x, at, 1)}

    def shear(self, x: Symbol, section: Section) -> Formula:
        """Along the section's piece, with the diagram's sign and with values put in for all but x."""
        piece = section.piece
        inside = tidy((piece.start + piece.stop) / 2)
        terms = [self.numbers.result(self.end_shear.value), *self._loads(x, inside, 0)]
        return total(signed(self.hand, term) for term in terms)

    def _loads(self, x: Symbol, at: Expr, order: int) -> Iterator[Formula]:
        """What the loads before `at` add to the shear (order 0) or to the moment (order 1)."""
        estimate = self.problem.estimate
        for load in self.problem.loads_on(self.member):
            offsets = [estimate(tidy(place - at)) for place in load.terms.positions]
            if not offsets or min(offsets) >= 0:
                continue
            if max(offsets) <= 0:
                yield from self._passed(load, x, order)
                continue
            for profile in load.terms.profiles:
                yield from self._reaching(load, profile, x, order)

    def _passed(self, load: MemberLoad, x: Symbol, order: int) -> Iterator[Formula]:
        loading = loading_of(self.problem, [load])
        for force in loading.forces:
            term = force.times(force.direction.dot(self.across))
            if term.value != 0:
                size = self.notation.load_term(term)
                yield size * self._beyond(x, force.at) if order else size
        if order:
            yield from (self.numbers.datum(-self.hand * couple) for couple in loading.couples)

    def _reaching(self, load: MemberLoad, profile: Profile, x: Symbol, order: int) -> Iterator[Formula]:
        """A load that runs on to the section: a rectangle, a triangle, and so on for higher powers."""
        cosine = tidy(load.terms.direction.dot(self.across))
        way = -1 if self.notation.is_negative(cosine) else 1
        square, projected = self._ratio(way * cosine), self._ratio(projection(self.problem, load))
        share = [square**2] if square == projected != ONE else [square, projected]
        for degree in range(len(profile.coefficients)):
            count = tidy(profile.at(profile.start, degree))
            if count * cosine == 0:
                continue
            sign = -1 if self.notation.is_negative(count) else 1
            is_rate = degree == 1 and profile.is_straight
            size = self._rate(profile, sign) if is_rate else self.numbers.datum(sign * count)
            power = degree + 1 + order
            factors = [size, *share, self._beyond(x, profile.start) ** power]
            yield signed(sign * way, product(factors) / (factorial(power) // factorial(degree)))

    def _ratio(self, cosine: Expr) -> Formula:
        """As a side of the member's triangle over its length."""
        length, datum = self.member.length, self.numbers.datum
        return ONE if cosine == 1 else Bracket(datum(tidy(cosine * length)) / datum(length))

    def _rate(self, profile: Profile, sign: int) -> Formula:
        """At which a straight load grows, or with a `sign` of −1 falls."""
        low, high = (
            self.numbers.datum(tidy(profile.at(end))) for end in (profile.start, profile.stop)[::sign]
        )
        return Bracket(total([high, -low]) / self.numbers.datum(tidy(profile.stop - profile.start)))

    def _beyond(self, x: Symbol, place: Expr) -> Formula:
        return x if place == 0 else Bracket(x - self.numbers.datum(place))
