"""Shares a load on a run among the run's members and joints. It goes by the load's terms, not its kind."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.model import End
from handcalc.model.loads import JointCouple, JointForce, LinearLoad, Load, MemberLoad
from handcalc.model.loads.base import ConcentratedLoad
from handcalc.model.loads.polynomial import PolynomialLoad
from handcalc.model.loads.terms import Profile
from handcalc.reading.loads.positions import Walk


def shared_out(load: MemberLoad, walk: Walk, normal: bool) -> list[Load]:
    """A `normal` load is square to each member, even one that is a little off the run's line."""
    if len(walk.legs) == 1:
        return [_as_the_member_runs(load, walk.end, walk)]
    loads: list[Load] = []
    for leg, (start, stop) in zip(walk.legs, pairwise(walk.stations), strict=True):
        if isinstance(load, ConcentratedLoad) and leg != walk.legs[-1] and tidy(load.at - stop) == 0:
            return list(_at_joint(load, leg, walk))
        changes: dict[str, Any] = {"member": walk.problem.member(leg).key, "place": load.place}
        if normal:
            changes["direction"] = -walk.problem.along(leg).turned_left()
        parts = _between(load, start, stop, walk.problem.member(leg).length, walk)
        loads += (_as_the_member_runs(replace(part, **changes), leg, walk) for part in parts)
        if loads and isinstance(load, ConcentratedLoad):
            break
    return loads


def _as_the_member_runs(load: MemberLoad, leg: End, walk: Walk) -> MemberLoad:
    return load if leg == load.member else load.mirrored(walk.problem.member(leg).length)


def _between(load: MemberLoad, start: Expr, stop: Expr, length: Expr, walk: Walk) -> Iterator[MemberLoad]:
    """What falls on the member of this `length` that lies between two stations."""
    terms, stretch = load.terms, tidy(length / (stop - start))
    if isinstance(load, ConcentratedLoad):
        if not _is_before(stop, load.at, walk):
            yield replace(load, at=tidy((load.at - start) * stretch))
    elif not terms.profiles:
        yield load.cut_at(tidy(stop - start), walk.member.length)
    for profile in terms.profiles:
        if not (_is_before(start, profile.stop, walk) and _is_before(profile.start, stop, walk)):
            continue
        first = profile.start if _is_before(start, profile.start, walk) else start
        last = profile.stop if _is_before(profile.stop, stop, walk) else stop
        near, far = (tidy((at - start) * stretch) for at in (first, last))
        spread = load.member, terms.direction, near, far, terms.projected
        if profile.is_straight:
            yield LinearLoad(*spread, profile.at(first), profile.at(last))
        else:
            yield PolynomialLoad(*spread, _from_station(profile, start, stretch))


def _from_station(profile: Profile, station: Expr, stretch: Expr) -> tuple[Expr, ...]:
    orders = range(len(profile.coefficients))
    return tuple(tidy(profile.at(station, order) / stretch**order) for order in orders)


def _is_before(first: Expr, second: Expr, walk: Walk) -> bool:
    """Where symbols leave that open, the order that their samples have is assumed."""
    if tidy(second - first) == 0 or second == S.Zero or first == walk.member.length:
        return False
    if first == S.Zero or second == walk.member.length:
        return True
    orders = walk.context.orders
    if orders.size(first) <= orders.size(second):
        return orders.allows(first, second)
    return not orders.allows(second, first)


def _at_joint(load: ConcentratedLoad, leg: End, walk: Walk) -> Iterator[Load]:
    terms, problem = load.terms, walk.problem
    sides = leg.other, walk.legs[walk.legs.index(leg) + 1]
    sprung = any(problem.member(side).spring_at(side) is not None for side in sides)
    if terms.couples and (
        sprung or any(side in problem.hinges or problem.member(side).bar for side in sides)
    ):
        first, second = (f"'member: {problem.label(side)}, at: 0'" for side in sides)
        cause = f"This moment lands on the hinge at {leg.far}, so it could turn either side of it."
        raise HandcalcError(cause, f"Write {first} or {second}.", load.place)
    for force in terms.forces:
        yield JointForce(leg.far, force.size, terms.direction, place=load.place)
    for couple in terms.couples:
        yield JointCouple(leg.far, couple.size, place=load.place)
