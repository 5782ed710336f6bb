"""Slips in settlement and sway."""

from collections.abc import Iterator, Sequence
from functools import partial

from handcalc.tutor.marking.replay import Attempt, Ends
from handcalc.tutor.marking.slips.entry import EVERYWHERE, Mistake, Places, Slip, on_ends
from handcalc.tutor.marking.slips.loads import scale_loads

CHORD = Mistake(
    "chord-rotation-sign", "the chord rotations", ("chord-rotations", "transformation", "solution")
)
SWAY = Mistake("sway-ignored", "the degrees of freedom", ("degrees-of-freedom", "coordinates"))

_WHY = "A chord rotation has the same positive sense as the end moments: see which way the member tilts."


def _reverse(part: str, indices: Sequence[int], attempt: Attempt) -> None:
    getattr(attempt, part)[indices] *= -1


def _reverse_term(index: int, ends: Ends) -> None:
    ends.chord[[index, index + 1]] *= -1


def _sways(places: Places) -> list[int]:
    model = places.model
    return [row for row in model.path("simple").active if not model.unknowns[row].turns]


def chord_reversed(places: Places) -> Iterator[Slip]:
    model, imposed = places.model, [entry for entry in places.loads() if entry[1].terms.is_imposed]
    for index, load, place, name in imposed:
        cost = 0.9 if load.terms.shifts else 1.2
        yield CHORD.at(place, f"{name} taken the wrong way", _WHY, partial(scale_loads, [index], -1), cost)
    if len(imposed) > 1:
        make = partial(scale_loads, [entry[0] for entry in imposed], -1)
        yield CHORD.at(EVERYWHERE, "every chord rotation reversed", _WHY, make, 1.1)
    sways = _sways(places)
    for index in range(0, len(model.ends), 2):
        place, both = places.member(model.ends[index]), [index, index + 1]
        made = f"the chord of {place.name} turned the wrong way"
        if imposed:
            yield CHORD.at(place, made, _WHY, partial(_reverse, "known_chords", both))
        overhangs = any(model.ends[end] in model.overhangs for end in both)
        if (model.chords[index] @ model.modes)[sways].any() and not overhangs:
            yield CHORD.at(place, made, _WHY, partial(_reverse, "swaying_chords", both), 1.15, "simple")
            yield CHORD.at(place, made, _WHY, on_ends(_reverse_term, index), 1.2, "simple")
    if sways:
        made = "the loads working against the sway, and not with it"
        why = "A load in the direction of the sway does positive work."
        yield CHORD.at(EVERYWHERE, made, why, partial(_reverse, "pushes", sways), 1.15, "simple")


def hold(rows: Sequence[int], attempt: Attempt) -> None:
    attempt.held |= dict.fromkeys(rows, 0.0)


def sway_ignored(places: Places) -> Iterator[Slip]:
    sways = _sways(places)
    why = "Nothing stops that movement, so it is an unknown with an equation of its own."
    joints = [places.model.unknowns[row].joint for row in sways]
    if sways:
        place = places.joint(joints[0]) if len(sways) == 1 else EVERYWHERE
        yield SWAY.at(place, "the joints held against translation", why, partial(hold, sways), 0.7, "simple")
    for row, joint in zip(sways, joints, strict=True) if len(sways) > 1 else ():
        made = f"{joint} held against translation"
        yield SWAY.at(places.joint(joint), made, why, partial(hold, [row]), 1.2, "simple")
