"""Reads a drawing back as a viewer would: its words, its arrows, and what runs into what."""

from itertools import combinations, pairwise

from sympy import Rational

from handcalc.drawing.geometry import Box
from handcalc.drawing.lettering import extent
from handcalc.figures.inputs import LabelledValue
from handcalc.figures.structure import draw_structure
from handcalc.reading.problem import read_problem
from handcalc.trace.drawing import PAGE_WIDTH, Circle, Drawing, Label, Path
from handcalc.trace.formula import Fraction, Negative, Number, Symbol
from handcalc.trace.numbers import Numbers

NUMBERS = Numbers()


def structure(**description) -> Drawing:
    [drawing] = draw_structure(read_problem(description), NUMBERS, {})
    return drawing


def brief(value):
    return NUMBERS.result(Rational(str(value)))


def shown(size) -> LabelledValue:
    return LabelledValue(float(size), brief(abs(size)))


def spelled(run) -> str:
    match run:
        case str():
            return run
        case Number():
            return run.digits
        case Symbol():
            return run.letter + run.subscript
        case Negative():
            return "−" + spelled(run.inner)
    return ("/" if isinstance(run, Fraction) else "").join(map(spelled, run.parts()))


def shapes(drawing, kind, ink=None):
    return [shape for shape in drawing.shapes if isinstance(shape, kind) and ink in (None, shape.ink)]


def words(drawing, ink=None) -> list[str]:
    return ["".join(map(spelled, label.text)) for label in shapes(drawing, Label, ink)]


def centre_of(drawing, wanted: str) -> complex:
    [label] = [
        label for label, said in zip(shapes(drawing, Label), words(drawing), strict=True) if said == wanted
    ]
    return complex(*label.centre)


def points(path) -> list[complex]:
    return [complex(*point) for point in path.points]


def members(drawing) -> list[list[complex]]:
    lines = [points(path) for path in shapes(drawing, Path, "structure") if len(path.points) == 2]
    return [line for line in lines if abs(line[1] - line[0]) > 35]


def arrowheads(drawing, ink) -> list[tuple[complex, complex]]:
    """The tip and the direction of each."""
    heads = [points(path) for path in shapes(drawing, Path, ink) if path.fill == "solid"]
    runs = [(tip, tip - (left + right) / 2) for tip, left, right in heads]
    return [(tip, complex(round(run.real / abs(run), 3), round(run.imag / abs(run), 3))) for tip, run in runs]


def turnings(drawing, ink) -> list[str]:
    """The sense of each curved arrow, from left to right."""
    arcs = sorted((path.points for path in shapes(drawing, Path, ink) if len(path.points) > 5), key=min)
    bends = [(complex(*c) - complex(*b)) / (complex(*b) - complex(*a)) for a, b, c, *_ in arcs]
    return ["anticlockwise" if bend.imag > 0 else "clockwise" for bend in bends]


def _overlap(first: Box, second: Box) -> bool:
    across = first.left < second.right and second.left < first.right
    return across and first.bottom < second.top and second.bottom < first.top


def _crosses(start: complex, stop: complex, box: Box) -> bool:
    if not _overlap(Box.around([start, stop]), box):
        return False
    steps = int(abs(stop - start)) + 1
    samples = (start + (stop - start) * step / steps for step in range(steps + 1))
    return any(box.left < p.real < box.right and box.bottom < p.imag < box.top for p in samples)


def faults(drawing: Drawing) -> list[str]:
    """Leader lines, which are the thinnest, may pass under a label where nothing else will do."""
    labels = shapes(drawing, Label)
    boxes = [Box.centred(complex(*label.centre), *extent(label.text, label.size)) for label in labels]
    named = list(zip(words(drawing), boxes, strict=True))
    paths = [points(path) for path in shapes(drawing, Path) if path.width > 0.5 or path.fill == "solid"]
    lines = [line for path in paths for line in pairwise(path)]
    discs = [Box.centred(complex(*c.centre), 2 * c.radius, 2 * c.radius) for c in shapes(drawing, Circle)]
    found = [f"{a} on {b}" for (a, one), (b, other) in combinations(named, 2) if _overlap(one, other)]
    found += [f"{said} on a line" for said, box in named if any(_crosses(*line, box) for line in lines)]
    found += [f"{said} on a circle" for said, box in named if any(_overlap(disc, box) for disc in discs)]
    for box in boxes + discs + [Box.around(path) for path in paths]:
        if box.left < 0 or box.bottom < 0 or box.right > drawing.width or box.top > drawing.height:
            found.append(f"{box} outside")
    if drawing.width > PAGE_WIDTH or drawing.height > 760:
        found.append("larger than the page")
    return found
