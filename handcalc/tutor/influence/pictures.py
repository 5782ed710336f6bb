"""Turns an exact line, and the shape or the loads that go with it, into what the figures draw."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from handcalc.algebra import Expr, S, tidy
from handcalc.drawing import dot, is_sloping, unit
from handcalc.figures.influence.line import Ordinate, Picture, Stretch, lay_line
from handcalc.figures.influence.loads import draw_moving
from handcalc.figures.influence.released import (
    Freed,
    FreedBar,
    FreedSection,
    FreedSupport,
    Movements,
    Released,
)
from handcalc.figures.parts.label_text import is_too_long, magnitude
from handcalc.figures.parts.view import estimated
from handcalc.figures.releases import Applied, CutMember
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Line
from handcalc.mechanics.influence.question import Effect, Question
from handcalc.mechanics.influence.shape import Shape
from handcalc.mechanics.statics.curves import Piece, value_at
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import RIGHT, UP, Member, Problem, Sense
from handcalc.sheet import Notation
from handcalc.trace.drawing import Drawings, Point
from handcalc.trace.text import Words, text

_STEPS = 24
_DUST = 1e-9
_CROWDED = 0.06
"""The share of the path that a label needs."""


class Axle(NamedTuple):
    x: Expr
    size: Expr
    side: int = 0
    """`LEFT_OF` or `RIGHT_OF`, where it stands at a jump."""


class Cover(NamedTuple):
    start: Expr
    stop: Expr
    intensity: Expr


def line_drawing(notation: Notation, question: Question, line: Line, shape: Shape | None = None) -> Drawings:
    """The line with its ordinates and areas, under the released structure if there is a `shape`."""
    return Drawings(lambda: [lay_line(picture_of(notation, question, line, shape), notation.numbers).drawing])


def loaded_line_drawing(
    notation: Notation,
    question: Question,
    line: Line,
    axles: Sequence[Axle] = (),
    covers: Sequence[Cover] = (),
    width: float = 0,
) -> Drawings:
    """The loads on the line, with the ordinate under each axle and the area under each udl."""

    def picture() -> Picture:
        problem, numbers = question.problem, notation.numbers
        size, units = problem.estimate, problem.units
        length = size(line.length)
        standing = [axle for axle in axles if -_DUST <= size(axle.x) <= length + _DUST]
        lying = [
            Cover(max(start, S.Zero, key=size), min(stop, line.length, key=size), intensity)
            for start, stop, intensity in covers
            if size(stop) > _DUST and size(start) < length - _DUST
        ]
        ends = [x for cover in lying for x in cover[:2]]
        inner = [x for x in ends if all(abs(size(x) - size(own)) > _DUST for own in line.breaks)]
        ordinates = [_ordinate(notation, line, x, side, is_dotted=True) for x, _, side in standing]
        xs = sorted(size(axle.x) for axle in standing)
        is_crowded = any(far - near < 2 * _CROWDED * length for near, far in zip(xs, xs[3:], strict=False))
        if is_crowded:
            # The sum under the figure has them all.
            largest = max(ordinates, key=lambda each: abs(each.size))
            ordinates = [each if each is largest else each._replace(label="") for each in ordinates]
        ordinates += [each for x in inner if (each := _ordinate(notation, line, x)).size]
        if lying:
            ordinates += _at_breaks(notation, line, [cover[:2] for cover in lying])
        return replace(
            _bare(notation, question, line),
            ordinates=_distinct(ordinates),
            areas=[
                area
                for cover in dict.fromkeys(c[:2] for c in lying)
                for area in _areas(notation, line, *cover)
            ],
            stops=_in_order(problem, [S.Zero, line.length, *ends, *(axle.x for axle in standing)]),
            description="The loads, standing on the influence line.",
            axles=list(_grouped(notation, standing, is_crowded)),
            bands=[
                Stretch(size(start), size(stop), magnitude(problem, numbers, load, units.intensity))
                for start, stop, load in lying
            ],
        )

    return Drawings(lambda: [lay_line(picture(), notation.numbers, width).drawing])


def _grouped(
    notation: Notation, axles: Sequence[Axle], is_crowded: bool
) -> Iterator[tuple[list[float], Words]]:
    """In a crowd, equal neighbours share a label."""
    problem = notation.problem
    ordered = sorted(axles, key=lambda axle: problem.estimate(axle.x))
    for _, run in groupby(ordered, key=lambda axle: axle.size if is_crowded else axle):
        group = list(run)
        words = magnitude(problem, notation.numbers, group[0].size, problem.units.force)
        yield [problem.estimate(axle.x) for axle in group], text(f"{len(group)} × " * bool(group[1:]), words)


def moving_drawing(notation: Notation) -> Drawings:
    """The problem's moving loads, to stand with its figure."""
    return draw_moving(notation.problem, notation.problem.moving, notation.numbers)


def picture_of(notation: Notation, question: Question, line: Line, shape: Shape | None = None) -> Picture:
    problem, line = question.structure, line.merged()
    ordinates = [
        _ordinate(notation, line, x, side, is_dotted=True)
        for x in question.load_at.values()
        for side in _sides(line, x)
    ]
    ordinates += _at_breaks(notation, line, [(S.Zero, line.length)])
    for x in (peak.position for peak in line.peaks if peak.position is not None):
        note = text(notation.name("x"), " = ", notation.numbers.result(x))
        ordinates.append(_ordinate(notation, line, x)._replace(note=note))
    if not any(piece.coefficients for piece in line.pieces):
        ordinates.append(_ordinate(notation, line, line.length / 2))
    section = [] if question.section_x is None else [question.section_x]
    joints = [
        x
        for joint, x in zip(question.path.joints, question.path.xs, strict=True)
        if joint in problem.supports
    ]
    picture = replace(
        _bare(notation, question, line),
        ordinates=_distinct(ordinates),
        areas=list(_areas(notation, line, S.Zero, line.length)),
        stops=_in_order(problem, [*line.breaks, *joints, *section, *question.load_at.values()]),
    )
    if shape is None:
        return picture
    released = Released(_freed(notation, question, shape), _movements(problem, shape))
    description = "The released structure in its displaced shape, above the influence line."
    return replace(
        picture, problem=_unrestrained(problem, question.effect), released=released, description=description
    )


def _bare(notation: Notation, question: Question, line: Line) -> Picture:
    problem, effect = question.structure, question.effect
    points = [point for piece in line.pieces for point in _sampled(problem, piece)]
    name = notation.name(effect.letter, effect.label)
    return Picture(problem, question.path.joints, points, (), (), (), "The influence line.", name)


def _sampled(problem: Problem, piece: Piece) -> list[Point]:
    start, stop, counts = problem.estimate(piece.start), problem.estimate(piece.stop), piece.sampled(problem)
    steps = _STEPS if len(counts) > 2 else 1
    xs = [*(start + (stop - start) * n / steps for n in range(steps)), stop]
    return [(x, value_at(counts, x)) for x in xs]


def _in_order(problem: Problem, xs: Iterable[Expr]) -> list[Expr]:
    distinct = {round(problem.estimate(x), 9): x for x in xs}
    return [distinct[size] for size in sorted(distinct)]


def _distinct(ordinates: Sequence[Ordinate]) -> list[Ordinate]:
    found: dict[Point, Ordinate] = {}
    for ordinate in ordinates:
        found.setdefault((round(ordinate.x, 9), round(ordinate.size, 9)), ordinate)
    return list(found.values())


def _written(notation: Notation, value: Expr) -> Words:
    """Nothing, where only the working has room for it."""
    formula = notation.numbers.result(value)
    return "" if is_too_long(formula) else formula


def _sides(line: Line, x: Expr) -> tuple[int, ...]:
    return (LEFT_OF, RIGHT_OF) if line.jumps_at(x) else (0,)


def _ordinate(notation: Notation, line: Line, x: Expr, side: int = 0, *, is_dotted: bool = False) -> Ordinate:
    size, value = line.problem.estimate, line.at(x, side)
    if abs(size(value)) < _DUST:
        value = S.Zero
    return Ordinate(size(x), size(value), _written(notation, value), side, is_dotted=is_dotted)


def _at_breaks(notation: Notation, line: Line, within: Sequence[tuple[Expr, Expr]]) -> list[Ordinate]:
    size = line.problem.estimate

    def is_within(x: float) -> bool:
        return any(size(start) - _DUST <= x <= size(stop) + _DUST for start, stop in within)

    places = ((x, side) for x in line.breaks for side in _sides(line, x))
    ordinates = (
        _ordinate(notation, line, x, side) for x, side in places if is_within(size(x) + 3 * _DUST * side)
    )
    return [ordinate for ordinate in ordinates if ordinate.size]


def _areas(notation: Notation, line: Line, start: Expr, stop: Expr) -> Iterator[Stretch]:
    """One for each stretch of one sign."""
    problem, size = line.problem, line.problem.estimate
    if any(zero.position is None for zero in line.zeros):
        return
    cuts = [*line.breaks, *(zero.position for zero in line.zeros)]
    xs = _in_order(problem, [start, stop, *(x for x in cuts if size(start) < size(x) < size(stop))])
    runs: list[tuple[Expr, Expr, float]] = []
    for low, high in pairwise(xs):
        sign = size(line.area(low, high))
        if runs and runs[-1][2] * sign > 0 and abs(size(line.at(low))) > _DUST:
            low = runs.pop()[0]
        runs.append((low, high, sign))
    for low, high, sign in runs:
        if abs(sign) > _DUST and (words := _written(notation, line.area(low, high))):
            yield Stretch(size(low), size(high), text("area ", words))


def _places(problem: Problem, member: Member, shape: Shape) -> list[float]:
    pieces = (*shape.right.get(member.key, ()), *shape.up.get(member.key, ()))
    ends = [S.Zero, member.length, *(end for piece in pieces for end in (piece.start, piece.stop))]
    return [problem.estimate(x) for x in _in_order(problem, ends)]


def _movements(problem: Problem, shape: Shape) -> Movements:
    def counts(pieces: Sequence[Piece], middle: float) -> list[float]:
        own = (p for p in pieces if problem.estimate(p.start) < middle < problem.estimate(p.stop))
        return next((piece.sampled(problem) for piece in own), [])

    def moved(member: Member, start: float, stop: float) -> list[tuple[float, complex]]:
        right, up = (counts(way.get(member.key, ()), (start + stop) / 2) for way in (shape.right, shape.up))
        steps = _STEPS if max(len(right), len(up)) > 2 or member.rise is not None else 1
        places = (start + (stop - start) * n / steps for n in range(steps + 1))
        return [(at, complex(value_at(right, at), value_at(up, at))) for at in places]

    return {
        member.key: [moved(member, *ends) for ends in pairwise(_places(problem, member, shape))]
        for member in problem.members
    }


def _unrestrained(problem: Problem, effect: Effect) -> Problem:
    if effect.kind != "reaction":
        return problem
    support = problem.support(effect.joint)
    if effect.component == "moment":
        support = replace(support, holds_rotation=False, kr=S.Zero)
    else:
        kept = RIGHT if effect.component == "y" else UP
        support = replace(support, holds=tuple(way for way in support.holds if way == kept))
        support = replace(support, ky=S.Zero) if effect.component == "y" else replace(support, kx=S.Zero)
    return replace(problem, supports={**problem.supports, effect.joint: support})


def _freed(notation: Notation, question: Question, shape: Shape) -> Freed:
    """The action is a positive one, which moves the path up where the line is positive."""
    problem, effect = question.structure, question.effect
    label = text(notation.name(effect.letter, effect.label), " = 1")
    if effect.kind == "reaction":
        way = {"x": 1 + 0j, "y": 1j}.get(effect.component)
        holds = [estimated(problem, held) for held in problem.support(effect.joint).holds]
        if way and len(holds) == 1 and is_sloping(holds[0]):
            way, label = unit(holds[0] * dot(holds[0], way)), text("with ", label)
        return FreedSupport(Applied(effect.joint, label, "load", way, notation.sense == Sense.ANTICLOCKWISE))
    if effect.member:
        member = problem.member(effect.member)
        return FreedBar(CutMember(member, of_tie=member.tie is not None), label)
    key, at, _ = effect.section
    member = problem.member(key)
    at = at if key == member.key else tidy(member.length - at)
    share, places = problem.estimate(at) / problem.estimate(member.length), _places(problem, member, shape)
    piece = min(range(len(places)), key=lambda n: abs(places[n] - problem.estimate(at)))
    end = {0: member.key, len(places) - 1: member.key.other}.get(piece)
    rise = 0.0 if member.rise is None else problem.estimate(member.rise)
    along = unit(estimated(problem, problem.chord(member.key)) + 4j * rise * (1 - 2 * share))
    turn = handedness(problem, member) < 0 if effect.kind == "moment" else None
    return FreedSection(member, piece, end, along, turn, label)
