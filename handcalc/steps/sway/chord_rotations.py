"""The step that turns joint translations, known and unknown, into chord rotations."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import permutations

from handcalc.algebra import Expr, tidy
from handcalc.figures.sway import Sway, Triangle, draw_sway
from handcalc.mechanics.kinematics.imposed import excesses, free_elongation, warmings
from handcalc.mechanics.kinematics.movements import Coordinate, Direction, Kinematics, Movement
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import End, Member, Problem, Vector
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.rules import movement_terms
from handcalc.steps.sway.translations import Translations, is_sloping
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Formula, Fraction, Symbol, on_one_line, signed, total, unbracketed
from handcalc.trace.text import Text, Words, listed, listed_names, text


def work_chord_rotations(sheet: Sheet, ideal: Idealisation, unknowns: Unknowns) -> dict[End, Symbol]:
    """For each member whose chord turns. Nothing is written if no equation needs one."""
    kinematics, problem = ideal.kinematics, ideal.problem
    needed = [m for m in ideal.elements if ideal.releases.condition(m) != "guided"]
    needed += [member for member in problem.members if member.rigid]
    modes = [unknown for unknown in ideal.unknowns if not unknown.turns]
    needed += [m for m in problem.members if kinematics.chord_rotation(m).terms.keys() & {*modes}]
    turning = [m for m in problem.members if m in needed and kinematics.chord_rotation(m)]
    if not problem.members or not (turning or modes):
        return {}
    sheet.begin("chord-rotations", "Chord rotations", _why(sheet, unknowns.kinematics))
    growths = {
        m: work_elongation(sheet, problem, m) for m in problem.members if free_elongation(problem, m) != 0
    }
    imposed = not modes or any(kinematics.chord_rotation(member).constant != 0 for member in turning)
    beside = len(modes) + imposed < 2 and not problem.is_beam
    figure, lines = sheet.columns(2) if beside else (sheet, sheet)
    chords = _Chords(lines, unknowns, Translations(lines, unknowns, growths, flows=not beside))
    chords.draw(figure, modes, imposed=imposed)
    chords.translations.derive(modes, turning)
    rotations = chords.rotations(turning)
    if still := [problem.label(m.key) for m in problem.members if m in needed and m not in turning]:
        chords.sheet.say(f"There is no chord rotation in {listed_names(still)}.")
    chords.follow_rigid_members(rotations)
    return rotations


def _why(sheet: Sheet, kinematics: Kinematics) -> Text:
    """Defines only the letters that the step uses."""
    notation, problem = sheet.notation, kinematics.problem
    name, sense = notation.name, notation.sense.word
    sloping = [member for member in problem.members if is_sloping(problem, member)]
    used = {key.direction for key, movement in kinematics.movements.items() if movement}
    ways = {"x": (name("u"), "to the right"), "y": (name("v"), "upward")}
    shown = [ways[axis] for axis in ways if sloping or axis in used]
    letters, senses = listed([letter for letter, _ in shown]), listed_names(way for _, way in shown)
    are = "are a joint's movements" if shown[1:] else "is a joint's movement"
    moves = text("Here ", letters, f" {are}, positive {senses}. ")
    square = "the movement of one end square to the member, measured from the other"
    if not any(map(kinematics.chord_rotation, sloping)):
        rule = text(name("ψ"), f": {square}, over the length. It is positive {sense}.")
    else:
        ratio = text(name("ψ"), " = ", on_one_line(name("δ") / notation.any_length()))
        rule = text(ratio, ", where ", name("δ"), f" is {square}. ")
        rule += text("Both ", name("ψ"), " and ", name("δ"), f" are positive {sense}.")
    return text(moves, "A chord turns through ", rule)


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


def _triangles(problem: Problem, shifts: Mapping[str, Vector]) -> dict[End, Vector]:
    """For each sloping member whose ends move square to it, that of its far joint from its near one."""
    found = {}
    for member in (member for member in problem.members if is_sloping(problem, member)):
        end = member.key if shifts[member.end] else member.key.other
        shift = shifts[end.far] - shifts[end.near]
        if shift and shift.dot(problem.chord(end)) == 0:
            found[end] = shift
    return found


class _Chords:
    def __init__(self, sheet: Sheet, unknowns: Unknowns, translations: Translations) -> None:
        self.sheet, self.unknowns, self.translations = sheet, unknowns, translations
        self.notation, self.kinematics = sheet.notation, unknowns.kinematics
        self.problem = self.kinematics.problem

    def _ends(self, member: Member, axis: Direction, size: Expr) -> tuple[Coordinate, Coordinate]:
        """In the order whose difference has the sign of `size`."""
        ahead, behind = (member.end, member.start)[:: -1 if self.notation.is_negative(size) else 1]
        return Coordinate(ahead, axis), Coordinate(behind, axis)

    def _relative(self, member: Member, axis: Direction, size: Expr) -> Formula:
        first, second = map(self.translations.name, self._ends(member, axis, size))
        return first - second

    def rotations(self, members: list[Member]) -> dict[End, Symbol]:
        squares = {member: self._square(member) for member in members}
        places, found = [self.sheet.flowing() if self.translations.flows else self.sheet], {}
        are_columns = all(self.problem.chord(member.key).x == 0 for member in members)
        if self.translations.flows and are_columns and len(members) > 3:
            places = self.sheet.columns(2)
        for index, (member, (square, size)) in enumerate(squares.items()):
            lines = places[index * len(places) // len(members)]
            name, length = self.notation.of_end("ψ", member.key), self.notation.length(member)
            sides = square / length, Fraction(on_one_line(size), on_one_line(put_in(length)))
            found[member.key] = self._state(lines.key, name, *sides, self.kinematics.chord_rotation(member))
        return found

    def _square(self, member: Member) -> tuple[Formula, Formula]:
        """The movement square to the member, in names and in values. A sloping one's gets its own line."""
        notation, datum = self.notation, self.notation.numbers.datum
        lever = notation.sense.swing(self.problem.chord(member.key))
        axes: dict[Direction, Expr] = {"x": lever.x, "y": lever.y}
        parts = {
            a: (datum(magnitude(self.problem, n)), self._relative(member, a, n)) for a, n in axes.items()
        }
        if not is_sloping(self.problem, member):
            axis: Direction = "x" if lever.x != 0 else "y"
            return self.translations.difference(*self._ends(member, axis, axes[axis]))
        if member.extensible or member in self.translations.growths:
            formula = total(size * shift for size, shift in parts.values() if shift != ZERO) / datum(
                member.length
            )
        else:
            formula = datum(member.length) / parts["x"][0] * parts["x"][1]
        movement = self.kinematics.chord_rotation(member) * member.length
        result = self.unknowns.movement(movement)
        name = self.unknowns.standing_for(notation.of_end("δ", member.key), movement, result)
        unit = "" if movement.terms else self.sheet.unit_of(movement.constant, notation.units.length)
        sides = map(on_one_line, (formula, put_in(formula), result))
        self.sheet.equate(name, *sides, unit=unit, note=f"square to {self.problem.label(member.key)}")
        return name, result

    def _state(
        self, sheet: Sheet, name: Symbol, formula: Formula, filled: Formula, movement: Movement
    ) -> Symbol:
        result = self.unknowns.movement(movement)
        found = self.unknowns.standing_for(name, movement, result)
        sheet.rule(found, movement_terms, movement, self.unknowns.names)
        if movement.terms:
            # (Δ₂ − Δ₁)/3 is simpler than its expansion.
            is_plain = isinstance(filled, Fraction) and unbracketed(filled.top) in self._drifts(movement)
            sheet.equate(
                found, *map(on_one_line, (formula, filled) if is_plain else (formula, filled, result))
            )
            return found
        decimal = self.notation.numbers.coefficient(movement.constant)
        sides = [*sheet.worked_sides(formula, decimal, movement.constant, filled)[:-1], result, decimal]
        sheet.equate(
            found, *map(on_one_line, sides), unit=sheet.unit_of(movement.constant, "rad"), finds=found
        )
        return found

    def _drifts(self, movement: Movement) -> list[Formula]:
        names = (self.unknowns.names[key] for key in movement.terms)
        return [unbracketed(first - second) for first, second in permutations(names, 2)]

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

    def draw(self, sheet: Sheet, modes: list[Coordinate], *, imposed: bool) -> None:
        """Each sway alone, and then the movements that are imposed."""
        sways = [(self._of_mode(mode), self.unknowns.meaning(mode)) for mode in modes]
        names: list[Words] = [self.unknowns.names[mode] for mode in modes]
        if imposed:
            sways.append((self._imposed(), "the imposed movements"))
            names.append(sways[-1][1])

        def make() -> Iterator[Drawing]:
            for sway, meaning in sways:
                yield from draw_sway(self.problem, sway, f"How the chords move with {meaning}.")

        ending = ", each alone." if names[1:] else ", exaggerated." if imposed else f", {sways[0][1]}."
        caption = text("The chords for ", listed(names), ending)
        if self.problem.is_beam:
            caption = text(caption, " One that falls to the right has turned clockwise.")
        if triangles := [(sway, triangle.end) for sway, _ in sways for triangle in sway.triangles]:
            caption = text(caption, " ", self._why_similar(triangles))
        sheet.draw(Drawings(make), caption)

    def _why_similar(self, triangles: list[tuple[Sway, End]]) -> str:
        (sway, end), *others = triangles
        if others:
            return "Each triangle is similar to its member's, as one end moves square to it from the other."
        member, chord = self.problem.member(end), self.problem.chord(end)
        label = self.problem.label(member.key)
        sides = [magnitude(self.problem, side) for side in (chord.x, chord.y, member.length)]
        shape = "run, rise and length"
        if all(side.is_Integer for side in sides):
            shape = "-".join(map(str, sorted(sides)))
        subject = f"Relative to {end.near}, {end.far}" if sway.shifts[end.near] else end.far
        return f"{subject} moves square to {label}, so this triangle is similar to {label}'s {shape}."

    def _of_mode(self, mode: Coordinate) -> Sway:
        name, times = self.unknowns.names[mode], self.notation.times
        turns = {m.key: self.kinematics.chord_rotation(m)[mode] for m in self.problem.members}
        return self._sway(self.kinematics.mode(mode), turns, lambda count: times(count, name))

    def _imposed(self) -> Sway:
        shifts = {
            joint: Vector(*(self.kinematics[Coordinate(joint, axis)].constant for axis in ("x", "y")))
            for joint in self.problem.joints
        }
        turns = {m.key: self.kinematics.chord_rotation(m).constant for m in self.problem.members}
        sway = self._sway(shifts, turns, self.unknowns.small, self.notation.units.length)
        return replace(sway, settles=self.problem.is_beam)

    def _sway(
        self,
        shifts: Mapping[str, Vector],
        turns: Mapping[End, Expr],
        write: Callable[[Expr], Formula],
        unit: str = "",
    ) -> Sway:
        notation, problem = self.notation, self.problem

        def size(count: Expr) -> Text:
            own = self.sheet.unit_of(count, unit)
            return text(write(magnitude(problem, count)), own and f" {own}")

        def label(shift: Vector) -> Text:
            if 0 in (shift.x, shift.y):
                return size(shift.x + shift.y)
            across = " left, " if notation.is_negative(shift.x) else " right, "
            return text(
                size(shift.x), across, size(shift.y), " down" if notation.is_negative(shift.y) else " up"
            )

        triangles = []
        for end, shift in _triangles(problem, shifts).items():
            member = problem.member(end)
            square = tidy(turns[member.key] * member.length)
            sign = -1 if notation.is_negative(square) else 1
            side = text(signed(sign, notation.of_end("δ", member.key)), " = ", size(square))
            title = f"Movement of {end.far}" + f" relative to {end.near}" * bool(shifts[end.near])
            way = "anticlockwise" if notation.sense.convert(sign) > 0 else "clockwise"
            triangles.append(
                Triangle(end, size(shift.x), size(shift.y), side, title, f"{way} about {end.near}")
            )
        told = {triangle.end.far for triangle in triangles if not shifts[triangle.end.near]}
        labels = {joint: label(shift) for joint, shift in shifts.items() if shift and joint not in told}
        # Triangles take the room outside the frame, so the labels inside it must say whose they are.
        chords = {
            key: text(notation.of_end("ψ", key) if triangles else notation.name("ψ"), " = ", write(n))
            for key, n in turns.items()
            if n != 0
        }
        return Sway(shifts, labels, chords, triangles)
