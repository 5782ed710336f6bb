"""Slips in settlement and sway."""

from collections.abc import Iterator
from itertools import permutations

from handcalc.tutor.marking.slips.change import Change, TermAt, scaling
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip

_CHORDS = ("chord-rotations", "transformation", "solution")
CHORD = Mistake("chord-rotation-sign", "the chord rotations", _CHORDS)
TWICE = Mistake("settlement-twice", "the given movement", ("chord-rotations", "fixed-end-moments"))
LEGS = Mistake(
    "unequal-legs", "the height and the chord rotation", ("chord-rotations", "sway", "equilibrium")
)
SWAY = Mistake("sway-ignored", "the degrees of freedom", ("degrees-of-freedom", "coordinates"))

_WHY = "A chord rotation has the same positive sense as the end moments: see which way the member tilts."


def given_movements(places: Places) -> Iterator[Slip]:
    imposed = [entry for entry in places.loads() if entry[0].terms.is_imposed]
    for load, place, name in imposed:
        cost = 0.9 if load.terms.shifts else 1.2
        yield CHORD.at(place, f"{name} taken the wrong way", _WHY, places.scaled_loads([load], -1), cost)
        why = "It enters once: in the fixed-end moments or in the chord rotations, and not in both."
        yield TWICE.at(place, f"{name} counted twice", why, places.scaled_loads([load], 2), 1.1)
    if len(imposed) > 1:
        change = places.scaled_loads([entry[0] for entry in imposed], -1)
        yield CHORD.at(EVERYWHERE, "every chord rotation reversed", _WHY, change, 1.1)


def _in_storeys(places: Places) -> list[TermAt]:
    """The terms of the sways' equations, and of the props and shears that they are written in."""
    names = [rule.name for rule in places.equations("storey").values()]
    for name in names:
        terms = places.book.rules[name].terms
        names += [
            used for term in terms if term.role in ("", "shear") for used in term.uses if used not in names
        ]
        names[:] = [each for each in names if each not in places.book.unknowns]
    return [at for name in names for at in places.terms(name)]


def chords(places: Places) -> Iterator[Slip]:
    problem, rules, storeys = places.problem, places.book.rules, _in_storeys(places)
    tilted = {}
    for member in problem.members:
        if terms := [at for end in member.ends for at in places.at_end(end, "chord", "movement")]:
            place, psi = places.member(member.key), places.terms(places.name("ψ", member.key))
            moments = (at for at in storeys if places.term(at).role == "end-moment")
            own = [at for at in moments if any(rules[n].place == place.where for n in places.term(at).uses)]
            made = f"the chord of {place.name} turned the wrong way"
            yield CHORD.at(place, made, _WHY, scaling(psi, -1), 1.0)
            yield CHORD.at(place, made, _WHY, scaling(terms, -1), 1.2 if own else 1.0)
            if own:
                yield CHORD.at(place, made, _WHY, scaling([*(psi or terms), *own], -1), 1.15)
                tilted[place] = problem.estimate(member.length), psi or terms, own
    why = "Each leg has its own height, so one sway turns their chords by different amounts."
    for place, other in permutations(tilted, 2):
        (_, terms, own), ratio = tilted[place], tilted[place][0] / tilted[other][0]
        if abs(ratio - 1) > 1e-9 and len(tilted) <= 6:
            made = f"the height of {other.name} used for {place.name}"
            yield LEGS.at(place, f"{made} in its chord rotation", why, scaling(terms, ratio), 1.1)
            yield LEGS.at(place, made, why, scaling([*terms, *own], ratio), 1.15)
            reason = "Each leg's shear is the sum of its end moments over its own height."
            yield LEGS.at(place, f"{made} in its shear", reason, scaling(own, ratio), 1.2)
            if places.book.distributions:
                yield LEGS.at(place, f"{made} in its sway moments", why, scaling(terms, ratio**2), 1.15)
    made = "the loads working against the sway, and not with it"
    why = "A load in the direction of the sway does positive work."
    pushes = (at for at in storeys if places.term(at).role in ("load", "couple"))
    yield CHORD.at(EVERYWHERE, made, why, scaling(pushes, -1), 1.15)


def sway_ignored(places: Places) -> Iterator[Slip]:
    sways = {name: places.named(rule.place) for name, rule in places.equations("storey").items()}
    why = "Nothing stops that movement, so it is an unknown with an equation of its own."
    if sways:
        place = next(iter(sways.values())) if len(sways) == 1 else EVERYWHERE
        yield SWAY.at(
            place, "the joints held against translation", why, Change(dict.fromkeys(sways, 0.0)), 0.7
        )
    for name, place in sways.items() if len(sways) > 1 else ():
        yield SWAY.at(place, f"{place.where} held against translation", why, Change({name: 0.0}), 1.2)
