"""Forces, couples and misfits on a member."""

from collections.abc import Callable
from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.model import DOWN, End, Problem, Vector
from handcalc.model.loads import LinearLoad, Load, MemberCouple, MemberLoad, Misfit, PointLoad
from handcalc.model.loads.polynomial import PolynomialLoad
from handcalc.model.loads.terms import Terms
from handcalc.reading.document.shapes import pair_of, scalar_of
from handcalc.reading.document.spelling import choose, folded
from handcalc.reading.document.tree import Scalar, shortened
from handcalc.reading.loads.directions import is_normal, read_direction, read_sense
from handcalc.reading.loads.entry import Entry
from handcalc.reading.loads.habits import refuse_a_range
from handcalc.reading.loads.polynomial import read_coefficients, read_uniform, refuse_undeclared_x
from handcalc.reading.loads.positions import Walk
from handcalc.reading.loads.sharing import shared_out
from handcalc.reading.loads.temperature import read_temperature
from handcalc.reading.quantities.dimensions import FORCE, INTENSITY, MOMENT, MOVEMENT


def read_member_loads(entry: Entry, walk: Walk) -> list[Load]:
    """A kind's reader takes a run for one member, and measures from the joint written first."""
    read, _ = _KINDS[entry.kind]
    loads = shared_out(replace(read(entry, walk), place=entry.node.place), walk, is_normal(entry))
    for load in () if entry.kind == "self-weight" else loads:  # that is moved to a bar's joints
        if isinstance(load.site, End) and _bends_a_bar(load.site, load.terms, walk.problem):
            name = walk.problem.label(load.site)
            cause = f"{name} is a pin-ended bar, so it cannot carry a load that bends it."
            raise entry.node.refusal(cause, "Put the load on its joints, or give the member an EI.")
    return loads


def _bends_a_bar(member: End, terms: Terms, problem: Problem) -> bool:
    if problem.hanging_cable or not problem.member(member).bar:
        return False
    return bool(terms.couples) or problem.chord(member).cross(terms.direction) != 0


def _at(entry: Entry, walk: Walk) -> Expr:
    node = entry.required("at", f"'at', its distance from {walk.end.near}")
    return walk.distance(node, "at")


def _direction(entry: Entry, walk: Walk) -> Vector:
    flat = not (walk.problem.is_grid or walk.problem.hanging_cable) and walk.member.rise is None
    return read_direction(entry, walk.along if flat else None)


def _point(entry: Entry, walk: Walk) -> MemberLoad:
    force, direction = entry.size(FORCE), _direction(entry, walk)
    return PointLoad(walk.member.key, _at(entry, walk), force, direction)


def _couple(entry: Entry, walk: Walk) -> MemberLoad:
    moment = tidy(entry.size(MOMENT) * read_sense(entry))
    return MemberCouple(walk.member.key, _at(entry, walk), moment)


def _misfit(entry: Entry, walk: Walk) -> MemberLoad:
    return Misfit(walk.member.key, entry.size(MOVEMENT))


def _linear(entry: Entry, walk: Walk) -> MemberLoad:
    first, last = _intensities(entry)
    return LinearLoad(walk.member.key, *_spread(entry, walk), first, last)


def _self_weight(entry: Entry, walk: Walk) -> MemberLoad:
    node = scalar_of(entry.fields["self-weight"], "'self-weight'")
    if folded(node.text) in ("true", "yes", "on", "false", "no", "off"):
        cause = "Self-weight is not worked out from the section, so it needs a value."
        raise node.refusal(cause, "Give the weight per length of member, as in 'self-weight: 3.6'.")
    if walk.member.rise is not None and not walk.member.circular:
        cause = f"The arch {walk.problem.label(walk.end)} cannot take a load per length of its curve."
        raise node.refusal(cause, "Give its weight per unit of span, as 'udl' with 'per: projection'.")
    if (weight := read_uniform(entry)).is_negative:
        mend = "Take out the minus sign. For an upward load, write 'udl' with 'direction: up'."
        raise node.refusal("Self-weight acts downward, and cannot be negative.", mend)
    if "direction" in entry.fields and read_direction(entry) != DOWN:
        raise node.refusal("Self-weight acts downward.", "Take out 'direction', or write it as 'udl'.")
    return LinearLoad(walk.member.key, DOWN, S.Zero, walk.member.length, False, weight, weight)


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
        refuse_a_range(scalar_of(entry.fields["udl"], "'udl'"))
        return [read_uniform(entry)] * 2
    refuse_undeclared_x(entry)
    if isinstance(peak := entry.fields["linear"], Scalar) and peak.text and "," not in peak.text:
        refuse_a_range(peak)
        size = shortened(peak.text)
        cause = "Two values are expected for a load that varies: one does not say which end is the high one."
        mend = (
            f"Write 'linear: [0, {size}]' if it rises from the joint written first, "
            f"or 'linear: [{size}, 0]' if it falls. A trapezium has a size at each end."
        )
        raise peak.refusal(cause, mend)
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
        if walk.member.circular:
            cause = (
                f"A distributed load on the arc {walk.problem.label(walk.end)} could be measured two ways."
            )
            raise entry.node.refusal(cause, "Add 'per: projection' for one in plan, or 'per: length'.")
        return walk.problem.hanging_cable is not None
    node = scalar_of(entry.fields["per"], "'per'")
    projected = choose(node, {"projection": True, "length": False}, "a way to measure a load")
    if projected and not walk.problem.is_grid and walk.chord.cross(direction) == 0:
        cause = "This load runs along its member, so the member has no projection to carry it."
        raise node.refusal(cause, "Check 'direction', or take out 'per'.")
    return projected


_SPREAD = ("direction", "from", "to", "per")
_KINDS: dict[str, tuple[Callable[[Entry, Walk], MemberLoad], tuple[str, ...]]] = {
    "point": (_point, ("at", "direction")),
    "udl": (_linear, _SPREAD),
    "linear": (_linear, _SPREAD),
    "distributed": (_polynomial, _SPREAD),
    "self-weight": (_self_weight, ("direction",)),
    "moment": (_couple, ("at", "direction")),
    "temperature": (read_temperature, ("alpha", "depth")),
    "misfit": (_misfit, ()),
}
"""The key that names each kind, with its reader and the other keys that it takes."""
MEMBER_LOAD_KEYS = {kind: others for kind, (_, others) in _KINDS.items()}
