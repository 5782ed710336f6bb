"""The step that draws shear force and bending moment, and in full detail axial force and deflection."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial

from handcalc.algebra import Add
from handcalc.basics.records import record
from handcalc.figures.diagrams.axial import paint_axial_diagram, paint_struts_and_ties
from handcalc.figures.diagrams.diagram import paint_diagram
from handcalc.figures.diagrams.together import Panel, draw_abreast, draw_stacked
from handcalc.figures.inputs import Curve
from handcalc.figures.movement import draw_deflected
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import is_loaded_along
from handcalc.model import End, Member, Problem
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.phrases import sample_values
from handcalc.steps.diagrams.arches import ArchPlots
from handcalc.steps.diagrams.contraflexure import show_contraflexure
from handcalc.steps.diagrams.members import MemberPlots
from handcalc.steps.diagrams.span_moments import SpanMoments
from handcalc.trace.blocks import Block
from handcalc.trace.drawing import Drawings
from handcalc.trace.text import joined

_Plots = Mapping[Member, MemberPlots | ArchPlots]
_SHEAR_SIGN = "Positive shear turns a short piece clockwise."


@record
class _Diagram:
    """Its curves wait until it is drawn, since writing their labels is slow in symbols."""

    name: str
    short_name: str
    caption: str
    curves: Callable[[], dict[End, Curve]]
    painter: Callable[..., None]
    is_knotted: bool = False

    def panel(self) -> Panel:
        curves = self.curves()
        paint = partial(self.painter, curves=curves)
        parts = [
            Panel(name.title(), f"{self.name} diagram of the {name}.", curves, partial(paint, upright=way))
            for name, way in (("beams", False), ("columns", True))
            if self.is_knotted
        ]
        return Panel(self.short_name, f"{self.name} diagram.", curves, paint, parts)


def show_diagrams(
    sheet: Sheet, results: Results, *, worked: bool = False, within: list[Block] | None = None
) -> None:
    """If the signs and the span moments are `worked` already, it only draws: `within` that step."""
    notation = sheet.notation
    if within is not None:
        sheet.resume(within)
    elif notation.problem.is_truss:
        sheet.begin("diagrams", "Tensions and compressions")
    else:
        sheet.begin("diagrams", "Diagrams", "" if worked else _conventions(sheet))
    for name, plane in sheet.framework.elevations.items():
        if name:
            sheet.head(f"Beam {name}")
        _show_results(sheet.about(plane), results, worked)
    if notation.symbolic:
        symbols = "A label in symbols holds for other values too; a plain number holds for these alone."
        # Forces that statics has worked owe nothing to the rigidities.
        if values := sample_values(notation, without=("EI", "EA", "GA") if worked else ()):
            sheet.say("The shapes are drawn for ", values, ". ", symbols)


def _conventions(sheet: Sheet) -> str:
    if sheet.framework.has_only_beams or all(m.rise is not None for m in sheet.notation.problem.members):
        return "Sagging is positive, and so is a shear that turns a short piece clockwise."
    problem = sheet.notation.problem
    # A frame's moment diagram has no signs, so its rule waits for a table that has.
    return "" if problem.is_plain else f"{_SHEAR_SIGN} {moment_sign(problem, problem.members)}"


def moment_sign(problem: Problem, members: Iterable[Member]) -> str:
    upright = [problem.chord(member.key).x == 0 for member in members if not member.bar]
    faces = ["the underside"] * (not all(upright)) + ["a column’s left face"] * any(upright)
    return f"Positive moment stretches {', or '.join(faces)}." if faces else ""


def _show_results(sheet: Sheet, results: Results, worked: bool) -> None:
    notation, problem, working = sheet.notation, sheet.notation.problem, sheet.extra if worked else sheet
    spans = SpanMoments(working, results)
    plots: _Plots = {
        m: MemberPlots(notation, results, m, spans) if m.rise is None else ArchPlots(working, results, m)
        for m in problem.members
    }
    is_frame = problem.is_plain and not problem.is_truss and not sheet.framework.has_only_beams
    tabled = moment_sign(problem, spans.members)
    if is_frame:
        working.say(_SHEAR_SIGN, tabled and f" In the table, {tabled.lower()}")
    spans.show()
    bending = {member: plot for member, plot in plots.items() if not member.bar}
    pieces = [piece for plot in bending.values() for piece in plot.pieces]
    shear, moment = _bending_diagrams(notation, bending)
    is_bent = any(piece.coefficients for piece in pieces)
    diagrams = [moment] if is_bent else []
    if any(len(piece.coefficients) > 1 for piece in pieces):
        diagrams.insert(0, shear)
    elif bending:
        zero = f"{shear.name} is" if is_bent else f"{shear.name} and bending moment are"
        # An arch's end shears are square to its chord here, and so are not its radial shears.
        ends = [end for member in bending if member.rise is None for end in member.ends]
        at_ends = [results.end_shears, *[results.end_moments] * (not is_bent)]
        if any(forces[end] != 0 for forces in at_ends for end in ends):
            passed = "A load at a member’s very end passes straight to its joint"
            sheet.say(f"{passed}, so between the joints the {zero.lower()} zero.")
        else:
            sheet.say(f"The {zero.lower()} zero everywhere.")
    axial = [_axial_diagram(notation, plots)] if any(p.is_axially_loaded for p in plots.values()) else []
    # In a frame of beams and columns, axial force is a by-product that a question seldom asks to see drawn.
    has_arch = any(member.rise is not None for member in plots)
    if worked or not is_bent or problem.is_beam or has_arch or len(bending) < len(plots):
        diagrams, axial = diagrams + axial, []
    _draw(sheet, diagrams)
    _draw(sheet.extra, axial)
    if is_bent:
        if is_frame and (rule := moment_sign(problem, bending)) != tabled:
            sheet.extra.say(rule)
        show_contraflexure(sheet.extra, {member: plot.pieces for member, plot in bending.items()})
    _show_deflected(sheet.extra, plots, results)


def _in_unit(notation: Notation, name: str, unit: str) -> str:
    return name if notation.symbolic else f"{name} ({unit})"


def _bending_diagrams(notation: Notation, plots: _Plots) -> tuple[_Diagram, _Diagram]:
    name, units = "Shear force" if notation.problem.is_plain else "Radial shear", notation.units
    shear = _Diagram(
        name,
        "Shear",
        f"{_in_unit(notation, name, units.force)}.",
        lambda: {member.key: plot.shear_curve() for member, plot in plots.items()},
        partial(paint_diagram, signs=True),
    )
    moment = _Diagram(
        "Bending moment",
        "Moment",
        f"{_in_unit(notation, 'Bending moment', units.moment)}, on the {notation.style.moment_side} side.",
        lambda: {member.key: plot.moment_curve() for member, plot in plots.items()},
        partial(paint_diagram, signs=False),
        _is_knotted(notation.problem, plots),
    )
    return shear, moment


def _is_knotted(problem: Problem, plots: _Plots) -> bool:
    """Three or more bent members meet at a joint, and both beams and columns are among them."""
    bent = [member for member, plot in plots.items() if any(piece.coefficients for piece in plot.pieces)]
    meetings = ([problem.chord(m.key).x == 0 for m in bent if joint in m.key] for joint in problem.joints)
    return any(len(upright) > 2 and len(set(upright)) == 2 for upright in meetings)


def _axial_diagram(notation: Notation, plots: _Plots) -> _Diagram:
    problem = notation.problem
    name = "Axial force" if problem.is_plain else "Normal force"
    bars = problem.is_truss and not any(is_loaded_along(problem, member) for member in problem.members)
    look = "thick" if bars else "hatched"
    return _Diagram(
        name,
        "Axial",
        f"{_in_unit(notation, name, notation.units.force)}, tension positive; compression is {look}.",
        lambda: {member.key: plot.tension_curve() for member, plot in plots.items()},
        paint_struts_and_ties if bars else paint_axial_diagram,
    )


def _draw(sheet: Sheet, diagrams: Sequence[_Diagram]) -> None:
    problem = sheet.notation.problem
    if diagrams and problem.is_beam and problem.is_plain:
        stacked = ResultDrawings(lambda: draw_stacked(problem, [diagram.panel() for diagram in diagrams]))
        sheet.draw(stacked, joined(" ", [diagram.caption for diagram in diagrams]))
        return
    abreast = cache(lambda: draw_abreast(problem, [diagram.panel() for diagram in diagrams]))

    def drawn(number: int) -> Drawings:
        return abreast()[number]

    band = sheet.flowing()
    for number, diagram in enumerate(diagrams):
        band.draw(ResultDrawings(partial(drawn, number)), diagram.caption)


class ResultDrawings(Drawings):
    """A diagram of forces, or a deflected shape that was asked for. It is part of the answer."""


class UnaskedShape(Drawings):
    """The deflected shape of full detail. It gives way to one that marks the movements asked for."""


def _may_be_one_factor(results: Results) -> bool:
    """Longer algebra has no largest value, and its exact curve is slow to find."""
    movements = (size for parts in results.displacements.values() for size in parts.values())
    sums = (part for size in (*results.end_moments.values(), *movements) for part in size.atoms(Add))
    return all(
        len({term.as_independent(*part.free_symbols)[1] for term in part.args}) == 1
        for part in sums
        if part.free_symbols
    )


def _show_deflected(sheet: Sheet, plots: _Plots, results: Results) -> None:
    def drawn() -> Drawings:
        if sheet.notation.problem.is_beam and _may_be_one_factor(results):
            from handcalc.steps.sections.shape import draw_shape

            return draw_shape(sheet.notation, results, {})
        shapes = {member.key: plot.deflected() for member, plot in plots.items()}
        return draw_deflected(sheet.notation.problem, shapes, "The deflected shape.")

    if any(x or y for plot in plots.values() for _, x, y in plot.deflected()):
        sheet.draw(UnaskedShape(drawn), "The deflected shape, exaggerated.")
