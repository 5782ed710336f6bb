"""Why each shortcut may be taken, and what it does to the structure."""

from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.shortcuts.overhangs import Overhang
from handcalc.mechanics.shortcuts.releases import Release
from handcalc.mechanics.shortcuts.symmetry import Symmetry
from handcalc.model import Member
from handcalc.model.members import PRISMATIC
from handcalc.sheet import Notation, Sheet, value
from handcalc.sheet.phrases import wording
from handcalc.steps.opening.shortcuts import StaticMoments, overhang_forces
from handcalc.steps.opening.statement import structure_drawing
from handcalc.trace.formula import ZERO, Formula
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text


def explain_shortcuts(sheet: Sheet, ideal: Idealisation, known: StaticMoments) -> None:
    if ideal.overhangs:
        sheet.begin(
            "overhang",
            "Overhangs" if len(ideal.overhangs) > 1 else "The overhang",
            "An overhang is statically determinate and does nothing to restrain its joint. "
            "It is cut off, and the force and moment that it puts on the joint take its place.",
        )
        for overhang in ideal.overhangs:
            _explain_cut(sheet, overhang, known)
        if not ideal.only_a_joint:
            drawing = structure_drawing(sheet.notation, ideal.trimmed.problem)
            sheet.draw(drawing, "The structure that is left, with the overhang's force and moment.")
    if ideal.symmetry:
        _explain_half(sheet, ideal.symmetry)
    if ideal.releases.found:
        sheet.begin(
            "end-conditions",
            "End conditions",
            "Where statics gives an end moment or a member's shear at once, "
            "the movement that goes with it need not be solved for.",
        )
        notation = sheet.halving(ideal.halved_ends).notation
        for release in ideal.releases.found:
            sheet.say(_why_released(notation, ideal, release), _what_follows(notation, ideal, release))


def _explain_cut(sheet: Sheet, overhang: Overhang, known: StaticMoments) -> None:
    notation, root = sheet.notation, overhang.root
    problem, units = notation.problem, notation.units
    sheet.head(f"Overhang {problem.label(problem.member(root).key)}")
    if known.overhangs[root.other].value == 0:
        sheet.work(notation.of_end("M", root.other), ZERO, units.moment, "at the tip")
    for name, formula, way in overhang_forces(notation, overhang):
        sheet.work(name, formula, units.force, f"{way} on {root.near}")
    if (moment := value(known.overhangs[root])) != 0:
        couple = wording(notation).turning(-notation.sense.convert(moment), units.moment)
        sheet.say(f"Joint {root.near} takes the opposite moment: ", couple, ".")


def _explain_half(sheet: Sheet, symmetry: Symmetry) -> None:
    symmetric = symmetry.parity > 0
    consequence = "turn or move sideways" if symmetric else "rise or fall"
    sheet.begin(
        "symmetry",
        "Symmetry" if symmetric else "Antisymmetry",
        f"Nothing on the centre line can {consequence}, since the two halves would disagree on which way.",
    )


def _why_released(notation: Notation, ideal: Idealisation, release: Release) -> str:
    end, unknown = release.end, release.balance.unknown
    name = notation.problem.label(ideal.problem.member(end).key)
    if not unknown.turns:
        way = "sideways" if unknown.direction == "x" else "vertical"
        cause = f"No other member resists the {way} movement of {unknown.joint}"
        return f"{cause}, so statics gives the shear in {name}."
    if len(release.balance.moments) > 1:
        cause = f"The other moments at {end.near} are known, and the joint must balance"
    elif unknown.far:
        cause = f"{name} is hinged at {end.near}"
    else:
        cause = f"No other member resists the rotation of {end.near}"
    return f"{cause}, so {end.near} is a simple end of {name}, with a known moment."


def _what_follows(notation: Notation, ideal: Idealisation, release: Release) -> Text:
    end, member = release.end, ideal.problem.member(release.end)
    if ideal.releases.condition(member) == "determinate":
        return text(f" Statics gives both end moments of {notation.problem.label(member.key)}.")
    EI, L = notation.flexural(member), notation.length(member)
    if release.of_both:
        both = notation.of_end("M", end) + notation.of_end("M", end.other)
        stiffness = _guided_stiffness(member, EI, L)
        acts = text(" It acts as a guided member", text(", of stiffness ", stiffness) if stiffness else "")
        known_sum = text(", and its end moments have a known sum ", notation.of_end("S", end), " = ", both)
        return text(acts, known_sum, ".")
    if not member.prismatic:
        return text()
    return text(f" Its stiffness at {end.far} is then ", PRISMATIC.stiffness(EI, L, "simple").near, ".")


def _guided_stiffness(member: Member, EI: Formula, L: Formula) -> Formula | None:
    """None if it is written in ratios, which have not been worked out yet."""
    names = {key: member.ratio_name(key) for key in member.ratios(EI, L, lambda letter, _: named(letter))}
    ratios = {key: named(letter, end.near * member.has_springs) for key, (letter, end) in names.items()}
    stiffness = member.law(member.key, ratios).stiffness(EI, L, "guided").near
    return None if set(ratios.values()) & set(stiffness.walk()) else stiffness
