"""A member with a `sag`, and what such a cable cannot take."""

from collections.abc import Mapping

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError, Place
from handcalc.model import End, Joint, Problem
from handcalc.model.loads import Load
from handcalc.model.members import HangingCable
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, flag_of, scalar_of
from handcalc.reading.document.spelling import lookup
from handcalc.reading.document.tree import Node
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.sampling.sizes import aim_at

_FORM = "Write {cable: true, sag: 20}."
_MIDDLE = dict.fromkeys(("midspan", "mid", "middle", "centre", "center"), True)


def read_hanging_cable(
    end: End, fields: Fields, place: Place, joints: Mapping[str, Joint], context: Context
) -> HangingCable:
    """`end` is as it was written, and `sag_at` is measured from its first joint."""
    _check_keys(end, fields, place)
    if context.is_grid:
        raise HandcalcError("A grid cannot have a hanging cable.", "Take out 'kind: grid'.", place)
    if others := [name for name in joints if name not in end]:
        raise HandcalcError(
            f"The hanging cable {end} is worked alone, but there is also a joint {others[0]}.",
            "Keep its two joints, and place each load on it with 'at'. Its reactions can then load a tower.",
            place,
        )
    near, far = (joints[name].position for name in end)
    context.geometry.update((near.x, near.y, far.x, far.y))
    if (reach := tidy(far.x - near.x)) == 0:
        cause = f"The cable {end} has no span: one end is above the other."
        raise HandcalcError(cause, "Check its joints.", place)
    runs_right = context.orders.size(reach) > 0
    span = reach if runs_right else -reach
    sag = context.positive(fields["sag"], LENGTH, f"the sag of {end}")
    size = context.orders.size
    for name in context.orders.unsampled(sag):  # deep enough to dip below both ends
        aim_at(name, max(size(span) / 8, abs(size(far.y - near.y)) / 2), context.orders)
    at = _place(fields["sag_at"], span, end, context) if "sag_at" in fields else tidy(span / 2)
    key, at = (end, at) if runs_right else (end.other, tidy(span - at))
    return HangingCable(key.near, key.far, span, None, cable=True, place=place, sag=sag, sag_at=at)


def _check_keys(end: End, fields: Fields, place: Place) -> None:
    if "sag" not in fields:
        raise HandcalcError(f"{end} has a 'sag_at', but no 'sag'.", _FORM, place)
    if "cable" not in fields or not flag_of(fields["cable"], "'cable'"):
        raise HandcalcError(f"{end} has a sag, but is no cable.", _FORM, place)
    if others := [key for key in fields if key not in ("cable", "sag", "sag_at")]:
        cause = f"The hanging cable {end} takes no '{others[0]}': its sag under the loads settles its forces."
        raise fields[others[0]].refusal(cause, "Take it out. For a straight stay, take out 'sag' instead.")


def _place(node: Node, span: Expr, end: End, context: Context) -> Expr:
    if lookup(scalar_of(node, "'sag_at'").text, _MIDDLE):
        return tidy(span / 2)
    at, orders = context.value(node, LENGTH, "'sag_at'"), context.orders
    for name in orders.unsampled(at):
        aim_at(name, 0.3 * orders.size(span), orders)
    if not (orders.allows(S.Zero, at) and orders.allows(at, span)):
        cause = f"'sag_at' is not between the ends of the cable {end}."
        raise node.refusal(cause, f"Measure it in plan, from {end.near}.")
    return at


def check_hanging_cable(problem: Problem, cable: HangingCable) -> None:
    name = problem.label(cable.key)
    for joint in cable.key:
        if len((support := problem.support(joint)).holds) < 2:
            cause = f"The cable {name} pulls {joint} both sideways and down, and must be anchored there."
            place = support.place if joint in problem.supports else cable.place
            raise HandcalcError(cause, f"Make {joint} a pin.", place)
    for load in problem.loads:
        _check_load(load, cable, name)


def _check_load(load: Load, cable: HangingCable, name: str) -> None:
    terms = load.terms
    is_uniform = all(
        each.is_straight and each.at(each.start) == each.at(each.stop) for each in terms.profiles
    )
    if not (terms.pushes and terms.direction.x == 0 and is_uniform):
        cause = f"The hanging cable {name} takes only vertical point loads and uniform loads."
        raise HandcalcError(cause, "Use 'point' or 'udl', acting down or up.", load.place)
    if terms.profiles and not terms.projected:
        cause = f"A load per length of the cable {name} would hang it in a catenary, which is not worked."
        mend = "Give it per unit of span, as 'udl' with 'per: projection'. That is close for a shallow cable."
        raise HandcalcError(cause, mend, load.place)
    if any(force.at in (0, cable.length) for force in terms.forces):
        cause = f"This force acts at a support, so the cable {name} does not carry it."
        raise HandcalcError(cause, "Take it out, and add it to that support's reaction.", load.place)
