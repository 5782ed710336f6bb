"""The cycles: the first line by line, and the rest in plain numbers."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from handcalc.algebra import Expr, Rational, estimate, tidy
from handcalc.basics.errors import Unsuited
from handcalc.basics.records import record
from handcalc.methods.kani.equations import Equation, Key, name_of
from handcalc.methods.kani.scope import NAME
from handcalc.model import End
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.iteration.parts import Part, split
from handcalc.steps.iteration.rounding import nearest
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, ZERO, Bracket, Formula, Number, Sum, Symbol, signed, total
from handcalc.trace.symbols import named
from handcalc.trace.text import listed_names, text

_FIGURES = 5
_LEAN = 5
"""A moment of 20 or more takes as few decimals as one of 100."""
_SETTLED = 1e-13
_MOST_CYCLES = 3000

Contributions = dict[Key, float]


def write_general(sheet: Sheet, equations: Sequence[Equation]) -> None:
    turns, sways = (any(each.kind == kind for each in equations) for kind in ("joint", "storey"))
    near, far, swayed = named("M", "near", 1), named("ΣM", "far", 1), named("ΣM", "", 2)
    if turns:
        formula = named("μ") * total([named("RM"), far, swayed if sways else ZERO])
        sheet.key.equate(near, formula, note="rotation contribution", general=True)
    if sways:
        unequal = any(count != ONE for each in equations for count in each.others.values())
        ends = named("ΣC" if unequal else "Σ") * (named("M", "top", 1) + named("M", "foot", 1))
        formula = named("ν") * (named("SM") + ends)
        sheet.key.equate(named("M", "", 2), formula, note="displacement contribution", general=True)
    sheet.say(
        "They start at zero, and each line uses the latest values. A fixed or simple end has no ",
        text(named("M", "", 1), "."),
    )


def work_first_cycle(sheet: Sheet, equations: Sequence[Equation], suffix: str) -> dict[Key, Symbol]:
    """A joint or a storey with nothing out of balance waits for full detail."""
    notation, unit = sheet.notation, sheet.notation.units.moment
    latest, moved, idle = dict[Key, Symbol](), dict[Key, Symbol](), []
    for equation in equations:
        bracket, is_joint = equation.bracket(moved), equation.kind == "joint"
        is_idle = bracket == equation.moment and equation.moment.value == 0
        place = equation.label if is_joint else f"storey {equation.label}"
        idle += [place] * is_idle
        if isinstance(bracket, Sum) and len(equation.factors) > 1:
            name = notation.name("T", equation.label if is_joint else f"s{equation.label}")
            bracket = sheet.work(name, bracket, unit, f"the bracket for {place}")
        lines = (sheet.extra if is_idle else sheet).flowing()
        for key, factor in equation.factors.items():
            formula = factor * (Bracket(bracket) if isinstance(bracket, Sum) else bracket)
            latest[key] = lines.work(name_of(notation, key, suffix), formula, unit, repeats=bool(moved))
            moved |= {key: latest[key]} if latest[key].value != 0 else {}
    if idle:
        sheet.say(f"In this cycle the bracket is zero for {listed_names(idle)}.")
    return latest


@record
class Run:
    """The cycles for the moments that share one factor, as multiples of it."""

    part: Part
    places: int
    fixed: Mapping[End, float]
    moments: Sequence[float]
    """Of each equation."""
    cycles: Sequence[Contributions]
    """Until nothing changes in any digit that is kept."""
    stop: int | None

    @property
    def last(self) -> Contributions:
        return self.after(self.stop or len(self.cycles))

    def after(self, count: int) -> Contributions:
        return self.cycles[min(count, len(self.cycles)) - 1]

    def units(self, size: float) -> Fraction:
        """In the last printed place, without the noise that would decide a half."""
        return Fraction(f"{size * 10**self.places:.4f}")

    def cell(self, size: float) -> Formula:
        units = nearest(self.units(size))
        number = Number(Rational(abs(units), 10**self.places), self.places, padded=True)
        return signed(1 if units > 0 else -1, number) if units else ZERO

    def exactly(self, size: float) -> Expr:
        return tidy(Rational(self.units(size)) / 10**self.places * self.part.scale)

    @cached_property
    def needed(self) -> int:
        """The cycle from which every one prints as the last does."""
        if self.stop:
            return self.stop
        final = {key: nearest(self.units(size)) for key, size in self.last.items()}
        for count in range(len(self.cycles), 0, -1):
            if any(nearest(self.units(self.after(count)[key])) != cell for key, cell in final.items()):
                return count + 1
        return 1


def places_for(largest: float) -> int:
    return max(0, _FIGURES - math.floor(math.log10(_LEAN * largest)) - 1)


def runs_of(
    notation: Notation,
    equations: Sequence[Equation],
    fixed: Mapping[End, Symbol],
    first: Mapping[Key, Symbol],
    stop: int | None,
) -> list[Run] | None:
    """One for each unlike factor. None where the working cannot be put in plain numbers."""
    counts = [each for e in equations for each in (*e.factors.values(), *e.others.values())]
    names = [*fixed.values(), *(equation.moment for equation in equations), *first.values()]
    if any(evaluate(count).free_symbols for count in counts):
        return None
    parts, decimals, runs = split([value(name) for name in names]), notation.style.decimals, []
    if parts is None:
        return None
    for part in parts:
        part = part.in_thousands() if decimals is None else part
        sizes = iter([estimate(each, {}) for each in part.values])
        held, moments = {end: next(sizes) for end in fixed}, [next(sizes) for _ in equations]
        cycles = _carried_on(equations, moments, {key: next(sizes) for key in first})
        largest = part.largest({})
        places = places_for(largest)
        if decimals is not None:
            places = decimals if largest >= 1 else max(decimals, places - 2)
        runs.append(Run(part, places, held, moments, cycles, stop))
    return runs


def _carried_on(
    equations: Sequence[Equation], moments: Sequence[float], first: Contributions
) -> list[Contributions]:
    def sizes(formulas: Mapping[Key, Formula]) -> list[tuple[Key, float]]:
        return [(key, estimate(evaluate(formula), {})) for key, formula in formulas.items()]

    rules = [
        (moment, sizes(e.others), sizes(e.factors)) for moment, e in zip(moments, equations, strict=True)
    ]
    cycles = [first]
    while len(cycles) < _MOST_CYCLES:
        latest = dict(cycles[-1])
        for moment, others, factors in rules:
            bracket = moment + sum(count * latest[key] for key, count in others)
            latest.update((key, factor * bracket) for key, factor in factors)
        if max(abs(latest[key] - cycles[-1][key]) for key in latest) <= _SETTLED * max(
            map(abs, latest.values())
        ):
            return cycles
        cycles.append(latest)
    raise Unsuited(f"{NAME} does not settle here in {_MOST_CYCLES} cycles: the stiffnesses are too unlike.")


def in_decimals(sheet: Sheet) -> Sheet:
    """A value on its way to the answer is not worth a fraction."""
    return sheet.with_digits(replace(sheet.notation.numbers, longest_fraction=0))
