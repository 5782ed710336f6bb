"""The displacement transformation, one column for each unit displacement."""

from collections.abc import Iterator

from handcalc.algebra import tidy
from handcalc.figures.movement import draw_deflected
from handcalc.mechanics.kinematics.movements import Coordinate, Spring
from handcalc.mechanics.shortcuts.unit_shapes import unit_shape
from handcalc.mechanics.statics.forces import magnitude
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Deformation, Owner
from handcalc.model import Member, Vector
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.arrays import LARGEST_SHOWN, matrix_name, show_array
from handcalc.trace.blocks import Bullets
from handcalc.trace.text import Text, joined, listed, listed_names, text

_MOST_DRAWN = 12


def work_transformation(sheet: Sheet, coordinates: Coordinates) -> None:
    active, name = coordinates.active, matrix_name("T", "D")
    if not active:
        return
    bend = matrix_name("θ") - sheet.notation.name("ψ")
    sheet.begin(
        "transformation",
        "Displacement transformation",
        "Each column of ",
        name,
        " holds the elements' deformations when one global coordinate is 1 and the others are held.",
        "" if coordinates.ideal.problem.is_truss else text(" An end turns from its chord by ", bend, "."),
    )
    firsts = {coordinate.turns: coordinate for coordinate in reversed(active)}.values()
    for coordinate in active:
        _column(sheet, coordinates, coordinate, drawn=len(active) <= _MOST_DRAWN or coordinate in firsts)
    if len(active) <= LARGEST_SHOWN:
        everything = [each for deformations in coordinates.elements.values() for each in deformations]
        sheet.head("The columns together")
        show_array(sheet, [name], coordinates.transformation(everything, active))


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
