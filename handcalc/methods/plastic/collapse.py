"""Plans the page: the independent mechanisms, and the one by which the frame collapses."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, Linear, S, eliminate, symbol, unknown
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.methods.plastic.mechanisms import (
    Mechanism,
    beam_mechanism,
    joint_mechanisms,
    sway_mechanisms,
    with_hinges,
)
from handcalc.methods.plastic.placing import Placing, as_place, centre, minimised
from handcalc.methods.plastic.search import Ratios, end_moments, least_ratio, ratio_at
from handcalc.methods.plastic.sections import Frame, Section
from handcalc.model import Problem
from handcalc.sheet import Notation

MOST_MECHANISMS = 16


@record
class Plan:
    independent: Sequence[Placing]
    """The beam mechanisms come first."""
    collapse: Placing
    is_forced: bool = False
    """Geometry, and no minimising, places a hinge under a distributed load."""


def unproved(problem: Problem) -> HandcalcError:
    cause = "No mechanism was found whose moments stay within Mp, so no collapse load can be given."
    return HandcalcError(cause, "Try the distributed loads as point loads.", problem.place)


def _require_few(problem: Problem, count: int) -> None:
    if count > MOST_MECHANISMS:
        cause = (
            f"There are at least {count} independent mechanisms, too many to combine by hand. "
            f"The limit is {MOST_MECHANISMS}."
        )
        raise HandcalcError(cause, "Take fewer bays, storeys or loads.", problem.place)


def plan_collapse(frame: Frame, notation: Notation) -> Plan:
    problem = frame.problem
    _require_few(problem, len(frame.turning))
    whole = [*sway_mechanisms(frame), *joint_mechanisms(frame)]
    _require_few(
        problem, len(whole) + len({s.member for s in frame.inner if not any(map(frame.is_tip, s.member.key))})
    )
    keys: list[Hashable] = [*frame.ends.values()]
    rows: list[Linear[Hashable]] = [Linear(dict(each.hinges.items()), -each.work) for each in whole]
    solved = eliminate(rows, keys)
    moments = {section: solved.dependent.get(section, unknown(section)) for section in frame.ends.values()}
    ratios = Ratios(frame, end_moments(frame, moments), [s for s in moments if s in solved.free], S.One)
    values, hinges = least_ratio(ratios)
    if not hinges:
        cause = "The loads bend no member, so no mechanism of plastic hinges can form."
        raise HandcalcError(cause, "They go straight to the supports, or along the members.", problem.place)
    peaks = {s: ratios.peak(s, values) for s in hinges if s.stretch}
    places = {s: s.at if at is None else as_place(problem, s, at) for s, at in peaks.items()}
    beams = _beams(frame, notation, hinges, _idle_overhangs(ratios, values))
    _require_few(problem, len(whole) + len(beams))
    independent = [*beams.values(), *(Placing(each, {}) for each in whole)]
    roaming = sorted(places, key=frame.order)
    names = {
        s: symbol(notation.name("x", str(n) * (len(roaming) > 1)).name) for n, s in enumerate(roaming, 1)
    }
    general = [beam_mechanism(frame, s, names.get(s, s.at), places.get(s)) for s in beams]
    if found := with_hinges([*general, *whole], hinges):
        if placing := minimised(found):
            return Plan(independent, placing)
    elif forced := _forced(frame, list(beams), whole, hinges, places):
        return Plan(independent, Placing(forced, {}, exact=len(places) == 1), is_forced=True)
    raise unproved(problem)


def _idle_overhangs(ratios: Ratios, values: Sequence[float]) -> set[Section]:
    """The sections of each overhang whose moment is greatest at its root."""
    frame, idle = ratios.frame, set[Section]()
    for member in frame.problem.members:
        if any(map(frame.is_tip, member.key)):
            inner = [
                abs(ratio_at(p.ratio, values))
                for p in ratios.points(values)
                if p.section.member == member and not p.section.end
            ]
            if max(inner, default=0) <= ratios.at_ends(member, values):
                idle |= {section for section in frame.inner if section.member == member}
    return idle


def _beams(
    frame: Frame, notation: Notation, hinges: Sequence[Section], idle: set[Section]
) -> dict[Section, Placing]:
    """A stretch with no least value of its own is left out, if its member has another section to try."""
    x, found = symbol(notation.name("x").name), dict[Section, Placing]()
    sections = [section for section in frame.inner if section in hinges or section not in idle]
    for section in sections:
        plain = Placing(beam_mechanism(frame, section, section.at), {})
        if not section.stretch:
            found[section] = plain
            continue
        try:
            least = minimised(beam_mechanism(frame, section, x, section.at))
        except HandcalcError:
            least = None
        if least:
            found[section] = least
        elif section in hinges or sum(other.member == section.member for other in sections) == 1:
            found[section] = plain
    return found


def _forced(
    frame: Frame,
    inner: Sequence[Section],
    whole: Sequence[Mechanism],
    hinges: Sequence[Section],
    places: Mapping[Section, Expr],
) -> Mechanism | None:
    """For hinges that make a mechanism only with one of them at one point, as when three must line up."""

    def beams(sections: Sequence[Section], at: Mapping[Section, Expr]) -> list[Mechanism]:
        return [beam_mechanism(frame, section, at.get(section, section.at)) for section in sections]

    for section, at in places.items():
        twins = [replace(section, at=at * share, stretch=None) for share in (S.Half, S.One / 3)]
        others = [each for each in inner if each != section]
        if found := with_hinges([*beams([*others, *twins], places), *whole], [*hinges, *twins]):
            return with_hinges([*beams(inner, {**places, section: centre(found, twins)}), *whole], hinges)
    return None
