"""The key `members`: which joints are joined, and how long each member is."""

from itertools import pairwise

from handcalc.basics.errors import HandcalcError, Place
from handcalc.model import End, Joint, Member
from handcalc.reading import limits
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import items_of, names_of
from handcalc.reading.document.spelling import folded
from handcalc.reading.document.tree import Node, Scalar, Table
from handcalc.reading.structure.layout import layout_faults
from handcalc.reading.structure.names import new_member_named
from handcalc.reading.structure.sections import check_multiples, read_section

Written = dict[End, tuple[Place, Node]]


def read_members(node: Node | None, joints: dict[str, Joint], context: Context) -> tuple[Member, ...]:
    written = _written(node, joints)
    places = {end: place for end, (place, section) in written.items() if not _is_arch(section)}
    context.orders.avoid(lambda samples: any(layout_faults(joints, places, samples)))
    for fault in layout_faults(joints, places, context.orders.samples):
        raise fault
    written = {
        _in_reading_order(end, joints, context) if context.is_grid or end not in places else end: entry
        for end, entry in written.items()
    }
    if len({joint.position.y for joint in joints.values()}) == 1:
        written = _along_a_beam(written, joints, context)
    _check_all_reached(joints, written)
    context.geometry.update(
        part for joint in joints.values() for part in (joint.position.x, joint.position.y)
    )
    lengths = [context.length_of(joints[end.far].position - joints[end.near].position) for end in written]
    few = len(written) <= limits.MEMBERS_WITH_EXACT_ROOTS
    lengths = context.kept_or_rounded(lengths, limits.EXACT_ROOTS if few else 0)
    members = []
    for (end, (place, entry)), length in zip(written.items(), lengths, strict=True):
        section = read_section(entry, end, context)
        members.append(section.kind(end.near, end.far, length, *section, place=place))
    check_multiples(members, [section for _, section in written.values()])
    return tuple(members)


def _is_arch(section: Node) -> bool:
    return isinstance(section, Table) and any(folded(key.text) == "rise" for key, _ in section.entries)


def _in_reading_order(end: End, joints: dict[str, Joint], context: Context) -> End:
    """From left to right, or else from the bottom up."""
    chord = joints[end.far].position - joints[end.near].position
    return end if context.orders.size(chord.x if chord.x != 0 else chord.y) > 0 else end.other


def _written(node: Node | None, joints: dict[str, Joint]) -> Written:
    written: Written = {}
    for item in items_of(node):
        for name, section in item.entries if isinstance(item, Table) else _plain_members(item):
            end = new_member_named(name, joints)
            if end in written or end.other in written:
                mend = "Keep one: either order of the joints names the same member."
                raise name.refusal(f"The member {end} is given twice.", mend)
            written[end] = name.place, section
            if len(written) > limits.MEMBERS:
                raise name.refusal(
                    f"There are more than {limits.MEMBERS} members.", "Make the problem smaller."
                )
    return written


def _plain_members(node: Node) -> list[tuple[Scalar, Node]]:
    return [(name, Scalar(name.place, "EI")) for name in names_of(node, "a member's name")]


def _along_a_beam(written: Written, joints: dict[str, Joint], context: Context) -> Written:
    """Every span from left to right. Where symbols leave the order open, it is the order of writing."""
    for first, second in pairwise(joints.values()):
        context.orders.allows(first.position.x, second.position.x)
    spans: Written = {}
    for left, right in pairwise(sorted(joints.values(), key=lambda j: context.orders.size(j.position.x))):
        end = End(left.name, right.name)
        spans[end] = written.get(end) or written.get(end.other) or (right.place, Scalar(right.place, "EI"))
    # An arch may leap over joints, and then nothing is taken for granted under it.
    return written if any(end not in spans and end.other not in spans for end in written) else spans


def _check_all_reached(joints: dict[str, Joint], written: Written) -> None:
    reached = {name for end in written for name in end}
    for joint in joints.values():
        if not written:
            cause = "The joints are not on one level line, so the members must be listed."
            raise HandcalcError(cause, "Add a line such as 'members: [AB, BC, CD]'.", joint.place)
        if joint.name not in reached:
            mend = "Add its members under 'members', or take the joint out."
            if any(_is_arch(section) for _, section in written.values()):
                mend += " For a hinge at the crown, write two arches, each with a quarter of the rise."
            raise HandcalcError(f"No member reaches the joint {joint.name}.", mend, joint.place)
