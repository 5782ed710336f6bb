"""Supports and loads in words."""

from handcalc.algebra import Expr, tidy
from handcalc.model import DOWN, LEFT, RIGHT, UP, Problem, Sense, Support, Vector
from handcalc.model.loads import (
    DistributedLoad,
    JointCouple,
    JointForce,
    Load,
    MemberCouple,
    MemberLoad,
    Misfit,
    PointLoad,
    Settlement,
    SupportRotation,
    Temperature,
)
from handcalc.sheet.notation import Notation
from handcalc.trace.symbols import declared
from handcalc.trace.text import Text, Words, joined, listed, listed_names, text

_WAYS = {DOWN: "downward", UP: "upward", LEFT: "to the left", RIGHT: "to the right"}
_SUPPORTS = {
    ((RIGHT, UP), True): "fixed",
    ((RIGHT, UP), False): "pinned",
    ((UP,), False): "on a roller",
    ((RIGHT,), False): "on a roller against a wall",
    ((RIGHT,), True): "guided, free to slide up and down",
    ((UP,), True): "guided, free to slide sideways",
    ((), True): "held against rotation",
}


def kind_of(problem: Problem) -> str:
    if not problem.is_plain:
        return "grid" if problem.is_grid else "structure with an arch"
    return "truss" if problem.is_truss else "beam" if problem.is_beam else "frame"


def sample_values(notation: Notation) -> Text:
    samples = notation.problem.samples.items()
    return listed(
        [text(declared(str(name)), " = ", notation.numbers.datum(value)) for name, value in samples]
    )


def amount(notation: Notation, value: Expr, unit: str) -> Text:
    return text(notation.numbers.datum(value), "" if value.free_symbols or not unit else f"\u00a0{unit}")


def supports_in_words(notation: Notation) -> Text:
    """A is pinned; B and C are each on a roller."""
    alike: dict[Text, list[str]] = {}
    for joint, support in notation.problem.supports.items():
        alike.setdefault(_support(notation, support), []).append(joint)
    groups = (
        text(listed_names(joints), " is " if len(joints) == 1 else " are each ", kind)
        for kind, joints in alike.items()
    )
    return joined("; ", groups)


def _support(notation: Notation, support: Support) -> Text:
    units = notation.units
    parts: list[Words] = []
    if notation.problem.is_grid and support.holds:
        parts.append("fixed" if support.holds_rotation else "simply supported")
    elif kind := _SUPPORTS.get((support.holds, support.holds_rotation)):
        parts.append(kind)
    elif support.holds:
        held = ", held against rotation" if support.holds_rotation else ""
        parts.append(text("on a sloping roller that pushes ", _way(notation, support.holds[0]), held))
    springs = [
        ("horizontal", support.kx, units.intensity),
        ("vertical", support.ky, units.intensity),
        ("rotational", support.kr, f"{units.moment}/rad"),
    ]
    parts += [
        text(f"on a {kind} spring of stiffness ", amount(notation, stiffness, unit))
        for kind, stiffness, unit in springs
        if stiffness != 0
    ]
    return listed(parts) or text("free")


def _way(notation: Notation, direction: Vector) -> Text:
    if direction in _WAYS:
        return text(_WAYS[direction])
    x, y = (notation.numbers.coefficient(part) for part in (direction.x, direction.y))
    return text("in the direction (", x, ", ", y, ")")


def _directed(notation: Notation, size: Expr, unit: str, direction: Vector) -> Text:
    sign = -1 if notation.is_negative(size) else 1
    return text(amount(notation, sign * size, unit), " ", _way(notation, direction * sign))


def turning(notation: Notation, size: Expr, unit: str) -> Text:
    sense = Sense.of(notation.problem.estimate(size))
    return text(amount(notation, sense.convert(size), unit), " ", sense.word)


def load_in_words(notation: Notation, load: Load) -> Text:
    units = notation.units
    match load:
        case JointForce():
            return text(
                "A force of ",
                _directed(notation, load.force, units.force, load.direction),
                f" at {load.joint}",
            )
        case JointCouple():
            return text("A moment of ", turning(notation, load.moment, units.moment), f" at {load.joint}")
        case Settlement():
            moved = _directed(notation, load.distance, units.length, load.direction)
            return text(f"The support at {load.joint} moves ", moved)
        case SupportRotation():
            return text(f"The support at {load.joint} turns ", turning(notation, load.angle, "rad"))
    assert isinstance(load, MemberLoad)
    return _member_load(notation, load)


def _member_load(notation: Notation, load: MemberLoad) -> Text:
    units, name = notation.units, notation.problem.label(load.member)
    match load:
        case PointLoad() | MemberCouple():
            what = (
                text("A force of ", _directed(notation, load.force, units.force, load.direction))
                if isinstance(load, PointLoad)
                else text("A moment of ", turning(notation, load.moment, units.moment))
            )
            return text(
                what, f" on {name}, ", amount(notation, load.at, units.length), f" from {load.member.near}"
            )
        case DistributedLoad():
            return _distributed(notation, load)
        case Misfit():
            short = notation.is_negative(load.excess)
            excess = amount(notation, -load.excess if short else load.excess, units.length)
            return text(f"{name} is made ", excess, " too short" if short else " too long")
    assert isinstance(load, Temperature)
    top, bottom, alpha = map(notation.numbers.datum, (load.top, load.bottom, load.alpha))
    if load.depth is None or load.top == load.bottom:
        change = text(top, " degrees" if load.top.is_number else "")
    else:
        upper, lower = _faces(notation, load)
        depth = amount(notation, load.depth, units.length)
        change = text(
            top, f" on its {upper} face and ", bottom, f" on its {lower}, across a depth of ", depth
        )
    return text(f"The temperature of {name} changes by ", change, "; it expands by ", alpha, " per degree")


def _faces(notation: Notation, load: Temperature) -> tuple[str, str]:
    chord = notation.problem.chord(load.member)
    faces = ("left", "right") if chord.x == 0 else ("upper", "lower")
    return (faces[1], faces[0]) if notation.is_negative(chord.y if chord.x == 0 else chord.x) else faces


def _distributed(notation: Notation, load: DistributedLoad) -> Text:
    units, problem = notation.units, notation.problem
    if load.first == load.last:
        what = text("A uniform load of ", _directed(notation, load.first, units.intensity, load.direction))
    else:
        first, last = (amount(notation, size, units.intensity) for size in (load.first, load.last))
        what = text(
            "A load that varies from ", first, " to ", last, ", ", _way(notation, load.direction), ","
        )
    per = ", per unit of projected length" if load.projected else ""
    near, far = load.member
    if tidy(load.stop - load.start) == problem.member(load.member).length:
        where = f" on {problem.label(load.member)}" if load.first == load.last else f" from {near} to {far}"
        return text(what, where, per)
    start, stop = (amount(notation, at, units.length) for at in (load.start, load.stop))
    return text(
        what, f" on {problem.label(load.member)}, between ", start, " and ", stop, f" from {near}", per
    )
