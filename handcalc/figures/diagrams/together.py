"""Diagrams that are read together: a beam's one above another, and a frame's two abreast."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from handcalc.basics.records import record
from handcalc.drawing import LEFT, UP, Box, Canvas, around
from handcalc.figures.diagrams.diagram import enlargement_for, plots_of
from handcalc.figures.inputs import Curve
from handcalc.figures.parts.layout import Painter, lay_out
from handcalc.figures.parts.view import View, estimated
from handcalc.model import End, Problem
from handcalc.trace.drawing import PAGE_WIDTH, Drawing, Drawings

_HALF_PAGE = 298.0
_FRAME_WIDTHS = (220.0, 200.0, 180.0, 160.0)
_ONE_STOREY_WIDTHS = (260.0, 245.0, 232.0, *_FRAME_WIDTHS)
_FRAME_HEIGHT = 140.0
_LEAST_STOREY = 80.0
_LEAST_MEMBER = 62.0
_LEAST_AT_A_CROSSING = 105.0
"""Four labels at one joint need longer members to be told apart."""
_LARGE_WIDTH = 420.0
_LARGE_HEIGHT = 320.0
_HEIGHT_APART = 270.0
_LARGE_MEMBER = 210.0
_LEAST_LARGE_MEMBER = 100.0
_SMALL_LABEL = 11.5
_LABEL_ROOM = 28.0
_NOTE_ROOM = 13.0


@record
class Panel:
    """One diagram among others."""

    title: str
    description: str
    curves: Mapping[End, Curve]
    paint: Painter
    parts: Sequence["Panel"] = ()
    """The same diagram on the beams and on the columns, for a frame at whose joints it would be a knot."""


def draw_stacked(problem: Problem, panels: Sequence[Panel]) -> Drawings:
    """They make one drawing, so they share a scale of length and no page can part them."""

    def paint(canvas: Canvas, view: View) -> None:
        levels, lowered = [], view
        for number, panel in enumerate(panels):
            if number:
                drop = canvas.bounds().bottom - _headroom(view, panel.curves)
                lowered = replace(view, points={name: at + 1j * drop for name, at in view.points.items()})
            panel.paint(canvas, lowered)
            canvas.place_labels()
            levels.append(lowered.points[view.joints[0]].imag)
        left = canvas.bounds().left
        for panel, level in zip(panels, levels, strict=True):
            canvas.label(panel.title, around(complex(left, level), [LEFT], [6]), "dimension")

    return lay_out(problem, paint, " ".join(panel.description for panel in panels))


def _headroom(view: View, curves: Mapping[End, Curve]) -> float:
    """What a diagram and its labels take above the beam."""
    tops = [0.0]
    for plot in plots_of(view, curves):
        tops += [plot.point(*point).imag for point in plot.curve.points]
        noted = (mark for mark in plot.curve.marks if mark.position is not None)
        tops += [plot.point(mark.at, mark.value.size).imag + _NOTE_ROOM for mark in noted]
    return max(tops) + _LABEL_ROOM


def draw_abreast(problem: Problem, panels: Sequence[Panel]) -> list[Drawings]:
    """To one scale and half a page wide, unless the frame is too large or its labels too crowded for that."""

    @cache
    def to_one_scale() -> list[list[Drawing]]:
        large = _large_view(problem)
        if large and any(panel.parts for panel in panels):
            return _apart(large, panels)
        for view in _narrow_views(problem):
            canvases = _painted(view, panels)
            is_intricate = not _is_square(problem) and _storeys(problem) > 1
            is_crowded = any(canvas.leaders for canvas in canvases)
            if (large and (is_intricate or is_crowded)) or (problem.is_truss and is_crowded):
                break
            drawings = _level_with_each_other(canvases, panels)
            if all(drawing.width <= _HALF_PAGE for drawing in drawings):
                return [[drawing] for drawing in drawings]
        return _on_the_page([_drawn(large, [panel]) for panel in panels]) if large else []

    def drawn(number: int) -> Sequence[Drawing]:
        panel = panels[number]
        wide = lay_out(problem, panel.paint, panel.description, enlargement=enlargement_for(panel.curves))
        return to_one_scale()[number] if to_one_scale() else list(wide)

    return [Drawings(partial(drawn, number)) for number in range(len(panels))]


def _drawn(view: View, panels: Sequence[Panel]) -> list[Drawing]:
    return _level_with_each_other(_painted(view, panels), panels)


def _in_parts(view: View, panel: Panel) -> list[Drawing]:
    """Each part has its title over it, since a narrow screen does not keep them left and right."""
    if not panel.parts:
        return _drawn(view, [panel])
    canvases, box = _painted(view, panel.parts), Box.around(list(view.points.values()))
    over = complex(box.centre.real, max(canvas.bounds().top for canvas in canvases))
    for canvas, part in zip(canvases, panel.parts, strict=True):
        canvas.label(part.title, around(over, [UP], [4]), "dimension")
        canvas.place_labels()
    return _level_with_each_other(canvases, panel.parts)


def _on_the_page(figures: list[list[Drawing]]) -> list[list[Drawing]]:
    return figures if all(drawing.width <= PAGE_WIDTH for each in figures for drawing in each) else []


def _apart(large: View, panels: Sequence[Panel]) -> list[list[Drawing]]:
    """The parts of a diagram stand abreast if the frame can be narrowed to suit."""
    problem, box = large.problem, Box.around(list(large.points.values()))
    for width in _FRAME_WIDTHS if _is_square(problem) else ():
        across, up = min(1, width / box.width), min(1, _HEIGHT_APART / box.height)
        points = {name: complex(at.real * across, at.imag * up) for name, at in large.points.items()}
        if min(abs(points[m.end] - points[m.start]) for m in problem.members) < _LEAST_AT_A_CROSSING:
            break
        figures = [_in_parts(replace(large, points=points), panel) for panel in panels]
        if all(sum(drawing.width for drawing in each) <= 2 * _HALF_PAGE for each in figures):
            return figures
    return _on_the_page([_in_parts(large, panel) for panel in panels])


def _is_square(problem: Problem) -> bool:
    """A frame of beams and columns keeps its angles when it is drawn out of proportion."""
    chords = (problem.chord(member.key) for member in problem.members)
    return problem.is_plain and all(chord.x == 0 or chord.y == 0 for chord in chords)


def _storeys(problem: Problem) -> int:
    """The levels at which there are beams."""
    beams = (member for member in problem.members if problem.chord(member.key).y == 0)
    return len({problem.position(beam.start).y for beam in beams})


def _large_view(problem: Problem) -> View | None:
    """Two of these fill most of a page. A frame of many members needs more room still."""
    if problem.is_truss or not problem.is_plain:
        return None
    points = {name: estimated(problem, joint.position) for name, joint in problem.joints.items()}
    box = Box.around(list(points.values()))
    scale = 1 / max(box.width / _LARGE_WIDTH, box.height / _LARGE_HEIGHT)
    scale = min(scale, _LARGE_MEMBER / View(problem, points, problem.members).typical_length)
    view = View(problem, {name: at * scale for name, at in points.items()}, problem.members)
    return view if view.typical_length >= _LEAST_LARGE_MEMBER else None


def _painted(view: View, panels: Sequence[Panel]) -> list[Canvas]:
    canvases = [Canvas(_SMALL_LABEL) if view.is_dense else Canvas() for _ in panels]
    for canvas, panel in zip(canvases, panels, strict=True):
        panel.paint(canvas, view)
        canvas.place_labels()
    return canvases


def _level_with_each_other(canvases: Sequence[Canvas], panels: Sequence[Panel]) -> list[Drawing]:
    bottom = min(canvas.bounds().bottom for canvas in canvases)
    top = max(canvas.bounds().top for canvas in canvases)
    for canvas in canvases:
        canvas.include(canvas.bounds()._replace(bottom=bottom, top=top))
    return [canvas.drawing(panel.description) for canvas, panel in zip(canvases, panels, strict=True)]


def _narrow_views(problem: Problem) -> Iterator[View]:
    points = {name: estimated(problem, joint.position) for name, joint in problem.joints.items()}
    actual = View(problem, points, problem.members)
    box = Box.around([point for member in problem.members for point in actual.outline(member)])
    square = _is_square(problem)
    storeys = _storeys(problem)
    wanted = max(_FRAME_HEIGHT / box.height, 1.25 * _LEAST_STOREY / actual.typical_length)
    has_crossing = not problem.is_truss and any(len(problem.ends_at(joint)) > 3 for joint in points)
    least = _LEAST_AT_A_CROSSING if has_crossing else _LEAST_MEMBER
    is_low_frame = storeys < 2 and problem.is_plain and not problem.is_truss
    for width in _ONE_STOREY_WIDTHS if is_low_frame else _FRAME_WIDTHS:
        across = min(wanted, width / box.width) if box.width else wanted
        up = max(across, min(2 * across, _LEAST_STOREY * storeys / box.height)) if square else across
        scaled = {name: complex(at.real * across, at.imag * up) for name, at in points.items()}
        view = View(problem, scaled, problem.members)
        if view.typical_length >= least and box.height * up <= 2 * _HALF_PAGE:
            yield view
