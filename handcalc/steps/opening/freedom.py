"""The step that counts the degrees of freedom, and says how each shortcut lowers their number."""

from collections.abc import Iterator

from handcalc.mechanics.kinematics.constraints import slides_unloaded
from handcalc.mechanics.kinematics.movements import Kinematics
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.sheet import Sheet, Unknowns, rotation_name
from handcalc.trace.blocks import Bullets, Paragraph, Table, row
from handcalc.trace.text import Text, Words, counted, listed, listed_names, text


def count_freedom(sheet: Sheet, ideal: Idealisation, unknowns: Unknowns) -> None:
    whole = ideal.whole
    sheet.begin("degrees-of-freedom", "Degrees of freedom", _all_movements(sheet, whole))
    if whole.problem.is_plain and slides_unloaded(whole.problem):
        sheet.say(
            "The beam could slide on its rollers, but no load pushes it that way, so that is left aside."
        )
    if rigid := [whole.problem.label(member.key) for member in whole.problem.members if member.rigid]:
        sheet.say(
            f"The ends of a rigid member ({', '.join(rigid)}) turn with its chord, so they add no unknown."
        )
    left, rows = len(whole.unknowns), []
    for what, saved in _savings(ideal):
        left -= saved
        rows.append(row(what, str(saved), str(left)))
    if rows:
        sheet.add(Table((text("Shortcut"), text("Unknowns saved"), text("Left")), tuple(rows), "lrr"))
    if not ideal.unknowns:
        if rows:
            sheet.say("Nothing is left to solve for: the end moments can be written down one by one.")
            sheet.say("To see the method at work on this structure, take fewer shortcuts.")
        return
    if rows:
        names = listed([unknowns.names[unknown] for unknown in ideal.unknowns])
        sheet.say(f"That leaves {counted(left, 'unknown')}: ", names, ".")
    if moving := [unknown for unknown in ideal.unknowns if not unknown.turns]:
        described = tuple(text(unknowns.names[u], f" is {unknowns.meaning(u)}.") for u in moving)
        sheet.add(Bullets(described) if len(described) > 1 else Paragraph(described[0]))


def _all_movements(sheet: Sheet, whole: Kinematics) -> Text:
    if not whole.unknowns:
        return text("The supports hold every joint, so no movement is unknown.")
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
