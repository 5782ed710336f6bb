"""The key `members`: which joints are joined, and how long each member is."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from handcalc.algebra import S
from handcalc.basics.errors import HandcalcError, Place
from handcalc.model import End, Joint, Member
from handcalc.reading import limits
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, items_of, names_of, pair_of, scalar_of
from handcalc.reading.document.spelling import folded
from handcalc.reading.document.tree import Items, Node, Scalar, Table
from handcalc.reading.structure.arches import rise_of_piece, split_arch
from handcalc.reading.structure.names import new_member_named
from handcalc.reading.structure.plastic_moments import read_plastic_moment
from handcalc.reading.structure.sections import (
    Section,
    check_multiples,
    is_circular,
    read_section,
    section_fields,
)
from handcalc.reading.structure.shared_properties import with_shared_properties
from handcalc.reading.structure.splitting import split_at_joints


class Entry(NamedTuple):
    place: Place
    section: Node
    whole: End | None = None
    """The member as it was written, if this is a piece of it."""
    is_bar: bool = False


Written = dict[End, Entry]
_SAGS = (folded("sag"), folded("sag_at"))


def read_members(
    fields: Fields, joints: dict[str, Joint], context: Context, *, is_draft: bool = False
) -> tuple[Member, ...]:
    """Splitting a member may add to the joints, or move one. A draft may have joints that none reaches."""
    written = _written(fields, joints, context)
    for end, entry in written.items():
        if _hangs(entry.section):
            from handcalc.reading.structure.hanging_cables import read_hanging_cable

            return (read_hanging_cable(end, section_fields(entry.section), entry.place, joints, context),)
    written = _split(written, joints, context)
    written = {
        _in_reading_order(end, joints, context) if context.is_grid or _is_arch(entry.section) else end: entry
        for end, entry in written.items()
    }
    if len({joint.position.y for joint in joints.values()}) == 1:
        written = _along_a_beam(written, joints, context)
    if not is_draft:
        _check_all_reached(joints, written)
    context.geometry.update(
        part for joint in joints.values() for part in (joint.position.x, joint.position.y)
    )
    lengths = [context.length_of(joints[end.far].position - joints[end.near].position) for end in written]
    few = len(written) <= limits.MEMBERS_WITH_EXACT_ROOTS
    lengths = context.kept_or_rounded(lengths, limits.EXACT_ROOTS if few else 0)
    sections = []
    for end, entry in written.items():
        section = Section(flexural=S.One)  # past a fault, so that the loads on it can be checked
        with context.faults.noted():
            section = read_section(entry.section, entry.whole or end, entry.is_bar, context)
        if entry.whole and section.rise is not None:
            section = section._replace(rise=rise_of_piece(section.rise, end, entry.whole, joints), tie=None)
        sections.append(section)
    if not context.faults:
        with context.faults.noted():
            sections = with_shared_properties(sections, context)
    members = [
        section.kind(
            end.near,
            end.far,
            length,
            *section,
            place=entry.place,
            plastic_moment=read_plastic_moment(entry.section, end, context),
        )
        for (end, entry), length, section in zip(written.items(), lengths, sections, strict=True)
    ]
    for index, (end, entry) in enumerate(written.items()):
        is_read = isinstance(entry.section, Table) and not context.faults
        if is_read and (haunch := section_fields(entry.section).get("haunch")):
            from handcalc.reading.structure.haunches import with_haunches

            with context.faults.noted():
                members[index] = with_haunches(members[index], haunch, entry.whole or end, joints, context)
        if (
            not context.faults
            and _is_arch(entry.section)
            and is_circular(own := section_fields(entry.section))
        ):
            from handcalc.reading.structure.circles import Circle

            circle = Circle(entry.whole or end, own, joints, context)
            members[index] = circle.member(members[index], is_piece=bool(entry.whole))
    if not context.faults:
        check_multiples(members, [entry.section for entry in written.values()], context)
    return tuple(members)


def check_members_alone(fields: Fields, joints: Collection[str], context: Context) -> None:
    """Each name and each section, which need no positions."""
    for name, entry in named_entries(fields, context):
        with context.faults.noted():
            read_section(entry.section, new_member_named(name, joints), entry.is_bar, context)


def may_add_joints(fields: Fields, context: Context) -> bool:
    """An arch's hinge becomes a joint, which loads may then name."""
    sections = (entry.section for _, entry in named_entries(fields, context))
    return any(_is_arch(section) and "hinge" in section_fields(section) for section in sections)


def _split(written: Written, joints: dict[str, Joint], context: Context) -> Written:
    arches = {end: section_fields(entry.section) for end, entry in written.items() if _is_arch(entry.section)}
    for end, fields in arches.items():
        split_arch(end, fields, joints, context)
    split_at_joints(
        joints, {end: entry.place for end, entry in written.items() if end not in arches}, context
    )
    parts: Written = {}
    for end, entry in written.items():
        own = {piece: entry._replace(whole=end) for piece in context.pieces.get(end, ())} or {end: entry}
        if end in context.pieces and (tie := arches.get(end, {}).get("tie")):
            own[end] = Entry(entry.place, Table(tie.place, ((Scalar(tie.place, "EA"), tie),)))
        for piece, part in own.items():
            if other := parts.get(piece) or parts.get(piece.other):
                both = f"{other.whole or piece} and {end}"
                cause = f"The members {both} overlap between {piece.near} and {piece.far}."
                raise HandcalcError(cause, "List each stretch once, from one joint to the next.", entry.place)
            parts[piece] = part
    if len(parts) > limits.MEMBERS:
        raise HandcalcError(
            f"There are more than {limits.MEMBERS} members.", "Make the problem smaller.", entry.place
        )
    return parts


def _is_arch(section: Node) -> bool:
    return isinstance(section, Table) and any(
        folded(key.text) in ("rise", "radius") for key, _ in section.entries
    )


def _hangs(section: Node) -> bool:
    return isinstance(section, Table) and any(folded(key.text) in _SAGS for key, _ in section.entries)


def _in_reading_order(end: End, joints: dict[str, Joint], context: Context) -> End:
    """From left to right, or else from the bottom up."""
    chord = joints[end.far].position - joints[end.near].position
    return end if context.orders.size(chord.x if chord.x != 0 else chord.y) > 0 else end.other


def _written(fields: Fields, joints: dict[str, Joint], context: Context) -> Written:
    written: Written = {}
    for name, entry in named_entries(fields, context):
        end = new_member_named(name, joints)
        if end in written or end.other in written:
            mend = "Keep one: either order of the joints names the same member."
            raise name.refusal(f"The member {end} is given twice.", mend)
        written[end] = entry
        if len(written) > limits.MEMBERS:
            raise name.refusal(f"There are more than {limits.MEMBERS} members.", "Make the problem smaller.")
    return written


def named_entries(fields: Fields, context: Context) -> Iterator[tuple[Scalar, Entry]]:
    for key, is_bar in (("members", context.is_truss), ("bars", True)):
        for item in items_of(fields.get(key)):
            if isinstance(item, Table):
                yield from ((name, Entry(name.place, part, is_bar=is_bar)) for name, part in item.entries)
            else:
                yield from ((name, _plain(name.place, is_bar)) for name in _names(item))


def _names(item: Node) -> list[Scalar]:
    """`[A, B]` within the list is the member AB."""
    if not isinstance(item, Items):
        return names_of(item, "a member's name")
    ends = pair_of(item, "the joints of a member", "AB or [A, B]")
    return [Scalar(item.place, "-".join(scalar_of(end, "a member's joint").text for end in ends))]


def _plain(place: Place, is_bar: bool) -> Entry:
    return Entry(place, Scalar(place, "EA" if is_bar else "EI"), is_bar=is_bar)


def _along_a_beam(written: Written, joints: dict[str, Joint], context: Context) -> Written:
    """Every span from left to right. Where symbols leave the order open, it is the order of writing."""
    for first, second in pairwise(joints.values()):
        context.orders.allows(first.position.x, second.position.x)
    spans: Written = {}
    for left, right in pairwise(sorted(joints.values(), key=lambda j: context.orders.size(j.position.x))):
        end = End(left.name, right.name)
        spans[end] = written.get(end) or written.get(end.other) or _plain(right.place, context.is_truss)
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
            if any(_is_arch(entry.section) for entry in written.values()):
                mend += " A joint on an arch must lie on its curve. For a crown hinge, add 'hinge: crown'."
            raise HandcalcError(f"No member reaches the joint {joint.name}.", mend, joint.place)
