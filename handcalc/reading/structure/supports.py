"""The key `supports`."""

from collections.abc import Collection

from handcalc.algebra import Expr, S
from handcalc.model import RIGHT, UP, Support, Vector
from handcalc.reading.angles import read_angle
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, fields_of, keys, scalar_of
from handcalc.reading.document.spelling import choose, folded
from handcalc.reading.document.tree import Node, Scalar, Table, repeated
from handcalc.reading.faults import Faults
from handcalc.reading.quantities.dimensions import ROTATIONAL_SPRING, SPRING
from handcalc.reading.structure.names import joint_named
from handcalc.reading.structure.support_lists import POSITION_KEYS, POSITION_MEND, placed_supports
from handcalc.trace.text import text

_HOLDS: dict[str, tuple[tuple[Vector, ...], bool]] = {
    "fixed": ((RIGHT, UP), True),
    "pin": ((RIGHT, UP), False),
    "roller": ((UP,), False),
    "wall-roller": ((RIGHT,), False),
    "guided": ((RIGHT,), True),
    "guided-horizontal": ((UP,), True),
    "spring": ((), False),
    "free": ((), False),
}
_TYPES = keys(
    _HOLDS,
    pinned="pin",
    hinge="pin",
    hinged="pin",
    clamped="fixed",
    builtin="fixed",
    encastre="fixed",
    none="free",
)
_KEYS = keys(("type", "angle", "kx", "ky", "kr"), kind="type")
_SPRING_MEND = "Write {ky: 500} for a vertical spring, kx for a horizontal one, or kr for a rotational one."
_MISPLACED = dict.fromkeys(
    ("spring", "springs", "k", "stiffness", "spring stiffness", "spring constant", "rotational spring"),
    _SPRING_MEND,
) | dict.fromkeys(POSITION_KEYS, POSITION_MEND)
_HINGES = ("internal hinge", "inner hinge", "internal pin", "internal", "moment release", "release", "gerber")


def written_supports(
    node: Node | None, joints: Collection[str], context: Context
) -> list[tuple[Scalar, Node]]:
    return placed_supports(node, joints, _TYPES, context)


def read_supports(node: Node | None, joints: Collection[str], context: Context) -> dict[str, Support]:
    supports: dict[str, Support] = {}
    named: dict[str, Scalar] = {}
    faults = Faults()
    for key, value in written_supports(node, joints, context):
        joint = key.text
        with faults.noted():
            joint = joint_named(key, joints)
            if joint in named:
                raise repeated(key, named[joint])
            named[joint] = key
        with faults.noted():
            if support := _support(joint, value, context):
                supports[joint] = support
    faults.refuse_any()
    return supports


def support_fields(node: Node) -> Fields:
    if isinstance(node, Table):
        return fields_of(node, _KEYS, "a support", "{ky: 500}", _MISPLACED)
    return {"type": node}


def type_of(fields: Fields, joint: str) -> str:
    if "type" not in fields:
        return "spring"
    mends = dict.fromkeys(_HINGES, f"Write 'free' here, and add the line 'hinges: [{joint}]'.")
    return choose(scalar_of(fields["type"], f"the support at {joint}"), _TYPES, "a kind of support", mends)


def _support(joint: str, node: Node, context: Context) -> Support | None:
    fields = support_fields(node)
    kind = type_of(fields, joint)
    if isinstance(word := fields.get("type"), Scalar) and folded(word.text).startswith("hinge"):
        context.called_hinges.add(joint)
    holds, holds_rotation = _HOLDS[kind]
    if "angle" in fields:
        if kind != "roller":
            raise fields["angle"].refusal(
                "Only a roller takes an 'angle'.", "Write {type: roller, angle: 30}."
            )
        holds = (_normal(read_angle(fields["angle"], "a roller's angle", context)),)
    held = {"kx": RIGHT in holds, "ky": UP in holds, "kr": holds_rotation}
    kx, ky, kr = (_spring(fields, key, is_held, joint, context) for key, is_held in held.items())
    if holds or any(spring != 0 for spring in (kx, ky, kr)):
        return Support(joint, holds, holds_rotation, kx, ky, kr, node.place)
    if fields.keys() & held.keys():
        context.notes.append(text(f"The spring at {joint} has no stiffness, so {joint} is free."))
    elif kind == "spring":
        raise node.refusal(
            f"The support at {joint} holds nothing.", "Give it a type, or a spring: {ky: 500}."
        )
    return None


def _normal(surface: Vector) -> Vector:
    normal = surface.turned_left()
    if normal.y == 0:
        return RIGHT
    return normal if normal.y > 0 else normal * S.NegativeOne


def _spring(fields: Fields, key: str, is_held: bool, joint: str, context: Context) -> Expr:
    if key not in fields:
        return S.Zero
    if is_held:
        cause = f"The spring {key} at {joint} acts in a direction that the support already holds."
        raise fields[key].refusal(
            cause, "Take out the spring, or choose a type that leaves that direction free."
        )
    what = f"the {key} at {joint}"
    stiffness = context.value(fields[key], ROTATIONAL_SPRING if key == "kr" else SPRING, what)
    return stiffness if stiffness == 0 else context.require_positive(stiffness, fields[key], what)
