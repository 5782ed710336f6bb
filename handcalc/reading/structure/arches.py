"""Splits an arch at a hinge at its crown, and at the joints that lie on it."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, count, pairwise
from string import ascii_uppercase

from handcalc.algebra import Expr, S, tidy
from handcalc.model import UP, End, Joint, Member, Vector
from handcalc.model.whole_arch import WholeArch
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, scalar_of
from handcalc.reading.document.spelling import choose
from handcalc.reading.document.tree import Node
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.structure.layout import NEAR
from handcalc.reading.structure.sections import is_circular

HINGE_AT = dict.fromkeys(("crown", "top", "apex"), "crown") | dict.fromkeys(
    ("midspan", "mid", "middle", "centre", "center"), "midspan"
)


def split_arch(arch: End, fields: Fields, joints: dict[str, Joint], context: Context) -> None:
    """Fills in `context.pieces`, and adds the crown to the joints if none is there."""
    start, chord = joints[arch.near].position, joints[arch.far].position - joints[arch.near].position
    if chord.x == 0:
        return  # refused once its members are known
    circle = None
    if is_circular(fields):
        from handcalc.reading.structure.circles import Circle

        circle = Circle(arch, fields, joints, context)
    rise = (
        circle.rise if circle else context.symbol_table.quantity(fields["rise"], f"the rise of {arch}").value
    )

    def point_at(share: Expr) -> Vector:
        if circle:
            return circle.point_at(share)
        point: Vector = start + chord * share + UP * (4 * rise * share * (1 - share))
        return point

    shares = dict(circle.joints_on(joints) if circle else _joints_on(arch, rise, joints, context))
    if "hinge" in fields:
        if not circle:
            context.positive(fields["rise"], LENGTH, f"the rise of {arch}")
        crown = next((name for name, share in shares.items() if share == S.Half), None)
        if crown is None:
            crown = _add_joint(point_at(S.Half), arch, fields["hinge"], joints)
            context.added_joints.add(crown)
        shares[crown] = S.Half
        context.crowns[arch] = crown
        _check_crown(arch, fields["hinge"], chord, context)
    elif shares and not context.joining.is_eager:
        context.joining.is_possible = True
        return
    for name, share in shares.items():
        if joints[name].position != point_at(share):
            joints[name] = replace(joints[name], position=point_at(share))
            context.joining.moved[name] = arch
    if shares:
        context.rises[arch] = rise
        names = [arch.near, *sorted(shares, key=lambda name: context.orders.size(shares[name])), arch.far]
        context.pieces[arch] = tuple(End(*pair) for pair in pairwise(names))


def rise_of_piece(rise: Expr, piece: End, arch: End, joints: Mapping[str, Joint]) -> Expr:
    """A parabola's height over a chord goes as the square of that chord's span."""
    part, whole = (joints[end.far].position.x - joints[end.near].position.x for end in (piece, arch))
    return rise if piece == arch else tidy(rise * (part / whole) ** 2)


def whole_arches(
    members: Iterable[Member], joints: Mapping[str, Joint], context: Context
) -> Iterator[WholeArch]:
    rises = {member.key: member.rise for member in members}
    for written, parts in context.pieces.items():
        key, pieces = written, parts
        if parts[0] not in rises:
            key, pieces = written.other, tuple(part.other for part in reversed(parts))
        if rises.get(pieces[0]) is not None:
            yield WholeArch(key, pieces, context.rises[written])


def _joints_on(
    arch: End, rise: Expr, joints: Mapping[str, Joint], context: Context
) -> Iterator[tuple[str, Expr]]:
    """Each with its share of the span."""
    size, start = context.orders.size, joints[arch.near].position
    chord = joints[arch.far].position - start
    left, span = size(start.x), size(chord.x)
    for name, joint in joints.items():
        if span and NEAR < (size(joint.position.x) - left) / span < 1 - NEAR:
            offset = joint.position - start
            share = tidy(offset.x / chord.x)
            miss = offset.y - chord.y * share - 4 * rise * share * (1 - share)
            square = tidy(miss**2 / chord.dot(chord))
            if square.is_number and square <= NEAR**2:
                yield name, share


def _add_joint(position: Vector, arch: End, hinge: Node, joints: dict[str, Joint]) -> str:
    name = _free_name(joints)
    written = list(joints.values())
    index = min(index for index, joint in enumerate(written) if joint.name in arch) + 1
    written.insert(index, Joint(name, position, hinge.place))
    joints.clear()
    joints.update((joint.name, joint) for joint in written)
    return name


def _free_name(taken: Collection[str]) -> str:
    alike = {name.upper() for name in taken}
    names = chain(ascii_uppercase[2:], (f"C{number}" for number in count(1)))
    return next(name for name in names if name not in alike)


def _check_crown(arch: End, hinge: Node, chord: Vector, context: Context) -> None:
    where = choose(scalar_of(hinge, "'hinge'"), HINGE_AT, "a place for an arch's hinge")
    if where == "crown" and chord.y != 0:
        context.warnings.append(
            f"The ends of the arch {arch} are at different levels. Its hinge is put at midspan, which is "
            "not its highest point. For a hinge elsewhere, take out 'hinge', add a joint on the arch and "
            "list it under 'hinges'. To keep this one, write 'hinge: midspan'."
        )
