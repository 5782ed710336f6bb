"""The moments that each table starts from: the loads with sway prevented, and each sway by itself."""

import math
from dataclasses import dataclass, replace

from handcalc.algebra import Expr, Integer, S, combine, tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Movement, rotation_of
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import magnitude, sum_of
from handcalc.methods.moment_distribution.network import Network
from handcalc.model import End
from handcalc.sheet import Sheet, Unknowns, not_zero, rotation_name, value
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.trace.blocks import Block
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import ZERO, Formula, Symbol, total
from handcalc.trace.text import listed_names, text


@dataclass(frozen=True)
class Case:
    suffix: str
    """What marks its moments: nothing where there is only one case."""
    start: list[Expr]
    step: list[Block]
    mode: Coordinate | None = None
    amount: Symbol | None = None
    """The arbitrary sway."""

    def part_of(self, movement: Movement) -> Expr:
        if self.mode is None or self.amount is None:
            return movement.constant
        return tidy(movement[self.mode] * value(self.amount))


class Cases:
    def __init__(
        self, sheet: Sheet, ideal: Idealisation, unknowns: Unknowns, network: Network, elements: list[Element]
    ) -> None:
        self.sheet, self.notation, self.unknowns = sheet, sheet.notation, unknowns
        self.kinematics, self.balances, self.columns = ideal.kinematics, ideal.balances, network.columns
        self.modes = [unknown for unknown in ideal.unknowns if not unknown.turns]
        self.elements = {end: element for element in elements for end in element.fixed_end}

    def begin(self, known: StaticMoments) -> list[Case]:
        """Each case opens its own step."""
        if not self.elements and not self.modes and not any(column.spring for column in self.columns):
            return []
        held = self._held(known)
        return [held, *(self._swayed(mode, self._round_moment(held)) for mode in self.modes)]

    def _round_moment(self, held: Case) -> Expr:
        """100, or in small units 100 million, so that a correction factor is an ordinary number."""
        problem = self.notation.problem
        reach = max(problem.estimate(member.length) for member in problem.members)
        pushes = (reach * problem.estimate(sum_of(self.balances[mode].work)) for mode in self.modes)
        largest = max(map(abs, [*map(problem.estimate, held.start), *pushes]))
        large = largest >= 1e5 and not self.notation.symbolic
        return Integer(100 * 1000 ** int(math.log10(largest) // 3) if large else 100)

    def _held(self, known: StaticMoments) -> Case:
        notation = self.notation
        if self.modes:
            props = "A prop holds" if len(self.modes) == 1 else "Props hold"
            joints = listed_names(dict.fromkeys(mode.joint for mode in self.modes))
            why = f"{props} {joints} in place, so that joints can only turn. The loads are distributed first."
            step = self.sheet.begin("distribution", "Distribution with sway prevented", why)
        else:
            why = "With every joint locked, the members carry their fixed-end moments."
            step = self.sheet.begin("distribution", "Distribution", why)
        moved = {end: terms for end in self.elements if (terms := self._imposed(end))}
        if moved:
            self.sheet.say("The imposed movements add to the moments of the locked members.")
        start = []
        for column in self.columns:
            if column.end in moved:
                formula = total(
                    [*not_zero([self.elements[column.end].fixed_end[column.end]]), *moved[column.end]]
                )
                name = notation.of_end("FEM", column.end, suffix="held")
                start.append(value(self.sheet.work(name, formula, notation.units.moment)))
            elif column.end:
                element = self.elements.get(column.end)
                start.append(value(element.fixed_end[column.end] if element else known.moments[column.end]))
            elif column.spring and column.spring.ground != 0:
                formula = -(notation.spring(column.spring) * notation.numbers.datum(column.spring.ground))
                name = column.name(notation, "FEM")
                start.append(value(self.sheet.work(name, formula, notation.units.moment, "in the spring")))
            else:
                start.append(column.applied)
        return Case("held" if self.modes else "", start, step)

    def _turns(self, end: End, *, as_number: bool = False) -> list[tuple[Formula, Movement, Symbol]]:
        """The rotations that bring a moment to an end: each one's stiffness, its size and its name."""
        notation, problem = self.notation, self.kinematics.problem
        names = [rotation_name(notation, rotation_of(problem, each)) for each in (end, end.other)]
        names.append(notation.of_end("ψ", problem.member(end).key))
        counts = self.elements[end].stiffness(notation, as_number=as_number)
        turns = zip(counts, self.kinematics.turns(end), names, strict=True)
        return [(count, movement, name) for count, movement, name in turns if count != ZERO]

    def _imposed(self, end: End) -> list[Formula]:
        return [
            count * self.notation.valued(name, movement.constant, self.unknowns.small)
            for count, movement, name in self._turns(end, as_number=True)
            if movement.constant != 0
        ]

    def _per_unit(self, end: End, mode: Coordinate) -> Expr:
        if not any(mode in turn.terms for turn in self.kinematics.turns(end)):
            return S.Zero
        counts = map(evaluate, self.elements[end].stiffness(self.notation))
        return combine(zip(counts, self.kinematics.turns(end), strict=True))[mode]

    def _swayed(self, mode: Coordinate, round_moment: Expr) -> Case:
        sheet, notation, unknowns = self.sheet, self.notation, self.unknowns
        several = len(self.modes) > 1
        number = str(self.modes.index(mode) + 1) * several
        per_unit = {end: count for end in self.elements if (count := self._per_unit(end, mode)) != 0}
        sizes = [magnitude(notation.problem, count) for count in per_unit.values()]
        size = tidy(round_moment / max(sizes, key=notation.problem.estimate)) if sizes else S.One
        name = unknowns.names[mode]
        amount = notation.valued(notation.name(name.letter, name.subscript, name.primes + 1), size)
        step = sheet.begin(
            "sway",
            f"Sway {number}" if several else "An arbitrary sway",
            f"With no load, and the joints locked{' and the other props in place' * several}, ",
            f"{unknowns.meaning(mode)} is given an arbitrary size ",
            amount,
            text(", chosen to make the largest fixed-end moment ", notation.numbers.datum(round_moment), ".")
            if sizes
            else ".",
        )
        scaled = tidy(size * unknowns.scale_value) if sizes else size
        written = notation.numbers.coefficient(scaled)
        unit = sheet.unit_of(scaled, unknowns.unit(mode, scaled=bool(sizes)))
        sheet.equate(unknowns.scaled_as(amount) if sizes else amount, written, unit=unit, finds=amount)
        if sizes and unknowns.scale and unknowns.scale.value is not None:
            quotient = written / notation.numbers.datum(unknowns.scale_value)
            sheet.work(amount, quotient, unknowns.unit(mode), factor=True)
        moments = {}
        for end, count in per_unit.items():
            formula = self._sway_formula(end, mode, amount)
            moments[end] = sheet.work(
                notation.of_end("FEM", end, suffix=f"sway{number}"),
                formula,
                "" if notation.symbolic else notation.units.moment,
                filled=put_in(formula),
                then=notation.numbers.coefficient(tidy(count / unknowns.scale_value)) * written,
            )
        start = [value(moments[column.end]) if column.end in moments else S.Zero for column in self.columns]
        return Case(f"sway{number}", start, step, mode, amount)

    def _sway_formula(self, end: End, mode: Coordinate, amount: Symbol) -> Formula:
        terms = []
        for count, movement, name in self._turns(end):
            if mode in movement.terms:
                turned = tidy(movement[mode] * value(amount))
                in_sway = self.notation.times(movement[mode], amount)
                terms.append(count * replace(name, value=turned, stands_for=in_sway))
        return total(terms)
