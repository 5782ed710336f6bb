"""The area and centroid of each load's free moment diagram, and its 6Ax̄/L from each end."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from handcalc.algebra import Expr, S, same, tidy
from handcalc.mechanics.statics.forces import projection
from handcalc.methods.three_moment.spans import Span, offset
from handcalc.model import DOWN, Problem
from handcalc.model.loads import Load
from handcalc.model.loads.terms import Profile
from handcalc.sheet import Notation, Sheet
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Bracket, Formula, Integral, Symbol, product, total
from handcalc.trace.rules import Rule, Term, rule
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, joined, text

_PLACES = text("A load stands at ", named("a"), " from the left end and ", named("b"), " from the right.")
_COUPLE = text("A clockwise couple ", named("C"), " gives a triangle on each side of it.")
_WARMING = text("A lower face that is warmer by ", named("ΔT"), " curves the beam as a uniform moment would.")


class LoadTerms(NamedTuple):
    """6Ax̄/L of a span, with x̄ measured from each of its ends. They are None if nothing bends it."""

    from_left: Symbol | None = None
    from_right: Symbol | None = None


class _Shape(NamedTuple):
    words: str
    area: Formula
    centroid: Formula
    """From the left end."""
    remarks: tuple[Text, ...] = ()
    """What its letters mean, where the figure does not say."""


class _Strip(NamedTuple):
    """A distributed load whose diagram is no simple shape."""

    intensity: Formula
    start: Formula
    stop: Formula


def centroid_name(subscript: str = "") -> Symbol:
    return replace(named("xbar", subscript), letter="x\u0304")


def six_area_moments(area: Formula, centroid: Formula, length: Formula) -> tuple[Formula, Formula]:
    return 6 * area * centroid / length, 6 * area * (length - centroid) / length


class _Shapes:
    """Those that one load gives a span. Forces are downward, couples clockwise, and places from the left."""

    def __init__(self, notation: Notation, span: Span) -> None:
        self.notation, self.span, self.label = notation, span, notation.problem.label(span.key)
        self.L = self.datum("L", span.length)

    def datum(self, letter: str, value: Expr) -> Symbol:
        return self.notation.datum(letter, tidy(value), self.label)

    def of(self, load: Load, start: Expr, share: Expr, length: Expr) -> Iterator[_Shape | _Strip]:
        """It acts on a piece that starts there and is so long."""
        terms = load.terms
        down = terms.direction.dot(DOWN) * share
        for size, at in terms.forces:
            yield from self._force(size * down, tidy(start + at))
        for size, at in terms.couples:
            yield from self._couple(-size, tidy(start + at))
        for profile in terms.profiles if down != 0 else ():
            places = {name: tidy(start + getattr(profile, name)) for name in ("start", "stop", "zero")}
            sizes = tuple(tidy(down * count) for count in profile.coefficients)
            yield from self._distributed(replace(profile, coefficients=sizes, **places))
        for warming in terms.warmings:
            if warming.curvature != 0:
                data = {"α": warming.alpha, "ΔT": warming.bottom - warming.top, "d": warming.depth}
                alpha, change, depth = (self.datum(*each) for each in data.items())
                reach = self.L if same(length, self.span.length) else self.datum("c", length)
                area = self.datum("EI", self.span.rigidity) * alpha * change * reach / depth
                centroid = reach / 2 if start == 0 else self.datum("a", start) + reach / 2
                yield _Shape("temperature", area, centroid, (_WARMING,))

    def _force(self, size: Expr, at: Expr) -> Iterator[_Shape]:
        P, L, rest = self.datum("P", size), self.L, tidy(self.span.length - at)
        if 0 in (size, at, rest):
            return
        if at == rest:
            yield _Shape("point", P * L**2 / 8, L / 2)
        else:
            a, b = self.datum("a", at), self.datum("b", rest)
            yield _Shape("point", P * a * b / 2, (L + a) / 3, (_PLACES,))

    def _couple(self, size: Expr, at: Expr) -> Iterator[_Shape]:
        C, L, rest = self.datum("C", size), self.L, tidy(self.span.length - at)
        a, b = self.datum("a", at), self.datum("b", rest)
        if at != 0:
            yield _Shape("couple, left", -(C * a**2 / (2 * L)), 2 * a / 3, (_PLACES, _COUPLE))
        if rest != 0:
            yield _Shape("couple, right", C * b**2 / (2 * L), L - 2 * b / 3, (_PLACES, _COUPLE))

    def _distributed(self, profile: Profile) -> Iterator[_Shape | _Strip]:
        L, numbers = self.L, self.notation.numbers
        if not (profile.is_straight and same(profile.stop - profile.start, self.span.length)):
            x, zero = self.notation.name("x"), numbers.datum(profile.zero)
            own_x = x - zero if profile.heading > 0 else zero - x
            intensity = profile.written(numbers, x if own_x == x else Bracket(own_x))
            yield _Strip(intensity, numbers.datum(profile.start), numbers.datum(profile.stop))
            return
        first, last = profile.at(profile.start), profile.at(profile.stop)
        if first == last:
            yield _Shape("uniform", self.datum("w", first) * L**3 / 12, L / 2)
            return
        for height, count in ((first, 7), (last, 8)):
            if height != 0:
                yield _Shape("triangular", self.datum("w", height) * L**3 / 24, count * L / 15)


def _parts(shapes: _Shapes, problem: Problem, span: Span) -> Iterator[tuple[Load, _Shape | _Strip]]:
    for piece in span.pieces:
        member, start = problem.member(piece), offset(problem, span, piece.near)
        for load in problem.loads_at(piece.near) if piece.near != span.key.near else ():
            yield from ((load, part) for part in shapes.of(load, start, S.One, S.Zero))
        for own in problem.loads_on(member):
            forward = own if member.key == piece else own.mirrored(member.length)
            parts = shapes.of(forward, start, projection(problem, own), member.length)
            yield from ((own, part) for part in parts)


class AreaTable:
    """A row for each simple shape. Any other is integrated above the table."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.notation = sheet, sheet.notation
        self._rows: list[Row] = []
        self._finds: list[Symbol] = []
        self._remarks: dict[Text, None] = {}
        self._has_integral = False

    def enter(self, span: Span) -> LoadTerms:
        notation, shapes = self.notation, _Shapes(self.notation, span)
        parts = list(_parts(shapes, notation.problem, span))
        if not parts:
            return LoadTerms()
        found = []
        for index, (load, part) in enumerate(parts, 1):
            number = str(index) if parts[1:] else ""
            cells, pair = self._work(span, shapes.L, number, load, part)
            self._add_row(shapes.label if index == 1 else "", cells, pair)
            found.append(pair)
        if parts[1:]:
            sums = zip(self._names(span, ""), zip(*found, strict=True), strict=True)
            found.append([self.sheet.work_inline(name, total(each))[0] for name, each in sums])
            self._add_row("", ["together", "", ""], found[-1])
        self._rows[-1] = replace(self._rows[-1], rule_below=True)
        return LoadTerms(*found[-1])

    def _names(self, span: Span, number: str) -> list[Symbol]:
        """Q_AB has its x̄ from A, and Q_BA from B."""
        return [self.notation.of_end("Q", end, suffix=number) for end in (span.key, span.key.other)]

    def _add_row(self, label: str, cells: list[Words], pair: list[Symbol]) -> None:
        self._finds += pair
        self._rows.append(row(label, *cells, *map(put_in, pair)))

    def _work(
        self, span: Span, L: Symbol, number: str, load: Load, part: _Shape | _Strip
    ) -> tuple[list[Words], list[Symbol]]:
        sheet, names = self.sheet, self._names(span, number)
        if isinstance(part, _Strip):
            return ["distributed", "–", "–"], self._integrate(names, L, load, part)
        self._remarks |= dict.fromkeys(part.remarks)
        name = self.notation.of_end("A", span.key, suffix=number)
        area, area_line = sheet.work_inline(name, part.area, named=False)
        sheet.record(_of_load, area, part.area, load)
        name = centroid_name(name.subscript)
        centroid, centroid_line = sheet.work_inline(
            name, part.centroid, named=False, factor=True, filled=part.centroid
        )
        formulas = zip(names, six_area_moments(area, centroid, L), strict=True)
        return [part.words, area_line, centroid_line], [sheet.work_inline(*each)[0] for each in formulas]

    def _integrate(self, names: list[Symbol], L: Symbol, load: Load, strip: _Strip) -> list[Symbol]:
        x, length, found = self.notation.name("x"), put_in(L), []
        if not self._has_integral:
            self._has_integral = True
            self.sheet.say(
                "A load whose diagram is no simple shape is summed as point loads, with ",
                text(x, " from the span’s left end. ", self.notation.name("Q"), " is its "),
                text(6 * named("A") * centroid_name() / named("L"), ", from the end that is named first."),
            )
        arms = ([x, length**2 - x**2], [x, length - x, 2 * length - x])
        for name, factors in zip(names, arms, strict=True):
            integral = Integral(product([strip.intensity, *factors]), x, strip.start, strip.stop)
            formula = product([1 / length, integral])
            found.append(self.sheet.work(name, formula))
            self.sheet.record(_of_load, found[-1], formula, load)
        return found

    def write(self) -> None:
        moments = six_area_moments(named("A"), centroid_name(), self.notation.any_length())
        head = row("", "Load", named("A"), centroid_name(), *moments).cells
        rows = (*self._rows[:-1], replace(self._rows[-1], rule_below=False))
        if self._remarks:
            self.sheet.say(joined(" ", list(self._remarks)))
        self.sheet.add(Table(head, rows, "llllrr", finds=tuple(self._finds)))


def is_bent(notation: Notation, span: Span) -> bool:
    return any(_parts(_Shapes(notation, span), notation.problem, span))


def _of_load(name: Symbol, formula: Formula, load: Load) -> list[Rule]:
    return [rule(name, [Term(formula, "couple" if load.terms.couples else "load", load)])]
