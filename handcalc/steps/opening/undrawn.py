"""The data of a problem that its figure cannot hold, in sentences."""

from collections.abc import Iterable, Iterator

from handcalc.algebra import Expr, tidy
from handcalc.model import Member, Problem
from handcalc.model.crossings import crossing_members
from handcalc.sheet import Notation
from handcalc.sheet.phrases import supports_in_words, wording
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, joined, listed_names, text

_MOST_SEARCHED = 200


def labels_bars(notation: Notation) -> bool:
    """Whether the figure gives each bar's EA: in a truss whose bars are different multiples of one EA."""
    problem = notation.problem
    differ = len({member.axial_rigidity for member in problem.members}) > 1
    return problem.is_truss and differ and notation.reference is not None


def undrawn_data(notation: Notation, *, strains: bool = True) -> Iterator[Text]:
    problem = notation.problem
    if problem.hanging_cable:
        per = ", and a uniform load is per unit of span" * any(load.terms.profiles for load in problem.loads)
        yield text(f"The cable has no weight but these loads{per}.")
        return
    if strains:
        yield from strain_data(notation)
    elif not problem.is_plain:
        yield text(_shape(problem), ".")
    yield from _projected(problem)
    yield from _totals(notation)
    if not problem.is_beam and len(problem.members) <= _MOST_SEARCHED and any(crossing_members(problem)):
        yield text("Members are not joined where they cross.")
    if problem.is_grid:
        yield from _of_grid(notation)


def _shape(problem: Problem) -> str:
    count = sum(member.rise is not None for member in problem.members)
    noun = "curved bar" if problem.has_circle and len(problem.supports) == 1 else "arch"
    return f"{'The' if count == 1 else 'Each'} {noun} is {'circular' if problem.has_circle else 'parabolic'}"


def strain_data(notation: Notation) -> Iterator[Text]:
    """What only the members' deformation depends on."""
    problem, units = notation.problem, notation.units
    members = problem.members
    if problem.hanging_cable:
        return
    if problem.has_circle:
        yield text(
            f"{_shape(problem)} and of uniform section. Its axial and shear deformation are neglected."
        )
    elif not problem.is_plain and not problem.is_grid:
        yield text(
            f"{_shape(problem)}, and its axial and shear deformation are neglected. Its rigidity is "
            "given at the crown, and grows as the secant of its angle to the level."
        )
    if problem.is_truss and notation.reference and not labels_bars(notation):
        yield text(
            "Every bar has the axial rigidity ", notation.rigidity_text(members[0].axial_rigidity), "."
        )
    elif not labels_bars(notation):
        yield from _alike(notation, "Axial rigidity", units.force, ((m, m.axial_rigidity) for m in members))
    yield from _alike(notation, "Axial rigidity of the tie", units.force, ((m, m.tie) for m in members))
    yield from _alike(notation, "Shear rigidity", units.force, ((m, m.shear_rigidity) for m in members))
    yield from _end_springs(notation)
    yield from _haunches(notation)
    twisting = ((member, member.torsional_rigidity) for member in members)
    yield from _alike(notation, "Torsional rigidity", f"{units.moment}²", twisting)
    heated = [(m, heat) for m in members for load in problem.loads_on(m) for heat in load.terms.warmings]
    yield from _alike(notation, "Expansion per degree", "", ((m, heat.alpha) for m, heat in heated))
    depths = ((member, heat.depth) for member, heat in heated if heat.top != heat.bottom)
    yield from _alike(notation, "Depth", units.length, depths)


def _end_springs(notation: Notation) -> Iterator[Text]:
    problem, joins = notation.problem, dict[Expr, list[str]]()
    for member in problem.members:
        for end, stiffness in zip(member.ends, member.end_springs, strict=True):
            if stiffness is not None:
                joins.setdefault(stiffness, []).append(f"{problem.label(member.key)} to {end.near}")
    for stiffness, names in joins.items():
        size = wording(notation).amount(stiffness, f"{problem.units.moment}/rad")
        yield text("A rotational spring of stiffness ", size, f" joins {listed_names(names)}.")


def _haunches(notation: Notation) -> Iterator[Text]:
    problem, datum = notation.problem, notation.numbers.datum
    places: dict[Text, list[str]] = {}
    for member in problem.members:
        for haunch in member.haunches:
            joint = member.end if haunch.heel > haunch.toe else member.start
            length, beyond = (
                wording(notation).length(tidy(abs(share) * member.length))
                for share in (haunch.heel - haunch.toe, haunch.heel - int(joint == member.end))
            )
            words = text(
                haunch.shape, ", ", length, " long, to ", datum(haunch.depth), " times the plain depth"
            )
            if haunch.heel not in (0, 1):
                words += text(", which it reaches ", beyond, f" beyond {joint}")
            places.setdefault(words, []).append(f"{problem.label(member.key)} at {joint}")
    if places:
        groups = [text(f"on {listed_names(names)}, ", words) for words, names in places.items()]
        yield text(
            "Haunches: ",
            joined("; ", groups),
            ". Sections are rectangles, with the rigidity given where plain.",
        )


def _projected(problem: Problem) -> Iterator[Text]:
    names, mixed = [], False
    for member in problem.members:
        spread = {load.terms.projected for load in problem.loads_on(member) if load.terms.profiles}
        if False in spread and member.circular:
            whose = "A load" if True in spread else "The load"
            yield text(f"{whose} on {problem.label(member.key)} is per unit length of the arc.")
        if True in spread and member.rise is None:
            names.append(problem.label(member.key))
            mixed |= False in spread
    if names:
        which = "A load that is drawn clear of" if mixed else "The load on"
        yield text(f"{which} {listed_names(names)} is per unit of projected length.")


def _totals(notation: Notation) -> Iterator[Text]:
    """A uniform load that was given by its total, whose intensity the figure has to round."""
    problem = notation.problem
    for member in problem.members:
        profiles = [profile for load in problem.loads_on(member) for profile in load.terms.profiles]
        if len(profiles) == 1 and profiles[0].is_straight:
            start, stop = profiles[0].start, profiles[0].stop
            size = profiles[0].at(start)
            whole = tidy(size * (stop - start))
            if size == profiles[0].at(stop) and size.is_Rational and whole.is_Integer and 10**6 % size.q:
                amount = wording(notation).amount(abs(whole), problem.units.force)
                yield text(f"The uniform load on {problem.label(member.key)} is ", amount, " in all.")


def _alike(
    notation: Notation, title: str, unit: str, values: Iterable[tuple[Member, Expr | None]]
) -> Iterator[Text]:
    """Shear rigidity: 500 kN for AB and BC; 800 kN for CD."""
    owners: dict[Expr, dict[str, None]] = {}
    for member, value in values:
        if value is not None:
            owners.setdefault(value, {})[notation.problem.label(member.key)] = None
    groups: list[Words] = []
    for value, names in owners.items():
        whose = "every member" if len(names) == len(notation.problem.members) > 1 else listed_names(names)
        groups.append(text(wording(notation).amount(value, unit), f" for {whose}"))
    if groups:
        yield text(f"{title}: ", joined("; ", groups), ".")


def _of_grid(notation: Notation) -> Iterator[Text]:
    problem, datum = notation.problem, notation.numbers.datum
    for member in problem.members:
        chord = problem.chord(member.key)
        if chord.x != 0 and chord.y != 0:
            run = text(datum(chord.x), " along ", named("x"), " and ", datum(chord.y), " along ", named("y"))
            yield text(f"{problem.label(member.key)} runs ", run, ".")
    if any(support.ky != 0 or support.kr != 0 for support in problem.supports.values()):
        yield text(supports_in_words(notation), ".")
