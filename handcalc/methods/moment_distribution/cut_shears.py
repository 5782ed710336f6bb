"""The table of the shears in the unloaded members that are cut, and of the props' forces that follow."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.balances import Balance
from handcalc.methods.moment_distribution.cases import Case
from handcalc.model import End
from handcalc.sheet import Sheet, not_zero, value
from handcalc.steps.sway.balance import SwayBalance
from handcalc.steps.sway.equilibrium import moment_terms
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import (
    ZERO,
    Bracket,
    Equality,
    Formula,
    Number,
    Symbol,
    on_one_line,
    signed,
    total,
)
from handcalc.trace.numbers import Numbers
from handcalc.trace.rounding import WHOLE_FIGURES, figures_before_point
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, text

_FEWEST_FIGURES = 3


@record
class CutProp:
    """What one prop's force balances."""

    name: Callable[[str], Symbol]
    """In the case with this suffix."""
    cuts: Sequence[End]
    loads: Sequence[Formula]


class CutShears:
    def __init__(self, sheet: Sheet, sways: Sequence[SwayBalance]) -> None:
        self.notation = sheet.notation
        self.cuts = {end: _of_member(sway.balance, end) for sway in sways for end in sway.cuts}
        self.ends = [end for end in self.cuts if end.other not in self.cuts or self._leads(end)]
        """One for each member."""

    def _leads(self, end: End) -> bool:
        """Of a member that is cut at both ends, the end whose formula needs no minus sign."""
        counts = list(self.cuts[end].moments.values())
        return self.notation.is_negative(counts[0]) if counts else end < end.other

    def _shear(self, end: End, moments: Mapping[End, Symbol]) -> Formula:
        def written(ends: list[End]) -> Formula:
            return total(not_zero(moments[each] for each in ends))

        return total(moment_terms(self.notation, self.cuts[end], written, -1))

    def _label(self, end: End) -> Text:
        name = self.notation.of_end
        formula = self._shear(end, {each: name("M", each) for each in (end, end.other)})
        other = text(" = ", -name("V", end.other)) if end.other in self.cuts else ""
        return text(name("V", end), other, " = ", on_one_line(formula))

    def rule(self) -> Text:
        """The shear at each end of a member, where all that are cut lie one way."""
        notation, problem = self.notation, self.notation.problem
        spans = {end: problem.position(end.near) - problem.position(end.far) for end in self.ends}
        upright, level = all(s.x == 0 for s in spans.values()), all(s.y == 0 for s in spans.values())
        end = next((end for end in self.ends if self.cuts[end].moments), None)
        if end is None or not (upright or level):
            return text("Moments about a member’s other end give its shear.")
        sides = ("foot", "top") if upright else ("left", "right")
        near, far = sides if problem.estimate(spans[end].x + spans[end].y) < 0 else sides[::-1]
        if not notation.is_negative(next(iter(self.cuts[end].moments.values()))):
            near, far = far, near
        shear = on_one_line(total(named("M", side) for side in sides) / notation.any_length())
        member, noun = ("column", "") if upright else ("member", " end")
        return text(
            f"Moments about a {member}’s {far}{noun} give the shear at its {near}{noun}, ",
            shear,
            f"; at its {far}{noun} the sign is reversed.",
        )

    def work(
        self,
        sheet: Sheet,
        cases: Sequence[Case],
        moments: Sequence[Mapping[End, Symbol]],
        props: Mapping[Coordinate, CutProp],
    ) -> list[dict[Coordinate, Symbol]]:
        """For each case, the force in every prop."""
        notation = self.notation
        worked = [
            {
                end: sheet.work_inline(
                    notation.of_end("V", end, suffix=case.suffix),
                    self._shear(end, at_ends),
                    named=False,
                    repeats=True,
                )
                for end in self.ends
            }
            for case, at_ends in zip(cases, moments, strict=True)
        ]
        shears = [{end: shear for end, (shear, _) in own.items()} for own in worked]
        forces = [
            {mode: self._force(sheet, prop, case, own) for mode, prop in props.items()}
            for case, own in zip(cases, shears, strict=True)
        ]
        write = _to_one_place(notation.numbers, [value(shear) for own in shears for shear in own.values()])
        loaded = any(moments[0][each].value != 0 for end in self.ends for each in self.cuts[end].moments)

        def cell(own: Mapping[End, tuple[Symbol, Equality]], end: End) -> Words:
            """The first case shows the values put in, and the others follow it."""
            shear, line = own[end]
            if own is worked[0 if loaded else 1] and len(line.sides) > 1:
                return replace(line, sides=(*line.sides[:-1], write(value(shear))))
            return write(value(shear))

        *rows, last = (row(self._label(end), *(cell(own, end) for own in worked)) for end in self.ends)
        rows.append(replace(last, rule_below=True))
        for mode, prop in props.items():
            results = (notation.numbers.coefficient(value(own[mode])) for own in forces)
            rows.append(row(self._prop_label(prop), *results))
        unit = "" if notation.symbolic else f" ({notation.units.force})"
        head = (text(f"Force{unit}"), *(text(case.label) for case in cases))
        found = tuple(name for group in (shears, forces) for own in group for name in own.values())
        sheet.add(Table(head, tuple(rows), "l" + "r" * len(cases), finds=found))
        return forces

    def _against(self, prop: CutProp, shears: Mapping[End, Symbol]) -> list[Formula]:
        """The shears' part in a prop's force, from the ends that have a row."""
        opposite: list[Formula] = [shears[end.other] for end in prop.cuts if end not in shears]
        return [*opposite, *(-shears[end] for end in prop.cuts if end in shears)]

    def _force(self, sheet: Sheet, prop: CutProp, case: Case, shears: Mapping[End, Symbol]) -> Symbol:
        loads = [] if case.mode else [-load for load in prop.loads]
        force = sheet.value_of(total([*self._against(prop, shears), *loads]))
        return self.notation.valued(prop.name(case.suffix), force, self.notation.numbers.coefficient)

    def _prop_label(self, prop: CutProp) -> Text:
        names = {end: self.notation.of_end("V", end) for end in self.ends}
        label = text(prop.name(""), " = ", total(self._against(prop, names)))
        load = self.notation.problem.estimate(evaluate(total(prop.loads)))
        if load == 0:
            return label
        sizes = total(put_in(each if load > 0 else -each) for each in prop.loads)
        sizes = Bracket(sizes) if prop.loads[1:] else sizes
        return text(label, ", less " if load > 0 else ", plus ", sizes, " in the held case")


def _to_one_place(numbers: Numbers, shears: Sequence[Expr]) -> Callable[[Expr], Formula]:
    """A figure more than the props' forces have, so that their rounding does not show in the sums."""
    sizes = [abs(shear) for shear in shears if shear != 0]
    if not sizes or numbers.decimals is not None or not all(size.is_Rational for size in sizes):
        return numbers.result
    places = WHOLE_FIGURES - figures_before_point(max(sizes))
    if numbers.longest_fraction or places < 0 or places + figures_before_point(min(sizes)) < _FEWEST_FIGURES:
        return numbers.result
    while places and all((size * 10 ** (places - 1)).is_Integer for size in sizes):
        places -= 1

    def write(shear: Expr) -> Formula:
        return signed(1 if shear > 0 else -1, Number(abs(shear), places, padded=True)) if shear != 0 else ZERO

    return write


def _of_member(balance: Balance, end: End) -> Balance:
    return replace(balance, moments={e: n for e, n in balance.moments.items() if e in (end, end.other)})
