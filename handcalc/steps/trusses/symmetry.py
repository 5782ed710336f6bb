"""Whether a truss, with its loads and reactions, is its own mirror image."""

from collections.abc import Mapping

from handcalc.algebra import Expr, same
from handcalc.model import End
from handcalc.model.vector import ORIGIN, Vector
from handcalc.sheet import value
from handcalc.steps.trusses.truss import Truss, is_nothing
from handcalc.trace.formula import Symbol

_FEWEST_BARS = 11
"""In a smaller truss, saying it takes as much room as it saves."""


def mirror_joints(truss: Truss, known: Mapping[Symbol, Symbol]) -> dict[str, str]:
    """Each joint's image in the vertical centre line, or none if symmetry is of no use."""
    if len(truss.bars) < _FEWEST_BARS or any(each.name not in known for each in truss.reactions):
        return {}
    across = [point.real for point in truss.points.values()]
    images = {
        joint: other
        for joint, point in truss.points.items()
        for other, at in truss.points.items()
        if is_nothing(abs(min(across) + max(across) - point.conjugate() - at))
    }
    if len(images) < len(truss.points):
        return {}
    if any(End(images[b], images[a]) not in truss.problem.ends_at(images[b]) for a, b in truss.bars):
        return {}
    forces: dict[str, Vector] = dict.fromkeys(images, ORIGIN)
    sizes: list[tuple[str, Vector, Expr]] = [(each.joint, each.way, each.size) for each in truss.loads]
    sizes += [(each.joint, each.way, value(known[each.name])) for each in truss.reactions]
    for joint, way, size in sizes:
        forces[joint] += way * size
    pairs = ((forces[joint], forces[image]) for joint, image in images.items())
    return images if all(same(one.x, -other.x) and same(one.y, other.y) for one, other in pairs) else {}
