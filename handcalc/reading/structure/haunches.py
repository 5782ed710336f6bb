"""A member's key `haunch`."""

from collections.abc import Mapping
from dataclasses import fields, replace

from handcalc.algebra import Expr, S, rounded, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.model import End, Joint, Member, Problem
from handcalc.model.members.haunched import SHAPES, Haunch, HaunchedBeam
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import fields_of, items_of, keys, scalar_of
from handcalc.reading.document.spelling import choose, same_name
from handcalc.reading.document.tree import Node, quoted
from handcalc.reading.quantities.dimensions import LENGTH

_KEYS = keys(("end", "length", "depth", "shape"))
_EXAMPLE = "{end: B, length: 3, depth: 2, shape: parabolic}"
_DEEPEST = 20


def with_haunches(
    member: Member, node: Node, whole: End, joints: Mapping[str, Joint], context: Context
) -> Member:
    """`whole` is the member as it was written, of which this may be a piece."""
    if not member.prismatic or member.flexural_rigidity is None or member.rise is not None or context.is_grid:
        raise _not_plain(member)
    chord = joints[whole.far].position - joints[whole.near].position
    start, stop = (
        tidy((joints[name].position - joints[whole.near].position).dot(chord) / chord.dot(chord))
        for name in member.key
    )
    if not (start.is_number and stop.is_number):
        cause = f"The joints within the haunched member {whole} are not at known shares of its length."
        raise node.refusal(cause, "List each stretch as a member, or give the symbols values.")
    length = tidy(member.length / abs(stop - start))
    given = [_haunch(item, whole, length, context) for item in items_of(node)]
    if len({haunch.heel for haunch in given}) < len(given):
        raise node.refusal(f"Two haunches of {whole} are at one end.", "Give each end one at most.")
    if sum(abs(haunch.heel - haunch.toe) for haunch in given) > 1:
        raise node.refusal(f"The haunching of {whole} is longer than the member.", "Shorten it.")
    moved = sorted((each.between(start, stop) for each in given if each.depth != 1), key=lambda h: h.heel)
    own = tuple(haunch for haunch in moved if haunch.reach[0] < haunch.reach[1])
    if not own:
        return member
    context.exact = False
    plain = HaunchedBeam(**{each.name: getattr(member, each.name) for each in fields(Member)})
    return replace(plain, haunches=own)


def _haunch(node: Node, whole: End, length: Expr, context: Context) -> Haunch:
    given = fields_of(node, _KEYS, "a haunch", _EXAMPLE)
    for key in _KEYS:
        if key not in given:
            raise node.refusal(f"The haunch of {whole} has no '{key}'.", f"Give all four, as in {_EXAMPLE}.")
    name = scalar_of(given["end"], "a haunch's end")
    if (joint := same_name(name.text, whole)) is None:
        mend = f"Write {whole.near} or {whole.far}. For both ends, list two haunches in [ ]."
        raise name.refusal(f"{quoted(name.text)} is not an end of {whole}.", mend)
    share = tidy(context.positive(given["length"], LENGTH, f"the length of the haunch of {whole}") / length)
    if not share.is_number:
        cause = f"The haunch of {whole} is not a known share of the member's length."
        raise given["length"].refusal(cause, "Write it as one, such as L/4, or give the symbols values.")
    depth = context.symbol_table.quantity(given["depth"], f"the depth of the haunch of {whole}")
    if depth.dimension or not depth.value.is_number or not 1 <= depth.value <= _DEEPEST:
        cause = f"A haunch's depth is a multiple of the plain depth: a number from 1 to {_DEEPEST}."
        raise given["depth"].refusal(cause, "For 900 mm on a beam 600 mm deep, write 1.5.")
    power = choose(scalar_of(given["shape"], "a haunch's shape"), SHAPES, "a shape of haunch")
    share, size = (each if each.is_Rational else rounded(each) for each in (share, depth.value))
    return (
        Haunch(share, S.Zero, size, power) if joint == whole.near else Haunch(1 - share, S.One, size, power)
    )


def _not_plain(member: Member) -> HandcalcError:
    cause = f"{member.key} has a haunch, so it must be a straight member of a plane frame, and only bend."
    return HandcalcError(cause, "Give it an EI and no other rigidity, or take out the haunch.", member.place)


def check_haunched(problem: Problem, member: Member) -> None:
    if member.axial_rigidity is not None:
        raise _not_plain(member)
    for load in problem.loads_on(member):
        if any(tidy(at / member.length).free_symbols for at in load.terms.positions):
            cause = f"This {load.noun} is not at a known share of the haunched member {member.key}."
            raise HandcalcError(cause, "Write its place as one, such as L/3, or give it a value.", load.place)
