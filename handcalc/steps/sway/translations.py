"""Each joint's translation, derived from the supports and from the joints before it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from handcalc.algebra import Expr, Linear, S, eliminate, tidy
from handcalc.mechanics.kinematics.constraints import slides_unloaded
from handcalc.mechanics.kinematics.imposed import ground_rotation, ground_shift
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End, Member, Problem, Vector
from handcalc.sheet import Sheet, Unknowns, shift_name
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Equality, Formula, Negative, Sum, Symbol, on_one_line, signed, total
from handcalc.trace.text import Words, listed, text


def is_sloping(problem: Problem, member: Member) -> bool:
    chord = problem.chord(member.key)
    return bool(chord.x != 0 and chord.y != 0)


def _axes(joint: str, direction: Vector) -> Linear[Coordinate]:
    pairs = ((Coordinate(joint, "x"), direction.x), (Coordinate(joint, "y"), direction.y))
    return Linear({key: count for key, count in pairs if count != 0})


def _apart(end: End, direction: Vector) -> Linear[Coordinate]:
    return _axes(end.far, direction) - _axes(end.near, direction)


@dataclass(frozen=True, eq=False)
class _Constraint:
    """`form` equals the sum of count × size."""

    form: Linear[Coordinate]
    reason: Words
    sizes: tuple[tuple[Expr, Formula], ...] = ()


@dataclass(eq=False, repr=False)
class Translations:
    sheet: Sheet
    unknowns: Unknowns
    growths: Mapping[Member, Symbol]
    flows: bool
    """Whether short lines may stand abreast."""

    def __post_init__(self) -> None:
        self.kinematics, self.notation = self.unknowns.kinematics, self.sheet.notation
        self.problem = self.kinematics.problem

    def name(self, coordinate: Coordinate) -> Formula:
        """Zero for a joint that does not move this way."""
        movement = self.kinematics[coordinate]
        return self._symbol(coordinate) if movement else ZERO

    def difference(self, ahead: Coordinate, behind: Coordinate) -> tuple[Formula, Formula]:
        """In names and in values. A joint that is still stays in sight, since the order gives the sign."""
        first, second = self._symbol(ahead), self._symbol(behind)
        start, taken = put_in(first), put_in(second)
        return first - second, Sum((start, Negative(ZERO))) if taken == ZERO else put_in(first - second)

    def _symbol(self, coordinate: Coordinate) -> Symbol:
        movement = self.kinematics[coordinate]
        name = shift_name(self.notation, coordinate)
        return self.unknowns.standing_for(name, movement, self.unknowns.movement(movement))

    def derive(self, modes: list[Coordinate], turning: list[Member]) -> None:
        """`modes` are the sways that will be solved for, and `turning` the members that need the result."""
        idle = self._idle(modes, turning)
        known = self._state_given(modes, idle) | idle
        named = {
            Coordinate(joint, "x" if self.problem.chord(member.key).x == 0 else "y")
            for member in turning
            for joint in member.key
            if not is_sloping(self.problem, member)
        }
        waiting = list(self._constraints())
        shows_zeros = any(is_sloping(self.problem, member) for member in self.problem.members)
        lines = self.sheet.flowing() if self.flows and not shows_zeros else self.sheet
        while waiting := [each for each in waiting if each.form.terms.keys() - known]:
            group = self._next_group(waiting, known)
            keys = [*dict.fromkeys(key for each in group for key in each.form.terms if key not in known)]
            if len(keys) > 1:
                self._together(group, keys)
            elif (
                self.kinematics[keys[0]] or keys[0] in named or (shows_zeros and self._turns_a_chord(keys[0]))
            ):
                self._one(lines, group[0], keys[0])
            known |= {*keys}

    def _idle(self, modes: list[Coordinate], turning: list[Member]) -> set[Coordinate]:
        """The translations that come only of a sway which a shortcut has removed, and which nothing uses."""
        joints, idle = {joint for member in turning for joint in member.key}, set()
        shifts = {key: form for key, form in self.kinematics.movements.items() if not key.turns}
        for sway in (sway for sway in self.kinematics.translations if sway not in modes):
            moved = [key for key, form in shifts.items() if sway in form.terms]
            alone = all(shifts[key] == Linear({sway: shifts[key][sway]}) for key in moved)
            if alone and not any(key.joint in joints for key in moved):
                idle.update(moved)
        return idle

    def _turns_a_chord(self, key: Coordinate) -> bool:
        """Whether this is a free joint of a member that turns, so that its being still needs a reason."""
        members = map(self.problem.member, self.problem.ends_at(key.joint))
        return not self.problem.support(key.joint).holds and any(map(self.kinematics.chord_rotation, members))

    def _state_given(self, modes: list[Coordinate], idle: set[Coordinate]) -> set[Coordinate]:
        """The unknowns themselves, and what the supports hold."""
        problem, units = self.problem, self.notation.units
        held = [
            key
            for joint, support in problem.supports.items()
            for key in (Coordinate(joint, "x"), Coordinate(joint, "y"))
            if len(support.holds) == 2 or any([*_axes(joint, way).terms] == [key] for way in support.holds)
        ]
        if slides_unloaded(problem):
            held.append(Coordinate(next(iter(problem.supports)), "x"))
        lines = self.sheet.flowing() if self.flows else self.sheet
        sways = [key for key in self.kinematics.translations if key not in idle]
        for key in sways:
            name, own = self._symbol(key), self.unknowns.names[key]
            below = self.kinematics.measured_from.get(key)
            sum_of_drifts = [self.name(Coordinate(below, "x")) + own] if below else []
            if name != own:
                note = "by definition" + ("" if key in modes else "; the shortcuts do without its value")
                lines.equate(name, *sum_of_drifts, put_in(name), note=note)
        for key in held:
            if (shift := self.name(key)) != ZERO:
                unit = lines.unit_of(self.kinematics[key].constant, units.length)
                lines.equate(shift, put_in(shift), unit=unit, note="its support moves")
        return {*held, *self.kinematics.translations}

    def _constraints(self) -> Iterator[_Constraint]:
        problem, datum = self.problem, self.notation.numbers.datum
        for member in (member for member in problem.members if not member.extensible):
            label, growth = problem.label(member.key), self.growths.get(member)
            reason = f"{label} changes length" if growth else f"{label} keeps its length"
            sizes = ((member.length, growth),) if growth else ()
            yield _Constraint(_apart(member.key, problem.chord(member.key)), reason, sizes)
        for joint, support in problem.supports.items():
            for way in support.holds:
                size = datum(ground_shift(problem, joint).dot(way))
                yield _Constraint(_axes(joint, way), f"{joint} stays on its roller", ((S.One, size),))
        for joint in problem.joints:
            rigid = [e for e in problem.ends_at(joint) if problem.member(e).rigid and e not in problem.hinges]
            for end, other in pairwise(rigid):
                reason = f"{problem.label(end)} and {problem.label(other)} turn as one"
                yield _Constraint(self._turn(end) - self._turn(other), reason)
            if rigid and problem.support(joint).holds_rotation:
                angle = datum(self.notation.sense.convert(ground_rotation(problem, joint)))
                yield _Constraint(
                    self._turn(rigid[0]), f"{problem.label(rigid[0])} is rigid, and held", ((S.One, angle),)
                )

    def _turn(self, end: End) -> Linear[Coordinate]:
        chord = self.problem.chord(end)
        return _apart(end, self.notation.sense.swing(chord) * (1 / chord.dot(chord)))

    def _next_group(self, waiting: list[_Constraint], known: set[Coordinate]) -> list[_Constraint]:
        """One constraint with one open translation, or a pair with two, or else all that are independent."""
        rows = {c: Linear({k: n for k, n in c.form.terms.items() if k not in known}) for c in waiting}
        singles = [each for each in waiting if len(rows[each].terms) == 1]
        if singles:
            # What stays still comes first, and then the movement is followed from joint to joint.
            return [min(singles, key=lambda each: bool(self.kinematics[next(iter(rows[each].terms))]))]
        for first, second in combinations((each for each in waiting if len(rows[each].terms) == 2), 2):
            keys = [*rows[first].terms]
            if rows[second].terms.keys() == {*keys} and not eliminate([rows[first], rows[second]], keys).free:
                return [first, second]
        keys = [*dict.fromkeys(key for row in rows.values() for key in row.terms)]
        repeated = eliminate(rows.values(), keys).leftovers
        return [each for index, each in enumerate(waiting) if index not in repeated]

    def _one(self, sheet: Sheet, constraint: _Constraint, key: Coordinate) -> None:
        own = constraint.form[key]
        others = Linear({other: -count for other, count in constraint.form.terms.items() if other != key})
        terms = [self._ratio(count, own, names) for count, names in self._paired(others)]
        terms += [self._ratio(count, own, size) for count, size in constraint.sizes if size != ZERO]
        name, formula, movement = self._symbol(key), total(terms), self.kinematics[key]
        unit = "" if movement.terms else sheet.unit_of(movement.constant, self.notation.units.length)
        sides = map(on_one_line, (formula, put_in(formula), put_in(name)))
        sheet.equate(name, *sides, unit=unit, note=constraint.reason)

    def _paired(self, form: Linear[Coordinate]) -> Iterator[tuple[Expr, Formula]]:
        """Each coefficient with its translation, or with the difference of two that share it."""
        counts = {key: count for key, count in form.terms.items() if self.kinematics[key]}
        while counts:
            key = next(iter(counts))
            count, names = counts.pop(key), self.name(key)
            for other in [k for k, n in counts.items() if k.direction == key.direction and n == -count][:1]:
                names -= self.name(other)
                del counts[other]
            yield count, names

    def _ratio(self, top: Expr, bottom: Expr, formula: Formula) -> Formula:
        """(3/4)u, which keeps the member's own run and rise in sight."""
        negative, datum = self.notation.is_negative, self.notation.numbers.datum
        sign = 1 if negative(top) == negative(bottom) else -1
        top, bottom = (-size if negative(size) else size for size in (top, bottom))
        return signed(sign, formula if tidy(top / bottom) == 1 else datum(top) / datum(bottom) * formula)

    def _write(self, constraint: _Constraint) -> None:
        datum = self.notation.numbers.datum
        left = total(datum(count) * names for count, names in self._paired(constraint.form))
        right = total(datum(count) * size for count, size in constraint.sizes if size != ZERO)
        self.sheet.equate(left, right, note=constraint.reason)

    def _together(self, group: list[_Constraint], keys: list[Coordinate]) -> None:
        for constraint in group:
            self._write(constraint)
        if len(group) > 2:
            found = [Equality((name, on_one_line(put_in(name)))) for name in map(self._symbol, keys)]
            self.sheet.say("Solved together, these give ", listed(found), ".")
            return
        (first, second), (kept, gone) = group, keys
        share = tidy(-first.form[gone] / second.form[gone])
        sizes = (*first.sizes, *((tidy(share * count), size) for count, size in second.sizes))
        reason = text("eliminating ", self._symbol(gone))
        self._one(self.sheet, _Constraint(first.form + second.form * share, reason, sizes), kept)
        self._one(self.sheet, replace(first, reason="substituting back"), gone)
