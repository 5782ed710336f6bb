"""Equations of equilibrium that hold a unit load at x, written once for each stretch of its path."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from handcalc.algebra import Expr, Linear, Poly, S, add_up, eliminate, symbol, tidy
from handcalc.basics.records import record
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.question import Path
from handcalc.mechanics.statics.curves import Piece, net, trimmed
from handcalc.model import Problem
from handcalc.sheet import Notation, Sheet, sum_with_sign
from handcalc.steps.equilibrium.forces import Node, times
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import (
    ONE,
    ZERO,
    Bracket,
    Formula,
    Negative,
    Product,
    Symbol,
    on_one_line,
    product,
    signed,
    terms_of,
    total,
    unbracketed,
)
from handcalc.trace.text import Text, Words, listed, text

_LONGEST_DIVISOR = 100


@record
class Site:
    """Where the load can stand: on a length of a member, or on a joint at the end of a bar."""

    node: Node
    start: Expr
    stop: Expr


def sites_of(problem: Problem, path: Path, sections: Collection[Expr]) -> list[Site]:
    sites = []
    for end, start, stop in path.stretches:
        member = problem.member(end)
        if member.bar:
            sites += [Site(end.near, start, start), Site(end.far, stop, stop)]
            continue
        inside = (x for x in sections if problem.estimate(tidy((x - start) * (stop - x))) > 0)
        places = [start, *sorted(set(inside), key=problem.estimate), stop]
        sites += [Site(member.key, *pair) for pair in pairwise(places)]
    return list(dict.fromkeys(sites))


@record
class Term:
    """A named force, times a sign and any cosine and lever arm."""

    name: Symbol
    sign: int = 1
    factors: Sequence[Formula] = ()

    @property
    def multiplier(self) -> Formula:
        factors = [factor for factor in self.factors if factor != ONE]
        return signed(self.sign, product(map(Bracket, factors) if factors[1:] else factors))


@record
class Condition:
    """Its terms and the load's add up to zero. The load counts only on the sites that are `loaded`."""

    title: Text
    terms: Sequence[Term]
    loaded: Collection[Site]
    weight: Expr = S.Zero
    """What the load adds, or with a `pivot`, what it adds for each unit that it is right of that x."""
    pivot: Expr | None = None

    def multiplier(self, name: Symbol) -> Formula:
        return total(term.multiplier for term in self.terms if term.name == name)

    def holds_load(self, site: Site) -> bool:
        return self.weight != 0 and site in self.loaded


Rows = Sequence[Sequence[Expr]]
Stretch = Sequence[Site]
"""Neighbours on which a force has one formula."""


@dataclass(eq=False)
class Forces:
    """Those that have been found, each as a polynomial in x on every site."""

    notation: Notation
    sites: Sequence[Site]
    found: dict[Symbol, dict[Site, tuple[Expr, ...]]] = field(default_factory=dict)

    @property
    def x(self) -> Symbol:
        return self.notation.name("x")

    @property
    def idle(self) -> set[Symbol]:
        return {name for name, own in self.found.items() if not any(own.values())}

    def work(self, sheet: Sheet, name: Symbol, condition: Condition, *, jump: Expr | None = None) -> None:
        """One line for each stretch. The force may `jump` at an x, which then belongs to neither side."""
        stretches, own = self._stretches([condition], [name]), condition.multiplier(name)
        sign = _sign(self.notation, evaluate(own))
        own = total(signed(sign, term) for term in terms_of(own))
        if stretches[1:] and condition.title:
            sheet.key.say(condition.title, ", with the load on each stretch:")
        for stretch in stretches:
            terms = self._known_terms(condition, stretch, [name])
            terms.sort(key=lambda term: isinstance(signed(-sign, term), Negative))
            formula = sum_with_sign(-sign, terms) / own if terms else ZERO
            lead = self._range(stretch, jump) if stretches[1:] or not condition.title else condition.title
            is_off = not terms and condition.weight != 0 and not condition.holds_load(stretch[0])
            self._find(sheet, name, formula, stretch, lead, "the load is not on this part" * is_off)

    def work_together(self, sheet: Sheet, names: Sequence[Symbol], conditions: Sequence[Condition]) -> None:
        how = "are found together" if len(names) == 2 else "are found together, on a calculator"
        sheet.say("No equation has one unknown alone, so ", listed(list(names)), f" {how}.")
        stretches = self._stretches(conditions, names)
        counts = [[evaluate(each.multiplier(name)) for name in names] for each in conditions]
        for stretch in stretches:
            if stretches[1:]:
                sheet.key.say("For ", self._range(stretch), ":")
            rights = []
            for each, row in zip(conditions, counts, strict=True):
                left = total(
                    self.notation.multiple(*pair) for pair in zip(row, names, strict=True) if pair[0]
                )
                right = total(-term for term in self._known_terms(each, stretch, names))
                sheet.equate(left, right, lead=each.title, general=True)
                rights.append(right)
            solve = self._eliminate if len(names) == 2 else self._calculate
            solve(sheet, names, counts, rights, stretch)

    def _eliminate(
        self, sheet: Sheet, names: Sequence[Symbol], counts: Rows, rights: Sequence[Formula], stretch: Stretch
    ) -> None:
        """The second unknown is lost between the two equations, and then found from one of them."""
        notation, write = self.notation, self.notation.numbers.coefficient
        ordered = list(zip(("first", "second"), counts, rights, strict=True))
        (one, (a, b), top), (other, (c, d), bottom) = ordered if counts[1][1] != 0 else ordered[::-1]
        ratio = tidy(b / d)
        sign = 1 if notation.is_negative(ratio) else -1
        size = (
            ONE
            if -sign * ratio == 1
            else on_one_line(write(b * -sign * _sign(notation, d)) / write(d * _sign(notation, d)))
        )
        size = write(-sign * ratio) if ratio.is_Integer else size

        def combined(first: Formula, second: Formula) -> Formula:
            if ratio == 0 or second == ZERO:
                return first
            return total([*terms_of(first), signed(sign, size * Bracket(unbracketed(second)))])

        top, bottom = (self.written(self._collected(map(evaluate, terms_of(r)))) for r in (top, bottom))
        scaled = () if size == ONE else text(size, " times ")
        lead = text(f"The {one} {'plus' if sign > 0 else 'less'} ", scaled, f"the {other}")
        formula = combined(top, bottom)
        formula = formula if formula == ZERO else formula / combined(write(a), write(c))
        self._find(sheet, names[0], formula, stretch, lead if ratio != 0 else f"From the {one}")
        back = Condition((), [Term(names[0], _sign(notation, c), [write(c * _sign(notation, c))])], ())
        known = self._known_terms(back, stretch, ()) if c != 0 else []
        sign = _sign(notation, d)
        formula = total(signed(sign, term) for term in (*terms_of(bottom), *(-term for term in known)))
        formula = formula if formula == ZERO else formula / write(sign * d)
        self._find(sheet, names[1], formula, stretch, f"From the {other}")

    def _calculate(
        self, sheet: Sheet, names: Sequence[Symbol], counts: Rows, rights: Sequence[Formula], stretch: Stretch
    ) -> None:
        rows = [
            Linear(dict(zip(names, row, strict=True)), -evaluate(right))
            for row, right in zip(counts, rights, strict=True)
        ]
        solved = eliminate(rows, names).dependent
        for name in names:
            self._find(sheet, name, self.written(self._collected([solved[name].constant])), stretch)

    def work_line(self, sheet: Sheet, name: Symbol) -> Line:
        """With the panels that lie between stretches, across which it is straight."""
        own, numbers, pieces = self.found[name], self.notation.numbers, list[Piece]()
        runs, is_first = [list(run) for _, run in groupby(self.sites, own.get)], True
        for before, run in pairwise([[], *runs]):
            piece = Piece(run[0].start, run[-1].stop, own[run[0]])
            if before and (start := before[-1].stop) != piece.start:
                ends = (Piece(start, start, own[before[-1]]).at(start), piece.at(piece.start))
                first, last = (on_one_line(numbers.coefficient(each)) for each in ends)
                sheet.say(
                    "Within a panel its two joints share the load, so " if is_first else "Likewise ",
                    text("the line runs straight from ", first, f" at {before[-1].node} to ", last),
                    f" at {run[0].node}.",
                )
                is_first = False
                rise = total([last, -first])
                share = total([self.x, *terms_of(-numbers.datum(start))])
                width = numbers.datum(tidy(piece.start - start))
                formula = total([first, ZERO if rise == ZERO else rise * share / width])
                lead = self._range([Site("", start, piece.start)])
                pieces.append(Piece(start, piece.start, self._write(sheet, name, formula, lead)))
            if piece.start != piece.stop:
                pieces.append(piece)
        return Line(self.notation.problem, tuple(pieces)).merged()

    def _stretches(self, conditions: Sequence[Condition], unknowns: Collection[Symbol]) -> list[Stretch]:
        used = [term.name for each in conditions for term in each.terms if term.name not in unknowns]

        def state(site: Site) -> tuple[object, ...]:
            return (*(each.holds_load(site) for each in conditions), *(self.found[n][site] for n in used))

        return [list(run) for _, run in groupby(self.sites, state)]

    def _known_terms(
        self, condition: Condition, stretch: Stretch, without: Collection[Symbol]
    ) -> list[Formula]:
        """A force that is zero on this stretch is left out."""
        terms, x = [], symbol(self.x.name)
        for term in (term for term in condition.terms if term.name not in without):
            if counts := self.found[term.name][stretch[0]]:
                size = add_up(count * x**power for power, count in enumerate(counts))
                if stretch[0].start == stretch[-1].stop:
                    size = tidy(size.subs(x, stretch[0].start))
                    counts = trimmed([size])
                name = replace(term.name, value=size, stands_for=self.written(counts))
                terms += [signed(term.sign, times(name, term.factors))] * bool(counts)
        load = self._load_term(condition, stretch) if condition.holds_load(stretch[0]) else ZERO
        return terms if load == ZERO else [*terms, load]

    def _load_term(self, condition: Condition, stretch: Stretch) -> Formula:
        notation, start, stop = self.notation, stretch[0].start, stretch[-1].stop
        sign = _sign(notation, condition.weight)
        if condition.pivot is None:
            cosine = notation.numbers.coefficient(sign * condition.weight)
            return signed(sign, times(ONE, [cosine] * (cosine != ONE)))
        side = _sign(notation, tidy((start + stop) / 2 - condition.pivot))
        if start == stop:
            arm = notation.numbers.datum(tidy(side * (start - condition.pivot)))
        else:
            pivot = terms_of(notation.numbers.datum(tidy(-side * condition.pivot)))
            arm = total([self.x, *pivot] if side > 0 else [*pivot, -self.x])
        factor = arm if isinstance(arm, Symbol) else Bracket(arm)
        return ZERO if arm == ZERO else signed(sign * side, Product((Bracket(ONE), factor)))

    def _range(self, stretch: Stretch, jump: Expr | None = None) -> Text:
        start, stop = stretch[0].start, stretch[-1].stop
        first, last = (on_one_line(self.notation.numbers.datum(x)) for x in (start, stop))
        if start == stop:
            return text("Load at ", str(stretch[0].node))
        low, high = ("\u00a0<\u00a0" if x == jump else "\u00a0≤\u00a0" for x in (start, stop))
        return text(first, low, self.x, high, last)

    def _find(
        self, sheet: Sheet, name: Symbol, formula: Formula, stretch: Stretch, lead: Words = "", note: str = ""
    ) -> None:
        counts = self._write(sheet, name, formula, lead, note)
        self.found.setdefault(name, {}).update(dict.fromkeys(stretch, counts))

    def _write(
        self, sheet: Sheet, name: Symbol, formula: Formula, lead: Words, note: str = ""
    ) -> tuple[Expr, ...]:
        counts = self._collected(map(evaluate, terms_of(formula)))
        sides = dict.fromkeys(map(unbracketed, (formula, put_in(formula), self.written(counts))))
        sheet.key.equate(name, *sides, lead=lead, note=note, general=True)
        return counts

    def _collected(self, terms: Iterable[Expr]) -> tuple[Expr, ...]:
        x, problem = symbol(self.x.name), self.notation.problem
        each = [Poly(term, x).all_coeffs()[::-1] for term in terms]
        return trimmed([net(problem, [tidy(term[n]) for term in each if n < len(term)]) for n in range(2)])

    def written(self, counts: Sequence[Expr]) -> Formula:
        """1 − x/12, or x/12 − 1: a positive term comes first."""
        terms = list(self._powers(counts))
        return total(sorted(terms, key=lambda term: isinstance(term, Negative)))

    def _powers(self, counts: Sequence[Expr]) -> Iterator[Formula]:
        """A short fraction is kept where its decimal would run on."""
        notation = self.notation
        for count, factor in zip(counts, (ONE, self.x), strict=False):
            is_short = count.is_Rational and count.q < _LONGEST_DIVISOR
            if count == 0:
                continue
            if is_short and (1000 % count.q or (abs(count.p) == 1 and factor != ONE)):
                yield signed(_sign(notation, count), abs(count.p) * factor / count.q)
            elif factor == ONE:
                yield from terms_of(notation.numbers.coefficient(count))
            else:
                yield notation.multiple(count, factor)


def _sign(notation: Notation, size: Expr) -> int:
    return -1 if notation.is_negative(size) else 1
