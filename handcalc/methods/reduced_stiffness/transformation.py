"""The displacement transformation, a row for each deformation and a column for each unit displacement."""

from collections.abc import Iterator, Mapping

from handcalc.algebra import tidy
from handcalc.figures.movement import draw_deflected
from handcalc.mechanics.kinematics.movements import Coordinate, Spring, rotation_of
from handcalc.mechanics.shortcuts.unit_shapes import unit_shape
from handcalc.mechanics.statics.forces import magnitude
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Deformation, Owner
from handcalc.model import End, Member, Vector
from handcalc.sheet import Notation, Sheet, displacement_name
from handcalc.sheet.arrays import LARGEST_SHOWN, matrix_name, show_array
from handcalc.steps.solving.structure_matrix import describe_cosines, geometry_cells, geometry_head
from handcalc.steps.sway.chord_rotations import work_chord_rotations
from handcalc.trace.blocks import Bullets, Table, row
from handcalc.trace.formula import ZERO, Symbol
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, joined, listed, listed_names, sentence, text

_MOST_DRAWN = 12


def work_transformation(sheet: Sheet, coordinates: Coordinates) -> None:
    active, name = coordinates.active, matrix_name("T", "D")
    turns: Mapping[End, Symbol] = {}
    if not (coordinates.kind.twists or coordinates.ideal.problem.is_truss):
        turns = work_chord_rotations(sheet, coordinates.ideal, coordinates.unknowns)
    if not any(each.movement for each in coordinates.deformations):
        return
    why = text("Each element's deformations are written in terms of the joints' movements.")
    if active:
        why = text(why, " The coefficients make up ", name, ", with a column for each global coordinate.")
    sheet.begin("transformation", "Displacement transformation", why, _zeros(coordinates, turns))
    _describe(sheet, coordinates)
    table, matrix = sheet.columns(2)
    table.add(_table(coordinates, turns))
    if 0 < len(active) <= LARGEST_SHOWN:
        show_array(matrix, [name], coordinates.transformation(coordinates.deformations, active))
    _work_imposed_turns(sheet.extra, coordinates)
    firsts = {coordinate.turns: coordinate for coordinate in reversed(active)}.values()
    for coordinate in active:
        _column(
            sheet.extra, coordinates, coordinate, drawn=len(active) <= _MOST_DRAWN or coordinate in firsts
        )


def _zeros(coordinates: Coordinates, turns: Mapping[End, Symbol]) -> Text:
    """The angles that the table names, and then leaves out."""
    if coordinates.kind.twists:
        return ()
    notation, kinematics = coordinates.notation, coordinates.kinematics
    problem, condition = kinematics.problem, coordinates.ideal.releases.condition
    ends = [each.end for each in coordinates.deformations if each.end]
    guided = [end for end in ends if condition(problem.member(end)) == "guided"]
    still = (end for end in (*ends, *(end.other for end in guided)) if not kinematics.rotation(end))
    names = dict.fromkeys(displacement_name(notation, rotation_of(problem, end)) for end in still)
    facts = [joined(" = ", [*names, ZERO])] if names else []
    if ends != guided and not turns:
        facts.append(text("each ", notation.name("ψ"), " in the table is zero"))
    return text(" Here ", listed(facts), ".") if facts else ()


def _stretching(coordinates: Coordinates) -> list[Member]:
    return [member for member in coordinates.ideal.problem.members if member.axial_rigidity is not None]


def _describe(sheet: Sheet, coordinates: Coordinates) -> None:
    notation = sheet.notation
    if coordinates.kind.twists:
        sheet.say(
            sentence("An end turns from its chord by {θ} − {ψ}, where {ψ} is ", ψ=notation.name("ψ")),
            f"the rise of the member's {'second' if notation.sense.convert(1) > 0 else 'first'} joint ",
            "above its other, over the length. Of a joint's tilt, the part in a member's own vertical plane ",
            "turns that member's end, and the part about its axis twists it.",
        )
    if not (members := _stretching(coordinates)):
        return
    c, s = notation.name("c"), notation.name("s")
    stretch = c * (named("u", "j") - named("u", "i")) + s * (named("v", "j") - named("v", "i"))
    sheet.say(describe_cosines(notation), " It stretches by ", stretch, ".")
    if not coordinates.ideal.problem.is_truss:
        rows = (row(coordinates.name(member), *geometry_cells(notation, member)) for member in members)
        sheet.add(Table(row("Member", *geometry_head(notation)).cells, tuple(rows), "lrrr"))
        return
    for key, movement in coordinates.kinematics.movements.items():
        if movement and key not in coordinates.numbers:
            moved = coordinates.unknowns.movement(movement)
            sheet.say(
                "The support at ", key.joint, " makes ", displacement_name(notation, key), " = ", moved, "."
            )


def _table(coordinates: Coordinates, turns: Mapping[End, Symbol]) -> Table:
    unknowns = coordinates.unknowns
    if coordinates.ideal.problem.is_truss:
        return _table_of_bars(coordinates)
    rows = []
    for owner, deformations in coordinates.elements.items():
        for each in deformations:
            meaning: Words = f"{each.meaning} of {coordinates.name(owner)}"
            if isinstance(owner, Spring):
                meaning = f"{each.meaning} of the spring at {owner.coordinate.joint}"
            elif each.end:
                meaning = _bend(coordinates, owner, each.end, turns)
            rows.append(row(each.label, meaning, unknowns.movement(each.movement)))
    return Table(row("Row", "Deformation", "Equals").cells, tuple(rows), "lll")


def _bend(coordinates: Coordinates, member: Member, end: End, turns: Mapping[End, Symbol]) -> Words:
    notation, problem = coordinates.notation, coordinates.ideal.problem
    if coordinates.kind.twists:
        return f"turn of {coordinates.name(member)} at {end.near}"
    near, far = (displacement_name(notation, rotation_of(problem, each)) for each in (end, end.other))
    if coordinates.ideal.releases.condition(member) == "guided":
        return near - far
    return near - turns.get(member.key, notation.of_end("ψ", member.key))


def _table_of_bars(coordinates: Coordinates) -> Table:
    notation, rows = coordinates.notation, []
    for owner, [each] in coordinates.elements.items():
        if isinstance(owner, Member):
            length, *cosines = geometry_cells(notation, owner)
            assert owner.axial_rigidity is not None
            stiffness = coordinates.stiffness_text(tidy(owner.axial_rigidity / owner.length))
            cells: list[Words] = [coordinates.name(owner), length, stiffness, *cosines]
        else:
            cells = [
                f"Spring at {owner.coordinate.joint}",
                "",
                coordinates.stiffness_text(owner.stiffness),
                "",
                "",
            ]
        rows.append(row(each.label, *cells, coordinates.unknowns.movement(each.movement)))
    length, *cosines = geometry_head(notation)
    head = row("Row", "Bar", length, named("EA", "ij") / notation.any_length(), *cosines, "Stretch")
    return Table(head.cells, tuple(rows), "llrrrrl")


def _work_imposed_turns(sheet: Sheet, coordinates: Coordinates) -> None:
    notation = sheet.notation
    for owner in coordinates.elements:
        if isinstance(owner, Spring) or owner.bar:
            continue
        if (turn := coordinates.kinematics.chord_rotation(owner).constant) != 0:
            formula = notation.numbers.coefficient(tidy(turn * owner.length)) / notation.length(owner)
            name = notation.of_end("ψ", owner.key, suffix="R")
            sheet.work(name, formula, "rad", "with every global coordinate held", factor=True)


def _column(sheet: Sheet, coordinates: Coordinates, coordinate: Coordinate, *, drawn: bool) -> None:
    notation, unit = sheet.notation, text(coordinates.unknowns.names[coordinate], " = 1")
    sheet.head(f"Column {coordinates.numbers[coordinate]}: ", unit)
    alike: dict[Vector, list[str]] = {}
    for joint, shift in coordinates.kinematics.mode(coordinate).items():
        if shift:
            alike.setdefault(shift, []).append(joint)
    moves = [
        text(listed_names(joints), " moves " if len(joints) == 1 else " move ", _shift(notation, shift))
        for shift, joints in alike.items()
    ]
    sheet.say(joined("; ", moves) or "No joint translates, so no chord turns", ".")
    effects = [_effect(notation, coordinates, owner, coordinate) for owner in coordinates.elements]
    sheet.add(Bullets(tuple(effect for effect in effects if effect)))
    if drawn and coordinates.kind.projection.shows_movements and not coordinates.ideal.only_a_joint:
        ideal, meaning = coordinates.ideal, coordinates.unknowns.meaning(coordinate)
        shape, labels = unit_shape(ideal, coordinate), {coordinate.joint: unit}
        sheet.draw(draw_deflected(ideal.problem, shape, f"The shape for a unit value of {meaning}.", labels))


def _shift(notation: Notation, shift: Vector) -> Text:
    ways = ((shift.x, " to the right", " to the left"), (shift.y, " up", " down"))
    parts = []
    for size, on, back in ways:
        if size != 0:
            distance = notation.numbers.coefficient(magnitude(notation.problem, size))
            parts.append(text(distance, back if notation.is_negative(size) else on))
    return listed(parts)


def _effect(notation: Notation, coordinates: Coordinates, owner: Owner, coordinate: Coordinate) -> Text:
    deformed = [each for each in coordinates.elements[owner] if coordinate in each.movement.terms]
    if not deformed:
        return ()
    entries = listed(
        [text(notation.numbers.coefficient(d.movement[coordinate]), f" in row {d.label}") for d in deformed]
    )
    if isinstance(owner, Spring):
        return text(f"The spring at {owner.coordinate.joint} follows its joint: ", entries, ".")
    causes = listed(list(_causes(coordinates, owner, deformed, coordinate)))
    return text(f"In {coordinates.name(owner)}, ", causes, ": ", entries, ".")


def _causes(
    coordinates: Coordinates, member: Member, deformed: list[Deformation], coordinate: Coordinate
) -> Iterator[Text]:
    notation, kinematics = coordinates.notation, coordinates.kinematics
    write = notation.numbers.coefficient
    if any(each.end is None for each in deformed):
        yield text(coordinates.kind.axial_cause)
    if all(each.end is None for each in deformed):
        return
    turn = kinematics.chord_rotation(member)[coordinate]
    if turn != 0 and coordinates.ideal.releases.condition(member) != "guided":
        across = write(magnitude(notation.problem, tidy(turn * member.length)))
        length, psi = notation.numbers.datum(member.length), text(notation.name("ψ"), " = ", write(turn))
        yield text(
            "a relative movement of ", across, " across a length of ", length, " turns the chord by ", psi
        )
    for end in member.ends:
        if (angle := kinematics.rotation(end)[coordinate]) != 0:
            yield text(f"the end at {end.near} turns by ", write(angle))
