"""Drawings of the members and of the whole structure as free bodies."""

from collections.abc import Collection, Mapping

from handcalc.algebra import Expr
from handcalc.figures.free_bodies.end_actions import CutEnd, draw_members_apart, draw_reactions, draw_spans
from handcalc.figures.inputs import Actions, LabelledForce, LabelledValue
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import is_loaded_along, whole_loading
from handcalc.model import RIGHT, UP, End, Vector
from handcalc.sheet import Notation, Sheet, value
from handcalc.sheet.kinds import structure_kind
from handcalc.trace.formula import Symbol

_MOST_BODIES = 6
_BODIES_IN_A_ROW = 3


def _shown(notation: Notation, value: Expr, name: Symbol, sign: int = 1) -> LabelledValue:
    """Labelled by its size, since the arrow gives its sense."""
    size = notation.problem.estimate(value)
    return LabelledValue(
        sign * size, notation.numbers.result(-value if size < 0 else value), -name if size < 0 else name
    )


def _arrow(notation: Notation, way: Vector, value: Expr, name: Symbol) -> LabelledForce:
    return LabelledForce(way.estimate(notation.problem.samples), _shown(notation, value, name))


def show_free_bodies(sheet: Sheet, moments: Mapping[End, Symbol], tips: Collection[End]) -> None:
    """The end moments are known by now, and the end forces are still to be found."""
    notation, problem = sheet.notation, sheet.notation.problem
    members = [member for member in problem.members if not member.bar and member.rise is None]
    if not members or not structure_kind(problem).projection.shows_movements:
        return
    pulled = not sheet.framework.is_beam or bool(whole_loading(problem).components(RIGHT))
    cuts = {}
    for member in members:
        for end in (end for end in member.ends if end not in tips):
            tension = notation.of_end("N", end if is_loaded_along(problem, member) else member.key)
            moment = _shown(notation, value(moments[end]), moments[end], notation.sense.convert(1))
            cuts[end] = CutEnd(notation.of_end("V", end), tension if pulled else None, moment)
    unit = "" if notation.symbolic else f" ({notation.units.moment})"
    how = f"end moments{unit} as they act, and end forces in their positive directions."
    if problem.is_beam:
        sheet.draw(draw_spans(problem, cuts, notation.numbers), f"The spans as free bodies: {how}")
        return
    shown, which = members, "The members"
    if len(members) > _MOST_BODIES:
        shown, which = list({problem.along(m.key): m for m in reversed(members)}.values()), "Typical members"
        shown.sort(key=members.index)
    if len(shown) > _BODIES_IN_A_ROW:
        # Tall drawings share a row, and so do flat ones.
        shown = sorted(shown, key=lambda member: problem.chord(member.key).x != 0)
    sheet.draw(draw_members_apart(problem, shown, cuts, notation.numbers), f"{which} as free bodies: {how}")
    if others := [member for member in members if member not in shown]:
        sheet.extra.draw(draw_members_apart(problem, others, cuts, notation.numbers), "The other members.")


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
