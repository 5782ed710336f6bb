"""Slips in the members' stiffnesses."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from handcalc.mechanics.kinematics.movements import rotation_of
from handcalc.tutor.marking.replay import Attempt, Ends
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip, on_ends
from handcalc.tutor.marking.slips.movements import hold

_STEPS = ("slope-deflection-equations", "distribution-factors", "element-matrices")
FAR_END = Mistake("stiffness-far-end", "the stiffness", _STEPS)
RIGIDITY = Mistake("rigidity-ignored", "the rigidity", _STEPS)


def _scale(indices: Sequence[int], near: float, carried: float, chord: float, ends: Ends) -> None:
    for index in indices:
        ends.near[index] *= near
        ends.far[index ^ 1] *= carried
        ends.chord[index] *= chord


def _as_simple(index: int, ends: Ends) -> None:
    far = index ^ 1
    ends.fixed[index] -= ends.fixed[far] / 2
    ends.near[index] *= 0.75
    ends.chord[index] *= 0.5
    ends.far[index] = ends.fixed[far] = ends.near[far] = ends.far[far] = ends.chord[far] = 0


def _unmodified(index: int, attempt: Attempt) -> None:
    def change(ends: Ends) -> None:
        ends.fixed[index] = attempt.fixed[:, index].sum()
        _scale([index], 4 / 3, 1, 2, ends)

    attempt.on_ends.append(change)


def far_end(places: Places) -> Iterator[Slip]:
    model, simple = places.model, dict(places.ends("simple", "simple"))
    for index, end in simple.items():
        place = places.member(end)
        made = f"4EI/L for {place.name}"
        why = f"{end.far} is a simple end, so the stiffness at {end.near} is 3EI/L."
        for chord in (1, 4 / 3, 2):
            yield FAR_END.at(place, made, why, on_ends(_scale, [index], 4 / 3, 1, chord), 1.0, "simple")
        unmodified = partial(_unmodified, index)
        yield FAR_END.at(place, f"{made}, and its fixed-fixed moment", why, unmodified, 1.3, "simple")
        if (turn := rotation_of(model.problem, end.other)) in model.unknowns:
            held = partial(hold, [model.unknowns.index(turn)])
            yield FAR_END.at(place, f"{made}, as if {end.far} were fixed", why, held, 1.1, "overhang")
    if len(simple) > 1:
        why = "A member with a simple far end has 3EI/L."
        make = on_ends(_scale, list(simple), 4 / 3, 1, 1)
        yield FAR_END.at(EVERYWHERE, "4EI/L for every member", why, make, 1.3, "simple")
    for index, end in places.ends("simple", "held"):
        place = places.member(end)
        made = f"3EI/L for {place.name}"
        why = f"{end.far} is not a simple end, so the stiffness at {end.near} is 4EI/L."
        for carried in (0.75, 1, 0):
            yield FAR_END.at(place, made, why, on_ends(_scale, [index], 0.75, carried, 1), 1.15, "simple")
        if rotation_of(model.problem, end.other) not in model.unknowns:
            make = on_ends(_as_simple, index)
            yield FAR_END.at(place, f"{made}, as if {end.far} were pinned", why, make, 1.15, "simple")
        elif index % 2 == 0:
            make = on_ends(_scale, [index, index + 1], 0.75, 0.75, 1)
            yield FAR_END.at(place, made, why, make, 1.2, "simple")
    why = "A guided member has EI/L."
    for index, end in places.ends("guided", "guided"):
        place = places.member(end)
        for count in (3, 4) if index % 2 == 0 else ():
            make = on_ends(_scale, [index, index + 1], count, count, 1)
            yield FAR_END.at(place, f"{count}EI/L for {place.name}", why, make, 1.3, "guided")


def _scale_members(factors: Mapping[int, float], attempt: Attempt) -> None:
    for index, factor in factors.items():
        if attempt.model.problem.is_truss:
            attempt.springs[index] *= factor
        else:
            attempt.rigidities[[2 * index, 2 * index + 1]] *= factor


def rigidity_ignored(places: Places) -> Iterator[Slip]:
    model, problem = places.model, places.model.problem
    letter = "EA" if problem.is_truss else "EI"
    why = f"A member's stiffness is in proportion to its own {letter}."
    members = model.bars if problem.is_truss else model.members
    sizes = [problem.estimate(m.axial_rigidity if problem.is_truss else m.flexural_rigidity) for m in members]
    factors = {
        i: places.rigidity / size for i, size in enumerate(sizes) if abs(size / places.rigidity - 1) > 1e-9
    }
    groups = [({index: factor}, places.member(members[index].key)) for index, factor in factors.items()]
    for chosen, place in groups + [(factors, EVERYWHERE)] * (len(factors) > 1):
        cost = 0.85 + 0.05 * min(len(chosen), 2)
        yield RIGIDITY.at(
            place, f"plain {letter} for {place.name}", why, partial(_scale_members, chosen), cost
        )
