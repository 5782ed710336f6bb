"""Takes the shortcuts: overhangs, symmetry, and ends whose moment or shear statics gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import groupby

from handcalc.algebra import Expr, tidy
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.shortcuts.overhangs import Overhang
from handcalc.mechanics.shortcuts.releases import Release
from handcalc.mechanics.shortcuts.symmetry import Symmetry
from handcalc.model import DOWN, RIGHT, End
from handcalc.sheet import Notation, Sheet, value
from handcalc.sheet.rules import load_shares, multiples_of, work_shares
from handcalc.trace.formula import Equality, Formula, Symbol, total
from handcalc.trace.rules import Term
from handcalc.trace.text import Text, Words, listed, listed_names, text


@dataclass(eq=False, repr=False)
class StaticMoments:
    """What statics gives before anything is solved."""

    overhangs: dict[End, Symbol] = field(default_factory=dict)
    moments: dict[End, Symbol] = field(default_factory=dict)
    sums: dict[End, Symbol] = field(default_factory=dict)
    """The sum of a member's two end moments, under both of its ends."""


class _Cause(Enum):
    """Why statics gives a moment."""

    LONE_END = auto()
    HINGE = auto()
    JOINT = auto()
    SHEAR = auto()


def take_shortcuts(sheet: Sheet, ideal: Idealisation) -> tuple[StaticMoments, list[Text]]:
    """Returns the sentences that do the working too, for the caller to write."""
    known = StaticMoments()
    sentences = [_cut(sheet, ideal, overhang, known) for overhang in ideal.overhangs]
    if ideal.symmetry:
        sentences += map(text, _halve(sheet.notation, ideal.symmetry))
    half = sheet.halving(ideal.halved_ends)
    for cause, run in groupby(ideal.releases.found, _cause):
        releases = list(run)
        lines = [line for release in releases for line in _release(half, release, known)]
        sentences.append(text(_because(half.notation, ideal, cause, releases), listed(lines), "."))
    return known, sentences


def overhang_forces(notation: Notation, overhang: Overhang) -> Iterator[tuple[Symbol, Formula, str]]:
    """What it puts on its joint: each force's name, its formula and its direction."""
    for letter, way, word in (("X", RIGHT, "to the right"), ("W", DOWN, "downward")):
        if terms := notation.load_terms(overhang.loading.components(way)):
            yield notation.of_end(letter, overhang.root), total(terms), word


def _cut(sheet: Sheet, ideal: Idealisation, overhang: Overhang, known: StaticMoments) -> Text:
    notation, root = sheet.notation, overhang.root
    problem, units = notation.problem, notation.units
    lines: list[Words] = []
    for end, loading, sense in (
        (root.other, overhang.at_tip, notation.sense),
        (root, overhang.loading, notation.sense.opposite),
    ):
        turning = loading.moments(problem.position(end.near), sense)
        formula = total(notation.load_terms(turning))
        sheet.rule(notation.of_end("M", end), load_shares, turning)
        known.overhangs[end], line = sheet.work_inline(notation.of_end("M", end), formula, units.moment)
        if end == root or known.overhangs[end].value != 0:
            lines.append(line)
    words = text(f"{problem.label(problem.member(root).key)} is an overhang, so ", listed(lines), ".")
    # Its force is used only where its joint can move, or is on another overhang.
    if not ideal.trimmed.translations and root.near in ideal.trimmed.problem.joints:
        return words
    forces = [
        text(sheet.work_inline(name, formula, units.force)[1], f" {way}")
        for name, formula, way in overhang_forces(notation, overhang)
    ]
    return text(words, text(" It puts ", listed(forces), f" on {root.near}.") if forces else "")


def _halve(notation: Notation, symmetry: Symmetry) -> Iterator[str]:
    label, symmetric = notation.problem.label, symmetry.parity > 0
    if symmetry.loads_shared:
        yield "A floor does not stretch, so half of its side load may be put at each end."
    if symmetric:
        yield "The structure and its loads are symmetric, so the left half is enough."
    else:
        yield "The structure is symmetric and its loads are antisymmetric, so the left half is enough."
    if cuts := [f"{label(left)} at {cut.far}" for left, cut in symmetry.cuts.items()]:
        support = "no shear and no slope: a guided end" if symmetric else "no moment: a roller"
        yield f"The centre line cuts {listed_names(cuts)}, where there is {support}."
    if symmetry.on_axis:
        names = listed_names(label(member.key) for member in symmetry.on_axis)
        yield f"Each half takes half of the rigidity and load of {names}; the subscript ½ marks its share."


def _cause(release: Release) -> _Cause:
    unknown = release.balance.unknown
    if not unknown.turns:
        return _Cause.SHEAR
    if len(release.balance.moments) > 1:
        return _Cause.JOINT
    return _Cause.HINGE if unknown.far else _Cause.LONE_END


def _because(notation: Notation, ideal: Idealisation, cause: _Cause, releases: list[Release]) -> str:
    joints = list(dict.fromkeys(release.end.near for release in releases))
    named, several = listed_names(joints), len(joints) > 1
    members = listed_names(notation.problem.label(ideal.problem.member(r.end).key) for r in releases)
    match cause:
        case _Cause.LONE_END:
            return f"{named} {'are simple ends' if several else 'is a simple end'}: "
        case _Cause.HINGE:
            return (
                f"The hinges at {named} are simple ends: "
                if several
                else f"The hinge at {named} is a simple end: "
            )
        case _Cause.JOINT:
            return f"{'Joints' if several else 'Joint'} {named} must balance, which gives "
        case _Cause.SHEAR:
            gives = f"Statics gives the shear in {members}"
            if not any(release.of_both for release in releases):
                return f"{gives}, and so "
            return f"{gives}, and so the sum of {'each one’s' if len(releases) > 1 else 'its'} end moments: "


def _release(sheet: Sheet, release: Release, known: StaticMoments) -> Iterator[Equality]:
    notation, end, balance = sheet.notation, release.end, release.balance
    unit, count, name = notation.units.moment, balance.moments[end], notation.of_end("M", end)
    # Divided through, the work of a load in a translation is its moment.
    loads = (replace(term * (1 / count), arm=term.arm or not balance.unknown.turns) for term in balance.work)
    formula = total([*notation.load_terms(loads), *(-term for term in _known_terms(sheet, release, known))])
    earlier = known.sums | known.moments
    sheet.rule(
        notation.of_end("S", end) if release.of_both else name, _rule, release, earlier, known.overhangs
    )
    if release.of_both:
        both, line = sheet.work_inline(notation.of_end("S", end), formula, unit)
        known.sums[end] = known.sums[end.other] = both
        yield replace(line, sides=(both, name + notation.of_end("M", end.other), *line.sides[1:]))
        return
    moment = sheet.value_of(formula)
    opposite = (
        m for root, m in known.overhangs.items() if root.near == end.near and value(m) == -moment != 0
    )
    if _cause(release) is _Cause.LONE_END and (overhang := next(opposite, None)):
        known.moments[end], line = sheet.work_inline(name, -overhang, unit, filled=-overhang)
    else:
        known.moments[end], line = sheet.work_inline(name, formula, unit)
    yield line
    if end in known.sums:
        rest = known.sums[end] - known.moments[end]
        known.moments[end.other], line = sheet.work_inline(notation.of_end("M", end.other), rest, unit)
        yield line


def _others(release: Release) -> Iterator[tuple[End, Expr]]:
    """The other ends in its balance, each with its coefficient once that is divided through."""
    for end, count in release.balance.moments.items():
        if end != release.end and not (release.of_both and end == release.end.other):
            yield end, tidy(count / release.balance.moments[release.end])


def _rule(release: Release, earlier: dict[End, Symbol], overhangs: dict[End, Symbol]) -> list[Term]:
    counts = {earlier[end]: -count for end, count in _others(release)}
    loads = work_shares(release.balance.work, 1 / release.balance.moments[release.end], overhangs)
    return [*loads, *multiples_of(((count, name) for name, count in counts.items()), "end-moment")]


def _known_terms(sheet: Sheet, release: Release, known: StaticMoments) -> list[Formula]:
    terms: dict[Symbol, Formula] = {}
    for end, count in _others(release):
        name = known.moments.get(end) or known.sums[end]
        if name.value != 0:
            terms[name] = sheet.notation.times(count, name)
    return list(terms.values())
