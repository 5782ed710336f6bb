"""Forces, couples and misfits on a member."""

import re
from collections.abc import Callable
from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.model import Problem, Vector
from handcalc.model.loads import LinearLoad, MemberCouple, MemberLoad, Misfit, PointLoad
from handcalc.model.loads.polynomial import PolynomialLoad
from handcalc.reading.document.shapes import pair_of, scalar_of
from handcalc.reading.document.spelling import choose
from handcalc.reading.document.tree import quoted
from handcalc.reading.loads.directions import read_direction, read_sense
from handcalc.reading.loads.entry import Entry
from handcalc.reading.loads.polynomial import read_coefficients
from handcalc.reading.loads.positions import Walk
from handcalc.reading.loads.temperature import read_temperature
from handcalc.reading.quantities.dimensions import FORCE, INTENSITY, MOMENT, MOVEMENT
from handcalc.reading.structure.names import member_named


def read_member_load(entry: Entry, problem: Problem) -> MemberLoad:
    """A kind's reader measures from the joint written first, so a load on BA is turned round here."""
    end = member_named(scalar_of(entry.fields["member"], "'member'"), problem)
    read, _ = _KINDS[entry.kind]
    load = replace(read(entry, Walk(end, problem, entry.context)), place=entry.node.place)
    return load if end == load.member else load.mirrored(problem.member(end).length)


def _at(entry: Entry, walk: Walk) -> Expr:
    node = entry.required("at", f"'at', its distance from {walk.end.near}")
    return walk.distance(node, "at")


def _bends_a_bar(entry: Entry, walk: Walk) -> HandcalcError:
    cause = f"{walk.problem.label(walk.end)} is a pin-ended bar, so it cannot carry a load that bends it."
    return entry.node.refusal(cause, "Put the load on its joints, or give the member an EI.")


def _direction(entry: Entry, walk: Walk) -> Vector:
    flat = not walk.problem.is_grid and walk.member.rise is None
    direction = read_direction(entry, walk.problem.along(walk.end) if flat else None)
    if walk.member.bar and walk.problem.chord(walk.end).cross(direction) != 0:
        raise _bends_a_bar(entry, walk)
    return direction


def _point(entry: Entry, walk: Walk) -> MemberLoad:
    force, direction = entry.size(FORCE), _direction(entry, walk)
    return PointLoad(walk.member.key, _at(entry, walk), force, direction)


def _couple(entry: Entry, walk: Walk) -> MemberLoad:
    if walk.member.bar:
        raise _bends_a_bar(entry, walk)
    moment = tidy(entry.size(MOMENT) * read_sense(entry))
    return MemberCouple(walk.member.key, _at(entry, walk), moment)


def _misfit(entry: Entry, walk: Walk) -> MemberLoad:
    return Misfit(walk.member.key, entry.size(MOVEMENT))


def _linear(entry: Entry, walk: Walk) -> MemberLoad:
    first, last = _intensities(entry)
    return LinearLoad(walk.member.key, *_spread(entry, walk), first, last)


def _polynomial(entry: Entry, walk: Walk) -> MemberLoad:
    spread = _spread(entry, walk)
    load = PolynomialLoad(walk.member.key, *spread, read_coefficients(entry, walk.member.length))
    if load.profile.is_straight:  # the textbook's table lists it
        return LinearLoad(load.member, *spread, load.profile.at(load.start), load.profile.at(load.stop))
    return load


def _spread(entry: Entry, walk: Walk) -> tuple[Vector, Expr, Expr, bool]:
    """A distributed load's direction, its ends from the joint written first, and whether it is projected."""
    start, stop = _extent(entry, walk)
    direction = _direction(entry, walk)
    return direction, start, stop, _is_projected(entry, walk, direction)


def _intensities(entry: Entry) -> list[Expr]:
    if entry.kind == "udl":
        node = scalar_of(entry.fields["udl"], "'udl'")
        if found := re.fullmatch(r"([\d.]+)-([\d.]+)\s*([^\W\d]+(/\w+)?)?", node.text):
            mend = (
                f"For a load that varies, write 'linear: [{found[1]}, {found[2]}]'. To subtract, add spaces."
            )
            raise node.refusal(f"The dash in {quoted(node.text)} could mean 'to' or 'minus'.", mend)
        return [entry.size(INTENSITY)] * 2
    ends = pair_of(entry.fields["linear"], "'linear'", "its size at the start and at the end, as in [0, 12]")
    return [entry.context.value(node, INTENSITY, "'linear'") for node in ends]


def _extent(entry: Entry, walk: Walk) -> tuple[Expr, Expr]:
    start, stop = (
        walk.distance(entry.fields[key], key) if key in entry.fields else default
        for key, default in (("from", S.Zero), ("to", walk.member.length))
    )
    if not entry.context.orders.allows(start, stop):
        mend = f"Measure both from {walk.end.near}; 'to' is where the load stops, not how long it is."
        raise entry.node.refusal("This load covers no length: 'from' must be less than 'to'.", mend)
    return start, stop


def _is_projected(entry: Entry, walk: Walk, direction: Vector) -> bool:
    if "per" not in entry.fields:
        return False
    node = scalar_of(entry.fields["per"], "'per'")
    projected = choose(node, {"projection": True, "length": False}, "a way to measure a load")
    if projected and not walk.problem.is_grid and walk.problem.chord(walk.end).cross(direction) == 0:
        cause = "This load runs along its member, so the member has no projection to carry it."
        raise node.refusal(cause, "Check 'direction', or take out 'per'.")
    return projected


_SPREAD = ("direction", "from", "to", "per")
_KINDS: dict[str, tuple[Callable[[Entry, Walk], MemberLoad], tuple[str, ...]]] = {
    "point": (_point, ("at", "direction")),
    "udl": (_linear, _SPREAD),
    "linear": (_linear, _SPREAD),
    "distributed": (_polynomial, _SPREAD),
    "moment": (_couple, ("at", "direction")),
    "temperature": (read_temperature, ("alpha", "depth")),
    "misfit": (_misfit, ()),
}
"""The key that names each kind, with its reader and the other keys that it takes."""
MEMBER_LOAD_KEYS = {kind: others for kind, (_, others) in _KINDS.items()}
