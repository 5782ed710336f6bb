"""The key `hinges`: pinned ends, and ends that a rotational spring joins to their joints."""

from collections.abc import Iterator
from dataclasses import fields, replace

from handcalc.algebra import Expr
from handcalc.model import End, Member, Problem
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import fields_of, items_of, keys, names_of
from handcalc.reading.document.spelling import folded, listed, lookup, same_name
from handcalc.reading.document.tree import Node, Scalar, Table, quoted
from handcalc.reading.header import ARCH_MEND
from handcalc.reading.quantities.dimensions import ROTATIONAL_SPRING
from handcalc.reading.structure.arches import HINGE_AT
from handcalc.reading.structure.names import member_named, pairs_in

_EXAMPLE = "hinges: {BC: {kr: 5000}} for a spring at the B end of BC, or {BC: pin}"


def with_hinges(node: Node | None, problem: Problem, context: Context) -> Problem:
    # What else meets an arch at its crown is pinned there too, as under 'hinges'.
    pins = {end for crown in context.crowns.values() for end in problem.ends_at(crown)}
    pins.update(end for member in problem.members if member.rigid and context.is_truss for end in member.ends)
    springs: dict[End, Expr] = {}
    for name, value in _entries(node):
        with context.faults.noted():
            ends = _ends_named(name, problem, context)
            stiffness = None if value is None else _stiffness(name, value, context)
            if any(end in springs or (stiffness is not None and end in pins) for end in ends):
                cause = f"{quoted(name.text)} names an end that already has a hinge or a spring."
                raise name.refusal(cause, "Give each end one or the other, once.")
            if stiffness is None:
                pins.update(ends)
            else:
                springs[_sprung_end(name, ends, problem)] = stiffness
    members = tuple(_with_springs(member, springs) for member in problem.members)
    return replace(problem, members=members, hinges=frozenset(pins))


def _entries(node: Node | None) -> Iterator[tuple[Scalar, Node | None]]:
    for item in items_of(node):
        if isinstance(item, Table):
            yield from item.entries
        else:
            yield from ((name, None) for name in names_of(item, "a hinge"))


def _ends_named(name: Scalar, problem: Problem, context: Context) -> list[End]:
    if joint := same_name(name.text, problem.joints):
        return problem.ends_at(joint)
    if pairs := pairs_in(name.text, problem.joints):
        outer = {whole: pieces[0] for whole, pieces in context.pieces.items()}
        outer |= {whole.other: pieces[-1].other for whole, pieces in context.pieces.items()}
        return [outer[pairs[0]] if len(pairs) == 1 and pairs[0] in outer else member_named(name, problem)]
    mend = f"Name a joint ({listed(problem.joints, 'or')}), or a member starting from its pinned end."
    if lookup(name.text, HINGE_AT) == "crown":
        mend = ARCH_MEND
    elif folded(name.text) == "kr":
        mend = f"Write {_EXAMPLE}."
    raise name.refusal(f"The hinge {quoted(name.text)} is neither a joint nor a member's end.", mend)


def _stiffness(name: Scalar, value: Node, context: Context) -> Expr | None:
    """None for a pin."""
    if isinstance(value, Scalar) and folded(value.text) in ("pin", "pinned", "hinge"):
        return None
    what = f"the hinge {quoted(name.text)}"
    if (typed := fields_of(value, keys(["kr"]), what, _EXAMPLE).get("kr")) is None:
        raise value.refusal(f"No 'kr' is written for {what}.", f"Write {_EXAMPLE}.")
    stiffness = context.value(typed, ROTATIONAL_SPRING, f"the kr of {what}")
    return None if stiffness == 0 else context.require_positive(stiffness, typed, f"the kr of {what}")


def _sprung_end(name: Scalar, ends: list[End], problem: Problem) -> End:
    if len(ends) != 1:
        cause = f"A spring joins one member's end to its joint, and {len(ends)} members meet at {name.text}."
        choices = listed([end.near + "-" * (len(str(end)) > 3) + end.far for end in ends], "or")
        raise name.refusal(cause, f"Name the end: {choices}.")
    member = problem.member(ends[0])
    if problem.is_grid:
        raise name.refusal("A grid cannot have a semi-rigid end.", "Make it a plain hinge, or take it out.")
    if not member.prismatic or member.flexural_rigidity is None or member.rise is not None:
        cause = f"The spring {quoted(name.text)} needs a straight member with one EI all along, and no GA."
        raise name.refusal(cause, "Put it on the end of a member that has only an EI, or an EI and an EA.")
    return ends[0]


def _with_springs(member: Member, springs: dict[End, Expr]) -> Member:
    if springs.keys().isdisjoint(member.ends):
        return member
    from handcalc.model.members.semi_rigid import SemiRigidBeam

    section = {each.name: getattr(member, each.name) for each in fields(Member)}
    first, last = map(springs.get, member.ends)
    return replace(SemiRigidBeam(**section), end_springs=(first, last))
