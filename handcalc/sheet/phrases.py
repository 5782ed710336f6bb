"""Supports and amounts in words."""

from handcalc.model import RIGHT, UP, Support
from handcalc.model.loads.wording import Wording
from handcalc.sheet.notation import Notation
from handcalc.trace.symbols import declared
from handcalc.trace.text import Text, Words, joined, listed, listed_names, text

_SUPPORTS = {
    ((RIGHT, UP), True): "fixed",
    ((RIGHT, UP), False): "pinned",
    ((UP,), False): "on a roller",
    ((RIGHT,), False): "on a roller against a wall",
    ((RIGHT,), True): "guided, free to slide up and down",
    ((UP,), True): "guided, free to slide sideways",
    ((), True): "held against rotation",
}


def sample_values(notation: Notation, without: tuple[str, ...] = ()) -> Text:
    samples = [(name, value) for name, value in notation.problem.samples.items() if str(name) not in without]
    if not samples:
        return ()
    return listed(
        [text(declared(str(name)), " = ", notation.numbers.datum(value)) for name, value in samples]
    )


def wording(notation: Notation) -> Wording:
    return Wording(notation.problem, notation.numbers)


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
        way = wording(notation).way(support.holds[0])
        parts.append(text("on a sloping roller that pushes ", way, held))
    springs = [
        ("horizontal", support.kx, units.intensity),
        ("vertical", support.ky, units.intensity),
        ("rotational", support.kr, f"{units.moment}/rad"),
    ]
    parts += [
        text(f"on a {kind} spring of stiffness ", wording(notation).amount(stiffness, unit))
        for kind, stiffness, unit in springs
        if stiffness != 0
    ]
    return listed(parts) or text("free")
