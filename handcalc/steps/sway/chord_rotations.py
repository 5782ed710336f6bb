"""The step that turns joint translations, known and unknown, into chord rotations."""

from handcalc.algebra import Expr
from handcalc.figures.movement import draw_mode
from handcalc.mechanics.kinematics.imposed import excesses, free_elongation, warmings
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import End, Member, Problem, Vector
from handcalc.sheet import Sheet, Unknowns, shift_name
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Formula, Symbol, signed, total
from handcalc.trace.text import Text, listed_names, text


def work_chord_rotations(sheet: Sheet, ideal: Idealisation, unknowns: Unknowns) -> dict[End, Symbol]:
    """For each member whose chord turns. Nothing is written if no equation needs one."""
    kinematics, problem = ideal.kinematics, ideal.problem
    needed = [m for m in ideal.elements if ideal.releases.condition(m) != "guided"]
    needed += [member for member in problem.members if member.rigid]
    turning = [m for m in problem.members if m in needed and kinematics.chord_rotation(m)]
    modes = [unknown for unknown in ideal.unknowns if not unknown.turns]
    if not problem.members or not (turning or modes):
        return {}
    chords = _Chords(sheet, unknowns)
    sheet.begin("chord-rotations", "Chord rotations", chords.why())
    chords.show_movements()
    for mode in modes:
        chords.draw(mode)
    rotations = {member.key: chords.rotation(member) for member in turning}
    if still := [problem.label(m.key) for m in needed if m not in turning]:
        sheet.say(f"There is no chord rotation in {listed_names(still)}.")
    chords.follow_rigid_members(rotations)
    return rotations


def work_elongation(sheet: Sheet, problem: Problem, member: Member) -> Symbol:
    """What temperature and misfit add to a member that is free to grow."""
    notation, label = sheet.notation, problem.label(member.key)
    terms = [notation.numbers.datum(excess) for excess in excesses(problem, member)]
    heats = warmings(problem, member)
    for number, heat in enumerate(heats, 1):
        values = (("α", heat.alpha), ("T", heat.mean))
        subscript, several = (str(number), True) if len(heats) > 1 else (label, False)
        alpha, mean = (notation.datum(letter, value, subscript, always=several) for letter, value in values)
        terms.append(alpha * mean * notation.length(member))
    return sheet.work(
        notation.of_end("e", member.key), total(terms), notation.units.length, f"growth of {label}"
    )


class _Chords:
    def __init__(self, sheet: Sheet, unknowns: Unknowns) -> None:
        self.sheet, self.unknowns = sheet, unknowns
        self.notation, self.kinematics = sheet.notation, unknowns.kinematics
        self.problem = self.kinematics.problem

    def why(self) -> Text:
        name = self.notation.name
        sideways = "" if self.problem.is_beam else text(name("u"), " to the right and ")
        turns = text("A member's chord turns through ", name("ψ"), " when one end moves across the member ")
        return text(turns, "relative to the other. A joint moves ", sideways, name("v"), " upward.")

    def _shift(self, joint: str, direction: str) -> Formula:
        coordinate = Coordinate(joint, "x" if direction == "x" else "y")
        movement = self.kinematics[coordinate]
        name = shift_name(self.notation, coordinate)
        return self.unknowns.standing_for(name, movement, self.unknowns.movement(movement))

    def _relative(self, member: Member, direction: str, sign: int) -> Formula:
        ahead, behind = (member.end, member.start)[:: 1 if sign > 0 else -1]
        return self._shift(ahead, direction) - self._shift(behind, direction)

    def show_movements(self) -> None:
        problem, sheet, name = self.problem, self.sheet, self.notation.name
        grown = {
            m: work_elongation(sheet, problem, m) for m in problem.members if free_elongation(problem, m) != 0
        }
        shifts = {j: [self.kinematics[Coordinate(j, d)] for d in ("x", "y")] for j in problem.joints}
        columns = [index for index in (0, 1) if any(pair[index] for pair in shifts.values())]
        rows = [
            row(j, *(self.unknowns.movement(pair[i]) for i in columns))
            for j, pair in shifts.items()
            if any(pair)
        ]
        known = any(
            part.constant.is_number and part.constant != 0 for pair in shifts.values() for part in pair
        )
        unit = f" ({self.notation.units.length})" if known else ""
        others = "; the other joints stay put" if len(rows) < len(shifts) else ""
        caption = text(f"Joint translations{unit}{others}")
        head = (text("Joint"), *(text(name("uv"[index])) for index in columns))
        sheet.add(Table(head, tuple(rows), "l" + "c" * len(columns), caption))
        sloping = [
            member
            for member in problem.members
            if problem.chord(member.key).x != 0 and problem.chord(member.key).y != 0
            if member.axial_rigidity is None and any(shifts[member.start] + shifts[member.end])
        ]
        if sloping:
            sheet.say(
                "These follow from the lengths of the members. Along each sloping one, the ends move apart by"
            )
        for member in sloping:
            self._keeps_length(member, grown.get(member))

    def _projected(self, member: Member, direction: Vector) -> Formula:
        """The movement of the far end from the near one, along `direction` and times its size."""
        terms = []
        for axis, size in (("x", direction.x), ("y", direction.y)):
            sign = -1 if self.notation.is_negative(size) else 1
            along_axis = self.notation.numbers.datum(sign * size) * self._relative(member, axis, 1)
            terms.append(signed(sign, along_axis))
        return total(terms)

    def _keeps_length(self, member: Member, growth: Symbol | None) -> None:
        length = self.notation.length(member, always=True)
        apart = self._projected(member, self.problem.chord(member.key)) / length
        self.sheet.equate(apart, put_in(apart), growth or ZERO, note=self.problem.label(member.key))

    def rotation(self, member: Member) -> Symbol:
        notation, chord = self.notation, self.problem.chord(member.key)
        lever, length = notation.sense.swing(chord), notation.length(member)
        if chord.x == 0 or chord.y == 0:
            sign = -1 if notation.is_negative(lever.x + lever.y) else 1
            formula = self._relative(member, "x" if chord.x == 0 else "y", sign) / length
        else:
            formula = self._projected(member, lever) / length**2
        return self._state(notation.of_end("ψ", member.key), formula, self.kinematics.chord_rotation(member))

    def _state(self, name: Symbol, formula: Formula, movement: Movement) -> Symbol:
        result = self.unknowns.movement(movement)
        found = self.unknowns.standing_for(name, movement, result)
        if movement.terms:
            self.sheet.equate(found, formula, put_in(formula), result)
            return found
        decimal = self.notation.numbers.coefficient(movement.constant)
        sides = self.sheet.worked_sides(formula, decimal, movement.constant)
        unit = self.sheet.unit_of(movement.constant, "rad")
        self.sheet.equate(found, *sides[:-1], result, decimal, unit=unit, finds=found)
        return found

    def follow_rigid_members(self, rotations: dict[End, Symbol]) -> None:
        for member in self.problem.members:
            if not member.rigid or member.key not in rotations:
                continue
            for end in member.ends:
                if end not in self.problem.hinges and (movement := self.kinematics.rotation(end)):
                    written = self.unknowns.movement(movement)
                    name = self.unknowns.standing_for(self.notation.name("θ", end.near), movement, written)
                    note = f"{self.problem.label(member.key)} is rigid"
                    self.sheet.equate(name, rotations[member.key], written, note=note)

    def draw(self, unknown: Coordinate) -> None:
        notation, problem, name = self.notation, self.problem, self.unknowns.names[unknown]
        shifts = self.kinematics.mode(unknown)

        def size(count: Expr) -> Formula:
            return notation.times(magnitude(problem, count), name)

        def label(shift: Vector) -> Text:
            if 0 in (shift.x, shift.y):
                return text(size(shift.x + shift.y))
            across = " left, " if notation.is_negative(shift.x) else " right, "
            upward = " down" if notation.is_negative(shift.y) else " up"
            return text(size(shift.x), across, size(shift.y), upward)

        labels = {joint: label(shift) for joint, shift in shifts.items() if shift}
        turns = {member.key: self.kinematics.chord_rotation(member)[unknown] for member in problem.members}
        chords = {
            key: text(notation.name("ψ"), " = ", notation.times(n, name))
            for key, n in turns.items()
            if n != 0
        }
        meaning = self.unknowns.meaning(unknown)
        drawings = draw_mode(problem, shifts, labels, chords, f"How the chords move with {meaning}.")
        self.sheet.draw(drawings, "The chords for ", name, f" alone: {meaning}.")
