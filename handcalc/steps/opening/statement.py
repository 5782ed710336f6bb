"""The opening of a solution: the figure, the data as they were read, and the signs."""

from handcalc.algebra import Expr
from handcalc.model import End, Member, Problem
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.kinds import structure_kind
from handcalc.sheet.phrases import supports_in_words, wording
from handcalc.steps.opening.warnings import warnings_about
from handcalc.trace.blocks import Bullets, Table, row
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula
from handcalc.trace.symbols import declared
from handcalc.trace.text import Text, Words, listed, listed_names, text


def state_problem(sheet: Sheet) -> None:
    notation, problem = sheet.notation, sheet.notation.problem
    sheet.begin("problem", "The problem", problem.statement)
    view = "A grid in oblique view. Its members lie in one level plane, and its loads are vertical."
    sheet.draw(structure_drawing(notation, problem), view if problem.is_grid else "")
    sheet.add(_members(notation))
    if given := _given(notation):
        sheet.say(given)
    if not problem.is_plain and not problem.is_grid:
        sheet.say(
            "An arch is a parabola, whose length is given along its chord. Its rigidity is that of "
            "the crown, and grows as the secant of the slope. Only its bending counts."
        )
    supports = supports_in_words(notation)
    sheet.say("Supports: ", supports, ".", _hinges(problem))
    if problem.loads:
        sheet.add(Bullets(tuple(text(load.words(wording(notation)), ".") for load in problem.loads)))
    else:
        sheet.say("There is no load.")
    if warnings := warnings_about(problem):
        sheet.say(warnings)
    if problem.assumptions:
        datum = notation.numbers.datum
        orders = [text(datum(smaller), " ≤ ", datum(larger)) for smaller, larger in problem.assumptions]
        sheet.say("It is taken that ", listed(orders), ".")
    sheet.say(_signs(notation))


def structure_drawing(notation: Notation, problem: Problem) -> Drawings:
    rigidities: dict[End, Formula] = {
        member.key: notation.rigidity_text(member.flexural_rigidity)
        for member in problem.members
        if member.flexural_rigidity is not None
    }
    return structure_kind(problem).draw(problem, notation.numbers, rigidities)


def _members(notation: Notation) -> Table:
    problem, units = notation.problem, notation.units

    def optional(value: Expr | None, unit: str = units.force) -> Words:
        return "–" if value is None else wording(notation).amount(value, unit)

    def flexural(member: Member) -> Words:
        if member.flexural_rigidity is not None:
            return notation.rigidity_text(member.flexural_rigidity)
        return "rigid" if member.rigid else "cable" if member.cable else "pin-ended bar"

    members = problem.members
    columns: dict[str, list[Words]] = {
        "Member": [problem.label(member.key) for member in members],
        "Length": [wording(notation).amount(member.length, units.length) for member in members],
        "In plan": [_in_plan(notation, member) if problem.is_grid else "–" for member in members],
        "Flexural rigidity": [flexural(member) for member in members],
        "Shear rigidity": [optional(member.shear_rigidity) for member in members],
        "Axial rigidity": [optional(member.axial_rigidity) for member in members],
        "Rise": [optional(member.rise, units.length) for member in members],
        "EA of the tie": [optional(member.tie) for member in members],
        "Torsional rigidity": [
            "–" if m.torsional_rigidity is None else notation.numbers.datum(m.torsional_rigidity)
            for m in members
        ],
    }
    if problem.is_truss:
        columns["Axial rigidity"] = [notation.rigidity_text(member.axial_rigidity) for member in members]
        columns["Kind"] = columns.pop("Flexural rigidity")
    kept = {name: cells for name, cells in columns.items() if any(cell != "–" for cell in cells)}
    rows = tuple(row(*cells) for cells in zip(*kept.values(), strict=True))
    return Table(tuple(map(text, kept)), rows, "l" + "r" * (len(kept) - 1))


def _in_plan(notation: Notation, member: Member) -> Words:
    chord, datum = notation.problem.chord(member.key), notation.numbers.datum
    if chord.x == 0 or chord.y == 0:
        return f"along {'y' if chord.x == 0 else 'x'}"
    return text(datum(chord.x), " along x, ", datum(chord.y), " along y")


def _given(notation: Notation) -> Text:
    problem, reference = notation.problem, notation.reference
    values = [
        text(declared(str(name)), " = ", notation.numbers.datum(value))
        for name, value in problem.given.items()
        if not (reference and reference.value is not None and str(name) == reference.name)
    ]
    units = f"{notation.units.force} and {notation.units.length}"
    words = text("Given, in ", units, ": ", listed(values), ". ") if values else ()
    if reference is None or reference.value is None:
        return words
    unit = notation.units.force if problem.is_truss else f"{notation.units.moment}²"
    rigidity = wording(notation).amount(reference.value, unit)
    return text(words, "Rigidities are taken as multiples of ", reference, " = ", rigidity, ".")


def _hinges(problem: Problem) -> str:
    ends = {end for end in problem.hinges if not problem.member(end).bar}
    meeting = {joint: set(problem.ends_at(joint)) for joint in problem.joints}
    whole = [joint for joint, here in meeting.items() if here & ends and here <= problem.hinges]
    single = [f"{problem.label(end)} at {end.near}" for end in sorted(ends) if end.near not in whole]
    words = f" Every member is hinged at {listed_names(whole)}." if whole else ""
    return words + (f" A hinge frees the end of {listed_names(single)}." if single else "")


def _signs(notation: Notation) -> Text:
    problem = notation.problem
    end = problem.members[0].key
    moments = text(
        f"Signs: moments and rotations are positive {notation.sense.word}, and ",
        notation.of_end("M", end),
        f" is the moment that acts on member {problem.label(end)} at {end.near}. ",
    )
    if problem.is_grid:
        return text(
            moments,
            "Each member is seen in elevation with its first joint on the left. Forces and movements "
            "are positive upward, and a torque by the right-hand rule.",
        )
    return text(
        moments if any(not member.bar for member in problem.members) else "Signs: ",
        "Forces and movements are positive to the right and upward, and axial force is positive in tension.",
        ""
        if problem.stretches or problem.is_beam or not problem.is_plain
        else " Members are taken not to change length under load.",
    )
