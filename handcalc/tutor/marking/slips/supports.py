"""A support or a hinge that is taken as another kind. Each needs one more solve, of the changed problem."""

from collections.abc import Iterator
from dataclasses import replace

from handcalc.algebra import S
from handcalc.model import RIGHT, UP, Problem, Support
from handcalc.tutor.marking.slips.change import Change
from handcalc.tutor.marking.slips.entry import Mistake, Places, Slip
from handcalc.tutor.marking.slips.stiffnesses import FAR_END

KIND = Mistake(
    "support-kind", "what is held and what is free", ("degrees-of-freedom", "indeterminacy", "reactions")
)


def _other_supports(problem: Problem, support: Support) -> Iterator[tuple[Support, str, str]]:
    joint = support.joint
    if support.kx != 0 or support.ky != 0:
        holds = tuple(
            way for way, k in ((RIGHT, support.kx), (UP, support.ky)) if k != 0 or way in support.holds
        )
        yield (
            replace(support, holds=holds, kx=S.Zero, ky=S.Zero),
            "rigid",
            "A spring gives way under its force.",
        )
    elif support.holds_rotation:
        yield (
            replace(support, holds_rotation=False),
            "free to turn",
            f"{joint} cannot turn, so it takes a moment.",
        )
    elif support.holds:
        yield replace(support, holds_rotation=True, kr=S.Zero), "fixed", f"{joint} can turn."
    if not problem.is_beam and not support.holds_rotation and support.kx == 0 == support.ky:
        if len(support.holds) == 1:
            yield (
                replace(support, holds=(RIGHT, UP)),
                "a pin",
                "A roller gives a force in one direction alone.",
            )
        else:
            yield replace(support, holds=(UP,)), "a roller", "A pin gives a horizontal force too."


def other_kind(places: Places) -> Iterator[Slip]:
    problem = places.problem
    for joint in problem.joints if problem.is_plain else ():
        place, ends = places.joint(joint), set(problem.ends_at(joint))
        for other, kind, why in (
            _other_supports(problem, problem.supports[joint]) if joint in problem.supports else ()
        ):
            change = Change(problem=replace(problem, supports={**problem.supports, joint: other}))
            yield KIND.at(
                place, f"the support at {joint} taken as {kind}", why, change, 1.1 + 0.2 * (len(ends) > 1)
            )
        if problem.is_truss:
            continue
        if ends & problem.hinges:
            change = Change(problem=replace(problem, hinges=problem.hinges - ends))
            yield KIND.at(
                place, f"the hinge at {joint} taken as rigid", "A hinge passes no moment.", change, 1.1
            )
        elif len(ends) > 1:
            why = f"The members are continuous at {joint}, so they pass a moment there."
            change = Change(problem=replace(problem, hinges=problem.hinges | ends))
            yield KIND.at(place, f"no moment at {joint}, as if it were a hinge", why, change, 1.1)


def simple_end_held(places: Places) -> Iterator[Slip]:
    """Where a simple end's rotation is an unknown, holding it needs no other problem."""
    for name, rule in places.equations("joint").items():
        if (
            len(ends := places.problem.ends_at(rule.place) if rule.place in places.problem.joints else [])
            == 1
        ):
            place, (joint, near) = places.member(ends[0]), ends[0]
            why = f"{joint} is a simple end: it turns, and the stiffness at {near} is 3EI/L."
            yield FAR_END.at(
                place, f"4EI/L for {place.name}, as if {joint} were fixed", why, Change({name: 0.0}), 1.1
            )
