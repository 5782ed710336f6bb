"""Drawings of the members and of the whole structure as free bodies."""

from handcalc.algebra import Expr
from handcalc.figures.free_bodies import draw_free_body, draw_reactions
from handcalc.figures.inputs import Actions, Arrow, LabelledValue
from handcalc.mechanics.results import Results
from handcalc.model import RIGHT, UP, End, Vector
from handcalc.sheet import Notation, Sheet
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Symbol


def _shown(notation: Notation, value: Expr, name: Symbol, sign: int = 1) -> LabelledValue:
    """Labelled by its size, since the arrow gives its sense."""
    size = notation.problem.estimate(value)
    return LabelledValue(
        sign * size, notation.numbers.result(-value if size < 0 else value), -name if size < 0 else name
    )


def _arrow(notation: Notation, way: Vector, value: Expr, name: Symbol) -> Arrow:
    return Arrow(way.estimate(notation.problem.samples), _shown(notation, value, name))


def show_free_bodies(sheet: Sheet, results: Results) -> None:
    notation, problem = sheet.notation, sheet.notation.problem
    sign = notation.sense.convert(1)

    def actions(end: End) -> Actions:
        shear = _arrow(notation, problem.across(end), results.end_shears[end], notation.of_end("V", end))
        outward = problem.along(end.other)
        pull = _arrow(notation, outward, results.axial_forces[end], notation.of_end("N", end))
        moment = _shown(notation, results.end_moments[end], notation.of_end("M", end), sign)
        return Actions((shear, pull), moment)

    members = [member for member in problem.members if not member.bar and member.rise is None]
    numbers = notation.numbers
    bodies = (draw_free_body(problem, m, actions(m.key), actions(m.key.other), numbers) for m in members)
    if members:
        caption = "The members as free bodies, with each force and moment drawn as it acts."
        sheet.draw(Drawings(lambda: (drawing for body in bodies for drawing in body)), caption)


def show_reactions(sheet: Sheet, results: Results) -> None:
    notation = sheet.notation
    reactions = {}
    for joint, parts in results.reactions.items():
        across = _arrow(notation, RIGHT, parts["x"], notation.name("H", joint))
        upward = _arrow(notation, UP, parts["y"], notation.name("R", joint))
        moment = _shown(notation, parts["moment"], notation.name("M", joint), notation.sense.convert(1))
        reactions[joint] = Actions((across, upward), moment)
    drawings = draw_reactions(notation.problem, reactions, notation.numbers)
    sheet.draw(drawings, "The loads and the reactions, drawn as they act.")
