"""Parts a drawing that holds one diagram above another, as a reader's eye does."""

from dataclasses import replace
from itertools import pairwise

from handcalc.trace.drawing import Label, Path


def _heights(shape):
    if isinstance(shape, Path):
        return [y for _, y in shape.points]
    return [shape.centre[1]]


def panels(drawing):
    """From the top, each with its own sentence of the description. Any other drawing is its one panel."""
    names = [f"{name} diagram." for name in drawing.description.split(" diagram.")[:-1]]
    if len(names) < 2:
        return [drawing]
    titles = [s for s in drawing.shapes if isinstance(s, Label) and s.ink == "dimension"][-len(names) :]
    shapes = [shape for shape in drawing.shapes if shape not in titles]
    cuts = []
    for upper, lower in pairwise(title.centre[1] for title in titles):
        spans = [(min(_heights(shape)), max(_heights(shape))) for shape in shapes]
        levels = (lower + step for step in range(int(upper - lower)))
        clearances = {y: min(max(low - y, y - high) for low, high in spans) for y in levels}
        cuts.append(max(clearances, key=clearances.get))
    bands = pairwise([drawing.height, *cuts, 0])
    return [
        replace(
            drawing, description=name.strip(), shapes=tuple(s for s in shapes if low <= _heights(s)[0] < high)
        )
        for name, (high, low) in zip(names, bands, strict=True)
    ]
