"""The unknowns that are left to solve for, and the count of how each shortcut lowers their number."""

from collections.abc import Iterator

from handcalc.figures.coordinates import Numbered
from handcalc.figures.unknowns import draw_unknowns
from handcalc.mechanics.kinematics.constraints import slides_unloaded
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import sum_of
from handcalc.model import RIGHT, UP, End, Vector
from handcalc.sheet import Sheet, Unknowns, rotation_name
from handcalc.steps.opening.statement import structure_drawing
from handcalc.trace.blocks import Table, row
from handcalc.trace.text import Text, Words, counted, joined, listed, listed_names, text

_WAYS = {"x": (1.0, 0.0), "y": (0.0, 1.0)}


def state_unknowns(
    sheet: Sheet,
    ideal: Idealisation,
    unknowns: Unknowns,
    shortcuts: list[Text],
    *,
    tabular: bool,
    defined: bool,
) -> None:
    """After the sentences that take the `shortcuts`. The words stand beside a frame, and over a beam."""
    problem = sheet.notation.problem
    words, figure = (sheet, sheet) if problem.is_beam and not ideal.symmetry else sheet.columns(2)
    shortened = len(ideal.unknowns) < len(ideal.whole.unknowns)
    left = _to_balance(ideal, unknowns) if tabular else _to_solve(ideal, unknowns, defined)
    if not ideal.unknowns:
        last = text(
            "No unknown is left." if shortened else "The supports hold every joint: nothing is unknown."
        )
    elif shortened:
        last = text("That leaves ", left, ".")
    else:
        last = text("The structure has ", left, ".")
    words.key.say(joined(" ", [*shortcuts, *_remarks(ideal), last]))
    if ideal.symmetry:
        figure.draw(structure_drawing(sheet.notation, ideal.symmetry.half), "The half that is analysed.")
    elif defined and not tabular and ideal.unknowns:
        marks = [_mark(unknowns, unknown) for unknown in ideal.unknowns]
        drawing = draw_unknowns(ideal.drawn, marks, sheet.notation.sense, sheet.notation.numbers)
        figure.draw(drawing, _forces_left_out(ideal))


def _forces_left_out(ideal: Idealisation) -> str:
    """The figure has an overhang's moment, and not the force that goes with it."""
    problem, held = ideal.drawn, {}
    for overhang in ideal.overhangs:
        joint, force = (
            overhang.root.near,
            Vector(*(sum_of(overhang.loading.components(w)) for w in (RIGHT, UP))),
        )
        if force and joint in problem.joints and any(load.root for load in problem.loads_at(joint)):
            ways = problem.support(joint).holds
            held[joint] = len(ways) == 2 or any(force.cross(way) == 0 for way in ways)
    if not held:
        return ""
    if not all(held.values()):
        return "An overhang's force acts at its joint too, and is not drawn."
    where = f"the support at {listed_names(held)}" if len(held) == 1 else "its support"
    return f"An overhang's force goes straight into {where}, so only its moment bends the rest."


def _mark(unknowns: Unknowns, unknown: Coordinate) -> Numbered:
    place = End(unknown.joint, unknown.far) if unknown.far else unknown.joint
    return Numbered(unknowns.names[unknown], place, _WAYS.get(unknown.direction), "result")


def _remarks(ideal: Idealisation) -> Iterator[str]:
    problem = ideal.whole.problem
    if problem.is_plain and slides_unloaded(problem):
        yield "The beam could slide on its rollers, but no load pushes it that way."
    if rigid := [problem.label(member.key) for member in problem.members if member.rigid]:
        yield f"The ends of a rigid member ({', '.join(rigid)}) turn with its chord."


def _translations(ideal: Idealisation, unknowns: Unknowns) -> Text:
    moving = (unknown for unknown in ideal.unknowns if not unknown.turns)
    meanings = [text(unknowns.names[unknown], f" is {unknowns.meaning(unknown)}") for unknown in moving]
    return text(". Here ", joined("; ", meanings)) if meanings else ()


def _to_solve(ideal: Idealisation, unknowns: Unknowns, defined: bool) -> Text:
    names = listed([unknowns.names[unknown] for unknown in ideal.unknowns])
    count = counted(len(ideal.unknowns), "unknown")
    return text(f"{count}: ", names, _translations(ideal, unknowns)) if defined else text(count)


def _to_balance(ideal: Idealisation, unknowns: Unknowns) -> Text:
    joints = list(dict.fromkeys(unknown.joint for unknown in ideal.unknowns if unknown.turns))
    moving = [unknowns.names[unknown] for unknown in ideal.unknowns if not unknown.turns]
    parts: list[Words] = []
    if joints:
        parts.append(f"{counted(len(joints), 'joint')} to balance ({listed_names(joints)})")
    if moving:
        sways = all(unknown.turns or unknown.direction == "x" for unknown in ideal.unknowns)
        parts.append(counted(len(moving), "sway" if sways else "joint movement"))
    return text(listed(parts), _translations(ideal, unknowns))


def count_freedom(sheet: Sheet, ideal: Idealisation) -> None:
    if not ideal.whole.unknowns:
        return
    sheet.say(_all_movements(sheet, ideal.whole))
    left, rows = len(ideal.whole.unknowns), []
    for what, saved in _savings(ideal):
        left -= saved
        rows.append(row(what, str(saved), str(left)))
    if rows:
        sheet.add(Table((text("Shortcut"), text("Unknowns saved"), text("Left")), tuple(rows), "lrr"))
    if not ideal.unknowns:
        sheet.say("To see the method at work on this structure, take fewer shortcuts.")


def _all_movements(sheet: Sheet, whole: Kinematics) -> Text:
    turns = [rotation_name(sheet.notation, unknown) for unknown in whole.unknowns if unknown.turns]
    parts: list[Words] = [text(f"the rotation{'s' * (len(turns) > 1)} ", listed(turns))] if turns else []
    for direction, word in (("x", "sideways"), ("y", "vertical")):
        if joints := [unknown.joint for unknown in whole.unknowns if unknown.direction == direction]:
            parts.append(f"the {word} movement{'s' * (len(joints) > 1)} of {listed_names(joints)}")
    count = counted(len(whole.unknowns), "degree")
    follows = ""
    if whole.problem.is_plain and not whole.problem.is_beam and not whole.problem.stretches:
        follows = " Other joint translations follow from these." if whole.translations else " It cannot sway."
    *others, last = parts
    separated = text(*(text(part, ", ") for part in others), "and " if others else "", last)
    return text(f"The structure has {count} of freedom: ", separated, ".", follows)


def _savings(ideal: Idealisation) -> Iterator[tuple[str, int]]:
    label = ideal.whole.problem.label
    if ideal.overhangs:
        names = listed_names(label(ideal.whole.problem.member(o.root).key) for o in ideal.overhangs)
        yield f"Cut off the overhang {names}", len(ideal.whole.unknowns) - len(ideal.trimmed.unknowns)
    if ideal.symmetry:
        kind = "symmetry" if ideal.symmetry.parity > 0 else "antisymmetry"
        yield f"Take half, by {kind}", len(ideal.trimmed.unknowns) - len(ideal.kinematics.unknowns)
    for release in ideal.releases.found:
        member = label(ideal.problem.member(release.end).key)
        if release.shortcut == "simple-end":
            yield f"{release.end.near} is a simple end of {member}", 1
        else:
            yield f"Statics gives the shear in {member}", 1
