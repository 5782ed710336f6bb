"""A support or a hinge that is taken as another kind. Each needs one more solve, of the changed problem."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from handcalc.algebra import S
from handcalc.model import RIGHT, UP, Support
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.slips.change import Change, TermAt, scaling
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip
from handcalc.tutor.marking.slips.stiffnesses import FAR_END

KIND = Mistake(
    "support-kind", "what is held and what is free", ("degrees-of-freedom", "indeterminacy", "reactions")
)


def _no_redundants(theirs: Mapping[Quantity, float]) -> bool:
    """Another structure has other redundants, which could not be set against the student's."""
    return not any(map(numbers_in, theirs))


def _no_moment(places: Places, joint: str) -> Callable[[Mapping[Quantity, float]], bool]:
    moments = [Quantity("moment", *end) for end in places.problem.ends_at(joint)]
    moments += [Quantity("bending", joint), Quantity("couple", joint)]
    has_couple = any(load.terms.couples for load in places.problem.loads_at(joint))
    return lambda theirs: _no_redundants(theirs) and (has_couple or not any(map(theirs.get, moments)))


def _other_supports(places: Places, support: Support) -> Iterator[tuple[Support, str, str]]:
    joint = support.joint
    if support.kx != 0 or support.ky != 0:
        springs = ((RIGHT, support.kx), (UP, support.ky))
        holds = tuple(way for way, k in springs if k != 0 or way in support.holds)
        yield (
            replace(support, holds=holds, kx=S.Zero, ky=S.Zero),
            "rigid",
            "A spring gives way under its force.",
        )
        return
    if support.holds_rotation:
        yield (
            replace(support, holds_rotation=False),
            "free to turn",
            f"{joint} cannot turn, so it takes a moment.",
        )
        return
    if support.holds and not places.ideal and not (places.problem.is_truss or places.equations("joint")):
        yield replace(support, holds_rotation=True, kr=S.Zero), "fixed", f"{joint} can turn."
    if not places.problem.is_beam and len(support.holds) == 1:
        yield replace(support, holds=(RIGHT, UP)), "a pin", "A roller gives a force in one direction alone."
    elif not places.problem.is_beam and support.holds:
        yield replace(support, holds=(UP,)), "a roller", "A pin gives a horizontal force too."


def _springs_ignored(places: Places, joint: str) -> Iterator[Slip]:
    problem = places.problem
    sprung = [member for member in problem.members if member.has_springs]
    if sprung and joint == next(end.near for end in sprung[0].ends if sprung[0].spring_at(end) is not None):
        members = tuple(replace(member, end_springs=(None, None)) for member in problem.members)
        which = (
            f"the semi-rigid end at {joint}" if sprung[0].end_springs.count(None) == len(sprung) == 1 else ""
        )
        yield KIND.at(
            places.joint(joint) if which else EVERYWHERE,
            f"{which or 'every semi-rigid end'} taken as rigid",
            "A spring lets its member's end turn from the joint, by the moment over the stiffness.",
            Change(problem=replace(problem, members=members)),
            1.3,
        )


def other_kind(places: Places) -> Iterator[Slip]:
    problem = places.problem
    for joint in problem.joints if problem.is_plain else ():
        place, ends, no_moment = places.joint(joint), set(problem.ends_at(joint)), _no_moment(places, joint)
        for other, kind, why in _other_supports(places, problem.support(joint)):
            changed = replace(problem, supports={**problem.supports, joint: other})
            change = Change(problem=changed, only_if=_no_redundants)
            if problem.support(joint).holds_rotation and not other.holds_rotation and len(ends) == 1:
                change = replace(change, only_if=no_moment)
            yield KIND.at(place, f"the support at {joint} taken as {kind}", why, change, 1.1)
        if problem.is_truss:
            continue
        yield from _springs_ignored(places, joint)
        if ends & problem.hinges:
            change = Change(problem=replace(problem, hinges=problem.hinges - ends))
            yield KIND.at(
                place, f"the hinge at {joint} taken as rigid", "A hinge passes no moment.", change, 1.1
            )
        elif len(ends) > 1:
            why = f"The members are continuous at {joint}, so they pass a moment there."
            change = Change(problem=replace(problem, hinges=problem.hinges | ends), only_if=no_moment)
            yield KIND.at(place, f"no moment at {joint}, as if it were a hinge", why, change, 1.1)


def joint_held(places: Places) -> Iterator[Slip]:
    """A joint taken as fixed needs no other problem: it is never balanced, or its rotation is zero."""
    held = [(rule.place, Change({name: 0.0})) for name, rule in places.equations("joint").items()]
    factors = defaultdict[str, list[TermAt]](list)
    for column in (column for table in places.book.distributions[:1] for column in table.columns):
        factors[column.joint] += places.terms(column.factor)
    held += [(joint, scaling(terms, 0)) for joint, terms in factors.items()]
    for joint, change in (each for each in held if each[0] in places.problem.supports):
        if len(ends := places.problem.ends_at(joint)) == 1:
            place = places.member(ends[0])
            why = f"{joint} is a simple end: it turns, and the stiffness at {ends[0].far} is 3EI/L."
            yield FAR_END.at(place, f"4EI/L for {place.name}, as if {joint} were fixed", why, change, 1.1)
        else:
            yield KIND.at(
                places.joint(joint),
                f"the support at {joint} taken as fixed",
                f"{joint} can turn.",
                change,
                1.3,
            )
