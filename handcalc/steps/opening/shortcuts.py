"""The steps that take the shortcuts: overhangs, symmetry, and ends whose moment or shear statics gives."""

from dataclasses import dataclass, field

from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.shortcuts.overhangs import Overhang
from handcalc.mechanics.shortcuts.releases import Release
from handcalc.mechanics.shortcuts.symmetry import Symmetry
from handcalc.model import DOWN, RIGHT, End, Member
from handcalc.model.members import PRISMATIC
from handcalc.sheet import Notation, Sheet, sum_with_sign, value
from handcalc.sheet.phrases import wording
from handcalc.steps.opening.statement import structure_drawing
from handcalc.trace.formula import ZERO, Formula, Symbol, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed_names, text


@dataclass
class StaticMoments:
    """What statics gives before anything is solved."""

    overhangs: dict[End, Symbol] = field(default_factory=dict)
    moments: dict[End, Symbol] = field(default_factory=dict)
    sums: dict[End, Symbol] = field(default_factory=dict)
    """The sum of a member's two end moments, under both of its ends."""


def take_shortcuts(sheet: Sheet, ideal: Idealisation) -> StaticMoments:
    known = StaticMoments()
    if ideal.overhangs:
        sheet.begin(
            "overhang",
            "Overhangs" if len(ideal.overhangs) > 1 else "The overhang",
            "An overhang is statically determinate and does nothing to restrain its joint. "
            "It is cut off, and the force and moment that it puts on the joint take its place.",
        )
        for overhang in ideal.overhangs:
            known.overhangs |= _cut(sheet, overhang)
        if not ideal.only_a_joint:
            drawing = structure_drawing(sheet.notation, ideal.trimmed.problem)
            sheet.draw(drawing, "The structure that is left, with the overhang's force and moment.")
    if ideal.symmetry:
        _halve(sheet, ideal.symmetry)
    if ideal.releases.found:
        sheet.begin(
            "end-conditions",
            "End conditions",
            "Where statics gives an end moment or a member's shear at once, "
            "the movement that goes with it need not be solved for.",
        )
        for release in ideal.releases.found:
            _release(sheet.halving(ideal.halved_ends), ideal, release, known)
    return known


def _cut(sheet: Sheet, overhang: Overhang) -> dict[End, Symbol]:
    notation, root = sheet.notation, overhang.root
    problem, units = notation.problem, notation.units
    sheet.head(f"Overhang {problem.label(problem.member(root).key)}")
    couples = overhang.at_tip.moments(problem.position(root.far), notation.sense)
    tip = total(notation.load_terms(couples))
    moments = {root.other: sheet.work(notation.of_end("M", root.other), tip, units.moment, "at the tip")}
    holding = overhang.loading.moments(problem.position(root.near), notation.sense.opposite)
    name, note = notation.of_end("M", root), f"moments about {root.near}"
    moments[root] = sheet.work(name, total(notation.load_terms(holding)), units.moment, note)
    for letter, way, word in (("X", RIGHT, "to the right"), ("W", DOWN, "downward")):
        if terms := notation.load_terms(overhang.loading.components(way)):
            sheet.work(notation.of_end(letter, root), total(terms), units.force, f"{word} on {root.near}")
    if moments[root].value != 0:
        couple = wording(notation).turning(-notation.sense.convert(value(moments[root])), units.moment)
        sheet.say(f"Joint {root.near} takes the opposite moment: ", couple, ".")
    return moments


def _halve(sheet: Sheet, symmetry: Symmetry) -> None:
    notation, label = sheet.notation, sheet.notation.problem.label
    symmetric = symmetry.parity > 0
    consequence = (
        "so are its loads. Nothing on that line can turn or move sideways"
        if symmetric
        else "the loads on one half are the reverse of the other's. Nothing on that line can rise or fall"
    )
    sheet.begin(
        "symmetry",
        "Symmetry" if symmetric else "Antisymmetry",
        f"The structure is symmetric about its centre line, and {consequence}, so the left half is enough.",
    )
    if symmetry.loads_shared:
        sheet.say(
            "A floor that cannot stretch passes a side load along without bending, "
            "so half of that load may be put at each end of the floor."
        )
    for left, cut in symmetry.cuts.items():
        support = "has no shear and no slope: a guided end" if symmetric else "has no moment: a roller"
        sheet.say(f"{label(left)} is cut at its middle, {cut.far}, where the half {support}.")
    if symmetry.on_axis:
        names = listed_names(label(member.key) for member in symmetry.on_axis)
        sheet.say(
            f"Each half takes half of the rigidity and load of {names}; the subscript ½ marks its share."
        )
    sheet.draw(structure_drawing(notation, symmetry.half), "The half that is analysed.")


def _release(sheet: Sheet, ideal: Idealisation, release: Release, known: StaticMoments) -> None:
    notation, end, balance = sheet.notation, release.end, release.balance
    unit, count = notation.units.moment, balance.moments[end]
    sheet.say(_why_released(notation, ideal, release), _what_follows(notation, ideal, release, known))
    sign = -1 if notation.is_negative(count) else 1
    terms = [*notation.load_terms(balance.work), *(-term for term in _known_terms(sheet, release, known))]
    formula = notation.over(sum_with_sign(sign, terms), sign * count) if terms else ZERO
    if release.of_both:
        known.sums[end] = known.sums[end.other] = sheet.work(notation.of_end("S", end), formula, unit)
        return
    found = known.moments[end] = sheet.work(notation.of_end("M", end), formula, unit)
    if end in known.sums:
        known.moments[end.other] = sheet.work(notation.of_end("M", end.other), known.sums[end] - found, unit)


def _known_terms(sheet: Sheet, release: Release, known: StaticMoments) -> list[Formula]:
    terms: dict[Symbol, Formula] = {}
    for end, count in release.balance.moments.items():
        if end != release.end and not (release.of_both and end == release.end.other):
            name = known.moments.get(end) or known.sums[end]
            if name.value != 0:
                terms[name] = sheet.notation.times(count, name)
    return list(terms.values())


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


def _what_follows(notation: Notation, ideal: Idealisation, release: Release, known: StaticMoments) -> Text:
    end, member = release.end, ideal.problem.member(release.end)
    if end in known.sums or end.other in known.moments:
        return text(f" That makes {notation.problem.label(member.key)} statically determinate.")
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
    ratios = {letter: named(letter) for letter in member.ratios(EI, L, lambda letter, _: named(letter))}
    stiffness = member.law(member.key, ratios).stiffness(EI, L, "guided").near
    return None if set(ratios.values()) & set(stiffness.walk()) else stiffness
