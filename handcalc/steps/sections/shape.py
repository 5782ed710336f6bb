"""The deflected shape, with the movements that were asked for and a beam's largest."""

from collections.abc import Iterator, Mapping

from handcalc.algebra import Expr
from handcalc.basics.errors import HandcalcError
from handcalc.figures.movement import draw_deflected
from handcalc.figures.parts.label_text import is_too_long, with_unit
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import value_at
from handcalc.model import End
from handcalc.model.places import Largest, Location
from handcalc.sheet import Notation
from handcalc.steps.sections.curves import StructureCurves
from handcalc.steps.sections.largest import find_largest
from handcalc.steps.sections.wording import DIRECTIONS, shift_name
from handcalc.trace.drawing import Drawings
from handcalc.trace.text import Text, joined, text

_STEPS = 24
_Moved = tuple[float, float, float]


def draw_shape(notation: Notation, results: Results, asked: Mapping[str, Location]) -> Drawings:
    """`asked` is keyed by the page's name for each place."""
    problem = notation.problem
    curves = StructureCurves(problem, results, notation.sense)
    shapes = {member.key: list(_points(curves, member.key)) for member in problem.members}
    marks = [
        _mark(curves, place, _movements(notation, curves, place, label)) for label, place in asked.items()
    ]
    if problem.is_beam and (largest := _largest(curves)):
        size = _amount(notation, "y", curves.at("y", largest.beyond))
        # Of two equal peaks, the one that was asked about will do.
        if not _is_long(size) and not any(
            size == _amount(notation, "y", curves.at("y", place.beyond)) for place in asked.values()
        ):
            marks.append(_mark(curves, largest, text("largest: ", size)))
    return draw_deflected(problem, shapes, "The deflected shape.", marks=marks)


def _points(curves: StructureCurves, key: End) -> Iterator[_Moved]:
    problem, own = curves.problem, curves[key]
    if own.member.haunches:
        from handcalc.mechanics.statics.haunches import sampled_shape

        yield from sampled_shape(problem, own.member, own.pieces("moment"), *own.end_shifts)
        return
    for x, y in zip(curves[key].pieces("x"), curves[key].pieces("y"), strict=True):
        start, stop, across, up = (
            problem.estimate(x.start),
            problem.estimate(x.stop),
            x.sampled(problem),
            y.sampled(problem),
        )
        for step in range(_STEPS + 1):
            at = start + (stop - start) * step / _STEPS
            yield at, value_at(across, at), value_at(up, at)


def _largest(curves: StructureCurves) -> Location | None:
    """Unless the values of the symbols decide it."""
    try:
        peak = find_largest(curves, Largest.DEFLECTION)
    except HandcalcError:
        return None
    return peak.location if peak.is_general else None


def _mark(curves: StructureCurves, place: Location, words: Text) -> tuple[End, _Moved, Text]:
    side = place.beyond
    at, x, y = map(curves.problem.estimate, (side.at, curves.at("x", side), curves.at("y", side)))
    return side.member, (at, x, y), words


def _movements(notation: Notation, curves: StructureCurves, place: Location, label: str) -> Text:
    """The shifts, or the rotations of a point that stays where it is."""
    sizes = {part: size for part in "xy" if (size := curves.at(part, place.beyond)) != 0}
    if not sizes and not curves[place.beyond.member].member.bar:
        sides = filter(None, (place.before, place.beyond))
        turns = dict.fromkeys(curves.at("rotation", side) for side in sides)
        amounts = [_amount(notation, "rotation", turn) for turn in turns if turn != 0]
    else:
        amounts = [_amount(notation, part, size) for part, size in sizes.items()]
    if any(map(_is_long, amounts)):
        return joined(", ", [shift_name(notation, label, part) for part in sizes]) or text(label)
    return text(f"{label}: ", joined(", ", amounts) if amounts else "0")


def _is_long(amount: Text) -> bool:
    return any(is_too_long(run) for run in amount if not isinstance(run, str))


def _amount(notation: Notation, part: str, size: Expr) -> Text:
    is_negative = notation.is_negative(size)
    size = -size if is_negative else size
    if part == "rotation":
        way = (notation.sense.opposite if is_negative else notation.sense).word
        return text(with_unit(notation.numbers.coefficient(size), "rad"), f" {way}")
    return text(
        with_unit(notation.numbers.coefficient(size), notation.units.length),
        f" {DIRECTIONS[part][is_negative]}",
    )
