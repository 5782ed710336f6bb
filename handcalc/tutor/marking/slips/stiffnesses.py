"""Slips in the members' stiffnesses, and in the equations that they enter."""

from collections.abc import Iterator
from dataclasses import replace

from handcalc.algebra import tidy
from handcalc.model.members import PrismaticBeam
from handcalc.trace.forms import Form
from handcalc.tutor.marking.slips.change import Change, scaling, together
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip
from handcalc.tutor.marking.slips.loads import OVERHANG

_STEPS = ("slope-deflection-equations", "distribution-factors", "element-matrices")
FAR_END = Mistake("stiffness-far-end", "the stiffness", _STEPS)
RIGIDITY = Mistake("rigidity-ignored", "the rigidity", (*_STEPS, "flexibility", "three-moment-equations"))
NEAR_FAR = Mistake("near-far-exchanged", "the equations of the end moments", _STEPS)
EQUATION = Mistake("equation-sign", "the equation", ("equilibrium", "load-vector", "solution"))


def far_end(places: Places) -> Iterator[Slip]:
    simple = places.analysed_ends("simple")
    for end in simple:
        place = places.member(end)
        made, why = (
            f"4EI/L for {place.name}",
            f"{end.far} is a simple end, so the stiffness at {end.near} is 3EI/L.",
        )
        for chord in (1, 4 / 3, 2):
            yield FAR_END.at(place, made, why, places.stiffened(end, 4 / 3, 1, chord))
        plain = scaling(places.terms(places.name("FEM", end, 1), "carried", "end-moment"), 0)
        change = plain + places.stiffened(end, 4 / 3, 1, 2)
        yield FAR_END.at(place, f"{made}, and its fixed-fixed moment", why, change, 1.3)
    if len(simple) > 1:
        change = together(places.stiffened(end, 4 / 3, 1, 1) for end in simple)
        yield FAR_END.at(
            EVERYWHERE, "4EI/L for every member", "A member with a simple far end has 3EI/L.", change, 1.3
        )
    for end in places.analysed_ends("held"):
        place = places.member(end)
        made = f"3EI/L for {place.name}"
        why = f"{end.far} is not a simple end, so the stiffness at {end.near} is 4EI/L."
        if len(places.problem.ends_at(end.far)) == 1 and not places.problem.support(end.far).holds_rotation:
            continue
        for carried in (0.75, 1, 0):
            yield FAR_END.at(place, made, why, places.stiffened(end, 0.75, carried, 1), 1.15)
        if end == places.problem.member(end).key:
            change = together(places.stiffened(each, 0.75, 0.75, 1) for each in (end, end.other))
            yield FAR_END.at(place, made, why, change, 1.2)
    for end in places.analysed_ends("guided"):
        place = places.member(end)
        for count in (3, 4) if end == places.problem.member(end).key else ():
            change = together(places.stiffened(each, count, count, 1) for each in (end, end.other))
            yield FAR_END.at(place, f"{count}EI/L for {place.name}", "A guided member has EI/L.", change, 1.3)


def stiff_overhang(places: Places) -> Iterator[Slip]:
    why, problem, rules = (
        "An overhang turns freely with its joint, so its stiffness is zero.",
        places.problem,
        places.book.rules,
    )
    for root in (overhang.root for overhang in (places.ideal.overhangs if places.ideal else ())):
        member, place, name = problem.member(root), places.member(root), places.name("M", root)
        turn, others = (
            places.notation.name("θ", root.near).name,
            [e for e in problem.ends_at(root.near) if e != root],
        )
        if member.flexural_rigidity is None or name not in rules:
            continue
        for count in (4, 3, 1):
            own, moment = (
                count * problem.estimate(member.flexural_rigidity / member.length),
                places.ours.value(name),
            )
            made = f"a stiffness of {count}EI/L for the overhang {place.name}".replace(" 1EI", " EI")
            if turn in places.book.unknowns:
                yield OVERHANG.at(place, made, why, Change({name: Form({turn: own}, moment)}), 1.2)
            elif all(places.name(letter, end) in rules for end in others for letter in ("k", "DF", "M")):
                total = own + sum(places.ours.value(places.name("k", end)) for end in others)
                shares = {
                    places.name("DF", e): places.ours.value(places.name("k", e)) / total for e in others
                }
                balancing = Change({name: Form({places.name("M", end): -1.0 for end in others})})
                yield OVERHANG.at(place, made, why, Change(shares, afterwards=balancing), 1.2)
                yield OVERHANG.at(place, made, why, Change(shares), 1.25)


def _haunches_ignored(places: Places) -> Iterator[Slip]:
    problem = places.problem
    if any(member.haunches for member in problem.members):
        members = tuple(
            PrismaticBeam(m.start, m.end, m.length, m.flexural_rigidity) if m.haunches else m
            for m in problem.members
        )
        why = "A haunch changes its member's stiffnesses, carry-over factors and fixed-end moments."
        change = Change(problem=replace(problem, members=members))
        yield RIGIDITY.at(EVERYWHERE, "haunched members taken as prismatic", why, change)


def rigidity_ignored(places: Places) -> Iterator[Slip]:
    problem, plain = places.problem, places.notation.reference_value
    letter, key = ("EA", "axial_rigidity") if problem.is_truss else ("EI", "flexural_rigidity")
    yield from _haunches_ignored(places)
    why = f"A member's stiffness is in proportion to its own {letter}."
    others = [m for m in problem.members if (own := getattr(m, key)) is not None and tidy(own - plain) != 0]
    groups = [([member], places.member(member.key)) for member in others]
    for chosen, place in (
        groups + [(others, EVERYWHERE)] * (len(others) > 1)
        if places.book.unknowns or places.book.distributions
        else ()
    ):
        factors = ((end, problem.estimate(plain / getattr(m, key))) for m in chosen for end in m.ends)
        change = together(places.stiffened(end, factor, factor, factor) for end, factor in factors)
        if not change.scaled:
            members = tuple(replace(m, **{key: plain}) if m in chosen else m for m in problem.members)
            change = Change(problem=replace(problem, members=members))
        yield RIGIDITY.at(
            place, f"plain {letter} for {place.name}", why, change, 0.85 + 0.05 * min(len(chosen), 2)
        )


def near_and_far(places: Places) -> Iterator[Slip]:
    why = "An end's own rotation counts twice as much as that of the far end."
    changes = {
        end: scaling(places.at_end(end, "near"), 0.5) + scaling(places.at_end(end, "far"), 2)
        for end in places.analysed_ends("held")
    }
    for end, change in changes.items():
        place = places.member(end)
        yield NEAR_FAR.at(
            place, f"the near and far ends exchanged in {places.name('M', end)}", why, change, 1.2
        )
        if end == places.problem.member(end).key:
            made = f"the near and far ends exchanged in {place.name}"
            yield NEAR_FAR.at(place, made, why, change + changes[end.other], 1.25)
    if len(changes) > 2:
        made = "the near and far ends exchanged in every member"
        yield NEAR_FAR.at(EVERYWHERE, made, why, together(changes.values()), 1.3)


def constant_reversed(places: Places) -> Iterator[Slip]:
    why = "A constant changes its sign when it crosses to the other side."
    for kind in ("joint", "storey", "compatibility"):
        changes = []
        for rule in places.equations(kind).values():
            form, place = places.ours.form(rule.name), places.named(rule.place)
            changes.append(Change({rule.name: Form(form.terms, -form.constant)}))
            made = f"the wrong sign for the constant in the {kind} equation at {place.where}"
            yield EQUATION.at(place, made, why, changes[-1], 1.3)
        if len(changes) > 1:
            made = f"the wrong sign for the constant in every {kind} equation"
            yield EQUATION.at(EVERYWHERE, made, why, together(changes), 1.35)
