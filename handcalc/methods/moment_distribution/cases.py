"""The moments that each table starts from: the loads with sway prevented, and each sway by itself."""

import math

from handcalc.algebra import Expr, Integer, S, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import magnitude, sum_of
from handcalc.methods.moment_distribution.network import Column, Network
from handcalc.methods.moment_distribution.pictures import Pictures
from handcalc.methods.moment_distribution.rules import given, start_name
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.steps.fixed_ends.locked import LockedMembers
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.trace.blocks import Block
from handcalc.trace.formula import Symbol, on_one_line
from handcalc.trace.text import listed_names, text


@record
class Case:
    suffix: str
    """What marks its moments: nothing where there is only one case."""
    start: list[Expr]
    names: list[Symbol]
    """The rules of the moments that it starts from."""
    step: list[Block]
    mode: Coordinate | None = None
    amount: Symbol | None = None
    """The arbitrary sway."""
    modified: bool = False
    """Some of its fixed-end moments are those of members with a released end."""

    @property
    def label(self) -> str:
        return f"Sway {self.suffix.removeprefix('sway')}".rstrip() if self.mode else "Held"

    @property
    def caption(self) -> str:
        if self.mode is None:
            return "End moments with sway prevented" if self.suffix else "End moments"
        number = self.suffix.removeprefix("sway")
        return f"End moments of sway {number}" if number else "End moments of the arbitrary sway"

    def part_of(self, movement: Movement) -> Expr:
        if self.mode is None or self.amount is None:
            return movement.constant
        return tidy(movement[self.mode] * value(self.amount))


class Cases:
    def __init__(self, sheet: Sheet, ideal: Idealisation, locked: LockedMembers, network: Network) -> None:
        self.sheet, self.notation, self.unknowns = sheet, sheet.notation, locked.unknowns
        self.locked, self.balances, self.columns = locked, ideal.balances, network.columns
        self.modes = [unknown for unknown in ideal.unknowns if not unknown.turns]
        self.pictures = Pictures(self.notation, ideal, self.modes)

    def begin(self, known: StaticMoments, imposed: dict[End, Symbol]) -> list[Case]:
        """Each case opens its own step. `imposed` has the fixed-end moments that movements have changed."""
        if not self.locked.elements and not self.modes and not any(column.spring for column in self.columns):
            return []
        held = self._held(known, imposed)
        return [held, *(self._swayed(mode, self._round_moment(held)) for mode in self.modes)]

    def _round_moment(self, held: Case) -> Expr:
        """100, or in small units 100 million, so that a correction factor is an ordinary number."""
        problem = self.notation.problem
        reach = max(problem.estimate(member.length) for member in problem.members)
        pushes = (reach * problem.estimate(sum_of(self.balances[mode].work)) for mode in self.modes)
        largest = max(map(abs, [*map(problem.estimate, held.start), *pushes]))
        large = largest >= 1e5 and not self.notation.symbolic
        return Integer(100 * 1000 ** int(math.log10(largest) // 3) if large else 100)

    def _held(self, known: StaticMoments, imposed: dict[End, Symbol]) -> Case:
        sheet, notation = self.sheet, self.notation
        if self.modes:
            joints = listed_names(dict.fromkeys(map(self.pictures.propped_joint, self.modes)))
            props = f"A prop at {joints} keeps" if len(self.modes) == 1 else f"Props at {joints} keep"
            way = "swaying" if all(mode.direction == "x" for mode in self.modes) else "moving"
            why = f"{props} the structure from {way}, so that joints can only turn."
            step = sheet.begin("distribution", "Distribution with sway prevented", why)
        else:
            step = sheet.begin("distribution", "Distribution")
        moments = known.moments | {end: each.fixed_end[end] for end, each in self.locked.elements.items()}
        start = []
        for column in self.columns:
            if column.end:
                start.append(value(imposed.get(column.end) or moments[column.end]))
            elif column.spring and column.spring.ground != 0:
                formula = -(notation.spring(column.spring) * notation.numbers.datum(column.spring.ground))
                name = column.name(notation, "FEM")
                start.append(value(sheet.work(name, formula, notation.units.moment, "in the spring")))
            else:
                start.append(column.applied)
        modified = any(
            name.primes and name.value != 0 and end not in imposed for end, name in moments.items()
        )
        names = [self._start_rule(column, known, imposed) for column in self.columns]
        return Case("held" if self.modes else "", start, names, step, modified=modified)

    def _start_rule(self, column: Column, known: StaticMoments, imposed: dict[End, Symbol]) -> Symbol:
        if column.root:
            return known.overhangs[column.root]
        if column.end:
            element = self.locked.elements.get(column.end)
            own = element.fixed_end_rule(self.notation, column.end) if element else known.moments[column.end]
            return imposed.get(column.end, own)
        name, spring = start_name(self.notation, column), column.spring
        if spring:
            self.sheet.rule(name, given, -spring.stiffness * spring.ground, "movement")
        else:
            self.sheet.rule(name, given, column.applied, "couple")
        return name

    def _swayed(self, mode: Coordinate, round_moment: Expr) -> Case:
        sheet, notation, unknowns = self.sheet, self.notation, self.unknowns
        several = len(self.modes) > 1
        number = str(self.modes.index(mode) + 1) * several
        sizes = {end: magnitude(notation.problem, n) for end, n in self.locked.per_unit(mode).items()}
        largest = max(sizes.values(), key=notation.problem.estimate, default=None)
        size = S.One if largest is None else tidy(round_moment / largest)
        name = unknowns.names[mode]
        amount = notation.valued(notation.name(name.letter, name.subscript, name.primes + 1), size)
        prop = f"the prop at {self.pictures.propped_joint(mode)} is pushed"
        why = text(
            f"With no load and no joint turning, {prop} until {unknowns.meaning(mode)} ",
            "has an arbitrary size ",
            amount,
            f". The {'props then hold' if several else 'prop then holds'} the structure there.",
        )
        if mode != self.modes[0]:
            why = text(f"Likewise, {prop} until {unknowns.meaning(mode)} is ", amount, ".")
        step = sheet.begin("sway", f"Sway {number}" if several else "An arbitrary sway", why)
        rule = self.locked.new_rules(self.locked.per_unit(mode))
        moments, table = self.locked.work_swayed(mode, amount, f"sway{number}")
        left, right = sheet.columns(2)
        if self.unknowns.kinematics.problem.members:
            caption = "The numbers are fixed-end moments." * bool(moments)
            left.draw(self.pictures.swayed(mode, amount, moments), caption)
        if largest is None:
            unit = sheet.unit_of(size, unknowns.unit(mode))
            right.equate(amount, notation.numbers.coefficient(size), unit=unit, finds=amount)
        else:
            where = notation.problem.label(next(end for end in sizes if sizes[end] == largest))
            if rule:
                right.say(rule)
            right.add(table)
            # The round moment is a choice and no result, so it is in words, which a worksheet keeps.
            right.say(f"None is larger than at {where}. Make its size {int(round_moment):,} (last column):")
            self._choose_size(right, mode, amount, round_moment, largest)
        start = [value(moments[column.end]) if column.end in moments else S.Zero for column in self.columns]
        sheet.rule(amount, given, size)
        names = [start_name(notation, column, f"sway{number}") for column in self.columns]
        for column, own in zip(self.columns, names, strict=True):
            sheet.rule(own, self.locked.sway_terms, column.end, mode, amount)
        return Case(f"sway{number}", start, names, step, mode, amount)

    def _choose_size(
        self, sheet: Sheet, mode: Coordinate, amount: Symbol, moment: Expr, largest: Expr
    ) -> None:
        numbers, unknowns = self.notation.numbers, self.unknowns
        scaled = tidy(value(amount) * unknowns.scale_value)
        written = numbers.coefficient(scaled)
        count = tidy(largest / unknowns.scale_value)
        quotient = (
            [on_one_line(numbers.datum(moment) / numbers.coefficient(count))] if count.is_number else []
        )
        unit = sheet.unit_of(scaled, unknowns.unit(mode, scaled=True))
        sheet.equate(unknowns.scaled_as(amount), *quotient, written, unit=unit, finds=amount)
        if unknowns.scale and unknowns.scale.value is not None:
            sheet.work(
                amount, written / numbers.datum(unknowns.scale_value), unknowns.unit(mode), factor=True
            )
