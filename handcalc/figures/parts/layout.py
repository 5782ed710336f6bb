"""Chooses the scale of a figure: small, but grown when labels are crowded, and never past the page."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from statistics import median

from handcalc.drawing import Box, Canvas
from handcalc.figures.parts.view import DENSE_LENGTH, View, estimated
from handcalc.model import Problem
from handcalc.trace.drawing import LABEL_SIZE, PAGE_WIDTH, Drawing, Drawings

Painter = Callable[[Canvas, View], None]

PAGE_HEIGHT = 760.0
_STRIP = 520.0
_SHORTEST_SPAN = 36.0
"""A shorter span is drawn out of scale, so that its supports do not run together."""
_SPANS_NEVER_FOLDED = 5
_DENSE_LABEL_SIZE = 11.0
_COST_OF_GROWTH = 1.2
_COST_OF_SHRINKING = 20.0
"""Costs are counted in leader lines."""


def lay_out(problem: Problem, paint: Painter, description: str, *, enlargement: float = 1.0) -> Drawings:
    """`enlargement` gives a frame more room from the start. Beams keep one scale, so that figures line up."""
    points = {name: estimated(problem, joint.position) for name, joint in problem.joints.items()}
    trials = _beam_trials(problem, points) if problem.is_beam else _frame_trials(problem, points, enlargement)
    return least_crowded(trials, paint, description)


def least_crowded(trials: Iterator[list[View]], paint: Painter, description: str) -> Drawings:
    """Trials grow, and a larger one is taken only if it spares enough leader lines."""
    return Drawings(lambda: _least_crowded(trials, paint, description))


def _least_crowded(trials: Iterator[list[View]], paint: Painter, description: str) -> Iterator[Drawing]:
    tried: list[tuple[float, list[View], list[Canvas]]] = []
    for index, views in enumerate(trials):
        handicap = _COST_OF_GROWTH * index + len(views)
        if any(cost <= handicap for cost, _, _ in tried):
            break
        canvases = [_painted(view, paint) for view in views]
        faults = sum(canvas.leaders + _COST_OF_SHRINKING * (1 - _zoom(canvas)) for canvas in canvases)
        tried.append((handicap + faults, views, canvases))
    _, views, canvases = min(tried, key=lambda trial: trial[0])
    parts = [f" From {_outer_joints(view)}." if len(views) > 1 else "" for view in views]
    for canvas, part in zip(canvases, parts, strict=True):
        yield canvas.drawing(description + part, _zoom(canvas))


def _outer_joints(view: View) -> str:
    names = sorted(view.joints, key=lambda name: view.points[name].real)
    return f"{names[0]} to {names[-1]}"


def _painted(view: View, paint: Painter) -> Canvas:
    canvas = Canvas(_DENSE_LABEL_SIZE if view.is_dense else LABEL_SIZE)
    paint(canvas, view)
    canvas.place_labels()
    if view.problem.is_beam and view.members == view.problem.members:
        _centre_beam(canvas, view)
    return canvas


def _centre_beam(canvas: Canvas, view: View) -> None:
    """With equal margins, the diagrams of a beam line up under each other on the page."""
    bounds, beam = canvas.bounds(), Box.around(list(view.points.values()))
    margin = max(beam.left - bounds.left, bounds.right - beam.right)
    if beam.width + 2 * margin <= min(bounds.width + 50, PAGE_WIDTH - 20):
        canvas.include(bounds._replace(left=beam.left - margin, right=beam.right + margin))


def _zoom(canvas: Canvas) -> float:
    frame = canvas.frame()
    return min(1.0, (PAGE_WIDTH - 1e-6) / frame.width, (PAGE_HEIGHT - 1e-6) / frame.height)


def _beam_trials(problem: Problem, points: dict[str, complex]) -> Iterator[list[View]]:
    names = sorted(points, key=lambda name: points[name].real)
    spans = [(points[right] - points[left]).real for left, right in pairwise(names)]
    if len(spans) <= _SPANS_NEVER_FOLDED:
        for width in (min(230 + 60 * len(spans), 490), _STRIP + 20):
            yield [View(problem, _in_a_row(names, spans, width / sum(spans)), problem.members)]
        return
    for typical in (80, 102, 128, 170):
        scale = min(typical / median(spans), _STRIP / max(spans))
        yield _strips(problem, _in_a_row(names, spans, scale))


def _in_a_row(names: list[str], spans: list[float], scale: float) -> dict[str, complex]:
    points = {names[0]: 0j}
    for (left, right), span in zip(pairwise(names), spans, strict=True):
        points[right] = points[left] + max(span * scale, _SHORTEST_SPAN)
    return points


def _strips(problem: Problem, points: dict[str, complex]) -> list[View]:
    """Cut at joints, into as few strips as fit, of much the same length."""
    reaches = {m.key: sorted((points[m.start].real, points[m.end].real)) for m in problem.members}
    members = sorted(problem.members, key=lambda member: reaches[member.key])

    def cut(limit: float) -> list[View]:
        strips = [[members[0]]]
        for member in members[1:]:
            if reaches[member.key][1] - reaches[strips[-1][0].key][0] > limit:
                strips.append([])
            strips[-1].append(member)
        return [View(problem, points, tuple(strip)) for strip in strips]

    fewest = len(cut(_STRIP))
    cuts = (cut(_STRIP * share / 10) for share in range(5, 11))
    return next(strips for strips in cuts if len(strips) == fewest)


def _frame_trials(problem: Problem, points: dict[str, complex], enlargement: float) -> Iterator[list[View]]:
    curves = View(problem, points, problem.members)
    box = Box.around([point for member in problem.members for point in curves.outline(member)])
    chords = [points[member.end] - points[member.start] for member in problem.members]

    def fitting(width: float, height: float) -> float:
        return min(width / box.width if box.width else math.inf, height / box.height)

    def stretched(across: float, up: float) -> list[View]:
        scaled = {name: complex(point.real * across, point.imag * up) for name, point in points.items()}
        return [View(problem, scaled, problem.members)]

    largest, typical = fitting(470, 640), median(map(abs, chords))
    enlargement *= 1 if problem.is_plain else 1.25
    smallest = max(fitting(195, 140), 82 / typical) * enlargement
    scales = sorted({min(smallest * growth, largest) for growth in (1, 1.2, 1.5, 1.9, 2.4, 2.9)})
    # A frame of beams and columns keeps its angles when it is drawn out of proportion.
    square = box.width and problem.is_plain and not any(chord.real and chord.imag for chord in chords)
    if not square or largest * typical >= DENSE_LENGTH:
        yield from (stretched(scale, scale) for scale in scales)
    if square:
        yield stretched(min(470 / box.width, 2 * scales[-1]), min(640 / box.height, 2 * scales[-1]))
