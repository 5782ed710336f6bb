"""Splits a straight member at the joints that it passes through."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError, Place
from handcalc.model import RIGHT, UP, End, Joint, Vector
from handcalc.reading.context import Context
from handcalc.reading.structure.layout import (
    NEAR,
    Contact,
    contacts,
    joint_fault,
    joints_in_line,
    layout_faults,
)

_LEAST_SLOPE = 0.1
"""Sliding a joint towards a member at a flatter angle than this would move it too far."""


def split_at_joints(joints: dict[str, Joint], straight: Mapping[End, Place], context: Context) -> None:
    """Fills in `context.pieces`.

    A joint that all but lies on its member is moved onto it. The slightest kink in a member that keeps its
    length would hold that joint as a support does.
    """
    orders = context.orders
    for smaller, larger in list(_open_orders(joints, straight, context)) if orders.samples else ():
        context.joining.is_possible = True
        if context.joining.is_eager:
            orders.allows(smaller, larger)
    orders.avoid(lambda samples: any(layout_faults(joints, straight, samples)))
    if fault := joint_fault(joints, orders.samples):
        raise fault
    found = list(contacts(joints, straight, orders.samples))
    if not found:
        return
    joined = [contact for contact in found if _is_joined(contact, joints, context)]
    _move_onto_members(joined, joints, straight, context)
    stops: dict[End, list[str]] = defaultdict(list)
    for contact in sorted(joined, key=lambda contact: contact.along):
        stops[contact.member].append(contact.joint)
    parts: dict[End, Place] = {}
    for end, place in straight.items():
        if end in stops:
            names = [end.near, *stops[end], end.far]
            context.pieces[end] = tuple(End(*pair) for pair in pairwise(names))
            for first, second in pairwise(_share(name, end, joints) for name in names):
                orders.allows(first, second)
        parts |= dict.fromkeys(context.pieces.get(end, (end,)), place)
    orders.avoid(lambda samples: any(layout_faults(joints, parts, samples)))
    for fault in layout_faults(joints, parts, orders.samples):
        raise fault


def _chord(end: End, joints: Mapping[str, Joint]) -> Vector:
    return joints[end.far].position - joints[end.near].position


def _share(name: str, end: End, joints: Mapping[str, Joint]) -> Expr:
    """How far along the member a joint lies."""
    chord = _chord(end, joints)
    return tidy(_chord(End(end.near, name), joints).dot(chord) / chord.dot(chord))


def _miss(name: str, end: End, joints: Mapping[str, Joint]) -> Expr:
    """How far to the left of the member a joint lies, as a share of its length."""
    chord = _chord(end, joints)
    return tidy(chord.cross(_chord(End(end.near, name), joints)) / chord.dot(chord))


def _open_orders(
    joints: Mapping[str, Joint], straight: Mapping[End, Place], context: Context
) -> Iterator[tuple[Expr, Expr]]:
    """What must hold for a joint at `a`, on the line of a member of length `L`, to be on that member."""
    if len({joint.position.y for joint in joints.values()}) == 1:
        spans = [End(*pair) for pair in pairwise(joints)]
        if any(end not in spans and end.other not in spans for end in straight):
            yield from pairwise(joint.position.x for joint in joints.values())
        return
    for end in straight:
        for name in joints_in_line(end, joints, context.orders.samples):
            goes_on = any(
                name in own and _chord(own, joints).cross(_chord(end, joints)) == 0 for own in straight
            )
            if not goes_on and _miss(name, end, joints) == 0:
                share = _share(name, end, joints)
                if share.free_symbols and not (share.is_negative or tidy(share - 1).is_positive):
                    yield from ((S.Zero, share), (share, S.One))


def _is_joined(contact: Contact, joints: Mapping[str, Joint], context: Context) -> bool:
    if not _miss(contact.joint, contact.member, joints).is_number:
        return False  # it is there only for these samples
    if contact.is_on_the_line:
        return True
    if not NEAR < contact.along < 1 - NEAR:
        return False
    context.joining.is_possible = True
    return context.joining.is_eager


def _move_onto_members(
    joined: Sequence[Contact], joints: dict[str, Joint], straight: Mapping[End, Place], context: Context
) -> None:
    hosts: dict[str, list[End]] = defaultdict(list)
    for contact in joined:
        hosts[contact.joint].append(contact.member)
    written = dict(joints)
    # A joint that moves takes the end of its own member along, and so may leave a joint on that one behind.
    for _ in range(4):
        adrift = [name for name, ends in hosts.items() if any(_miss(name, end, joints) != 0 for end in ends)]
        if not adrift:
            break
        for name in adrift:
            joints[name] = replace(
                joints[name], position=_landing(name, hosts[name], joints, straight, context)
            )
    for name, ends in hosts.items():
        for end in ends:
            if _miss(name, end, joints) != 0:
                raise _cannot_join(name, end, joints)
        if joints[name] != written[name]:
            context.joining.moved[name] = ends[0]


def _cannot_join(name: str, end: End, joints: Mapping[str, Joint]) -> HandcalcError:
    cause = f"The joint {name} all but lies on the member {end}, and cannot be moved onto it."
    mend = f"Give {name} exact coordinates, such as 10/3, or move it clear of the member."
    return HandcalcError(cause, mend, joints[name].place)


def _landing(
    name: str,
    hosts: Sequence[End],
    joints: Mapping[str, Joint],
    straight: Mapping[End, Place],
    context: Context,
) -> Vector:
    """It slides along another of its members, so that a post stays upright, or else along an axis."""
    position, chord = joints[name].position, _chord(hosts[0], joints)

    def slope(way: Vector) -> float:
        square = context.orders.size(chord.dot(chord) * way.dot(way))
        return abs(context.orders.size(chord.cross(way))) / math.sqrt(square)

    own = [_chord(end, joints) for end in straight if name in end]
    lines = [(joints[end.near].position, _chord(end, joints)) for end in hosts[1:]]
    lines += [(position, way) for way in own if way.x == 0 or way.y == 0]
    lines += [(position, way) for way in sorted((UP, RIGHT), key=slope, reverse=True)]
    start, way = next((start, way) for start, way in lines if slope(way) >= _LEAST_SLOPE)
    step: Vector = way * (chord.cross(joints[hosts[0].near].position - start) / chord.cross(way))
    return start + step
