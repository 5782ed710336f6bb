"""The opening of a solution: the figure, the data that it cannot hold, and the signs."""

from collections.abc import Iterator

from handcalc.algebra import Expr, tidy
from handcalc.model import End, Member, Problem
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.kinds import structure_kind
from handcalc.sheet.phrases import supports_in_words, wording
from handcalc.steps.opening.factoring import factor_loads
from handcalc.steps.opening.undrawn import labels_bars, strain_data, undrawn_data
from handcalc.trace.blocks import Bullets, Paragraph, Table, paragraph, row
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula
from handcalc.trace.symbols import declared
from handcalc.trace.text import Finding, Text, Words, joined, listed, listed_names, text


def state_problem(
    sheet: Sheet, *, rounded_tables: bool = False, strains: bool = True, end_moments: bool = True
) -> None:
    """`rounded_tables` is for a method whose tables are added up in the digits that they show.

    If the working uses no `strains`, or names no `end_moments`, their data and signs wait for full detail.
    """
    notation, problem = sheet.notation, sheet.notation.problem
    state_structure(sheet, structure_drawing(notation, problem, strains=strains), strains=strains)
    apart = ", except that distribution tables round as they go, so a result may be out in its last figures"
    digits = Finding(f" The working keeps every digit and is rounded only to print{apart * rounded_tables}.")
    sheet.key.say(_signs(notation, strains, end_moments), digits)
    later = [] if strains else [*_reference(notation), *strain_data(notation)]
    if later := later + ([] if end_moments or problem.is_truss else [_end_moment(notation)]):
        sheet.extra.say(joined(" ", later))


def state_structure(sheet: Sheet, drawing: Drawings, *, strains: bool) -> None:
    """Opens the first step with the figure, and the data that it cannot hold."""
    notation, problem = sheet.notation, sheet.notation.problem
    sheet.begin("problem", "The problem", problem.statement)
    view = "A grid in oblique view. Its members lie in one level plane, and its loads are vertical."
    sheet.key.draw(drawing, view if problem.is_grid else "")
    sheet.drawn.add(_hanging_cable(notation) or _members(notation))
    sheet.drawn.say("Supports: ", supports_in_words(notation), ".", _hinges(problem))
    factor_loads(sheet)
    if problem.loads:
        sheet.drawn.add(Bullets(tuple(text(load.words(wording(notation)), ".") for load in problem.loads)))
    if data := [
        *_whole_arches(notation),
        *problem.notes,
        *_given(notation, strains),
        *undrawn_data(notation, strains=strains),
    ]:
        sheet.key.say(joined(" ", data))


def structure_drawing(notation: Notation, problem: Problem, *, strains: bool = True) -> Drawings:
    """A bar is labelled with its EA, where the bars differ."""
    rigidities: dict[End, Formula] = {}
    for member in problem.members if strains else ():
        if member.flexural_rigidity is not None:
            rigidities[member.key] = notation.rigidity_text(member.flexural_rigidity)
        elif labels_bars(notation) and member.axial_rigidity is not None:
            rigidities[member.key] = notation.rigidity_text(member.axial_rigidity)
    return structure_kind(problem).draw(problem, notation.numbers, rigidities)


def _hanging_cable(notation: Notation) -> Paragraph | None:
    problem, length = notation.problem, wording(notation).length
    if not (cable := problem.hanging_cable):
        return None
    rise = problem.chord(cable.key).y
    size, way = (-rise, "below") if notation.is_negative(rise) else (rise, "above")
    levels = text(f", with {cable.end} ", length(size), f" {way} {cable.start}") if rise != 0 else ()
    return paragraph(
        text(f"The cable {problem.label(cable.key)} spans ", length(cable.length), levels, ". It sags "),
        text(length(cable.sag), " below its chord, ", length(cable.sag_at), f" in plan from {cable.start}."),
    )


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


def _whole_arches(notation: Notation) -> Iterator[Text]:
    problem, length = notation.problem, wording(notation).length
    for arch in problem.whole_arches:
        chord = problem.position(arch.key.far) - problem.position(arch.key.near)
        sizes = text("a span of ", length(tidy(chord.x)), " and a rise of ", length(arch.rise))
        yield text(
            f"The arch {problem.label(arch.key)} has ", sizes, " over its chord." if chord.y != 0 else "."
        )


def _given(notation: Notation, strains: bool) -> Iterator[Text]:
    problem, reference, datum = notation.problem, notation.reference, notation.numbers.datum
    valued = reference if reference and reference.value is not None else None
    values = [
        text(declared(str(name)), " = ", datum(value))
        for name, value in problem.given.items()
        if not (valued and str(name) == valued.name) and str(name) not in problem.worked_out
    ]
    if values:
        yield text(f"Given, in {notation.units.force} and {notation.units.length}: ", listed(values), ".")
    if strains:
        yield from _reference(notation)
    if problem.assumptions:
        orders = [text(datum(smaller), " ≤ ", datum(larger)) for smaller, larger in problem.assumptions]
        yield text("It is taken that ", listed(orders), ".")


def _reference(notation: Notation) -> Iterator[Text]:
    if (reference := notation.reference) and reference.value is not None:
        unit = notation.units.force if notation.problem.is_truss else f"{notation.units.moment}²"
        size = wording(notation).amount(reference.value, unit)
        yield text("Rigidities are multiples of ", reference, " = ", size, ".")


def _hinges(problem: Problem) -> str:
    ends = {end for end in problem.hinges if not problem.member(end).bar}
    meeting = {joint: set(problem.ends_at(joint)) for joint in problem.joints}
    whole = [joint for joint, here in meeting.items() if here & ends and here <= problem.hinges]
    single = [f"{problem.label(end)} at {end.near}" for end in sorted(ends) if end.near not in whole]
    words = f" Every member is hinged at {listed_names(whole)}." if whole else ""
    return words + (f" A hinge frees the end of {listed_names(single)}." if single else "")


def _end_moment(notation: Notation) -> Text:
    end = next(member.key for member in notation.problem.members if not member.bar)
    return text(notation.of_end("M", end), f" acts on {notation.problem.label(end)} at {end.near}.")


def _signs(notation: Notation, strains: bool, end_moments: bool) -> Text:
    problem = notation.problem
    if problem.is_truss:
        forces = "Forces and movements" if strains else "Forces"
        return text(f"{forces} are positive to the right and upward. Tension is positive.")
    # A lone arch is worked from its reactions.
    is_lone_arch = len(problem.members) == 1 and problem.members[0].rise is not None
    moments = text(
        text(_end_moment(notation), " ") if end_moments and not is_lone_arch else (),
        f"Moments{' and rotations' * strains} are positive {notation.sense.word}",
    )
    if problem.is_grid:
        return text(
            moments,
            ", with each member seen from the side and its first joint on the left. Forces and movements "
            "are positive upward, and a torque by the right-hand rule.",
        )
    if _only_bends(problem):
        return text(moments, ", and forces upward.")
    rigid = strains and not problem.stretches and problem.is_plain
    return text(
        moments,
        ", and forces to the right and upward. Tension is positive.",
        " Members do not stretch under load." if rigid else "",
    )


def _only_bends(problem: Problem) -> bool:
    """Whether it is a beam with nothing to push along it."""
    ways = [load.terms.direction for load in problem.loads]
    ways += (support.holds[0] for support in problem.supports.values() if len(support.holds) == 1)
    return problem.is_beam and not problem.stretches and all(way.x == 0 for way in ways)
