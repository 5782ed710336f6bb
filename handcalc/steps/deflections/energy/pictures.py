"""The free body that carries a probe, and the moment diagrams that are multiplied."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr
from handcalc.figures.inputs import Curve
from handcalc.figures.parts.view import estimated
from handcalc.figures.primary import Case, draw_case
from handcalc.figures.releases import Applied
from handcalc.model import End
from handcalc.sheet import Sheet
from handcalc.steps.deflections.energy.forces import Forces
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.diagrams.curves import moment_curve
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.releases import DOUBLE_HEADS, applied, couple, releases_of
from handcalc.steps.primary.structure import Action
from handcalc.trace.text import Words, text

_BESIDE_HINGE = 0.12
"""How far into its member a couple on a hinged end is drawn, to show which side it acts on."""

Diagrams = dict[str, dict[End, Curve]]
"""By the name of the elevation that each is drawn in."""


def diagrams_of(sheet: Sheet, forces: Forces) -> Diagrams:
    diagrams = {}
    for name, plane in forces.structure.framework.elevations.items():
        notation = sheet.about(plane).notation
        bent = {m: forces.moments(m) for m in plane.members if m.flexural_rigidity is not None}
        bent = {m: pieces for m, pieces in bent.items() if any(piece.coefficients for piece in pieces)}
        if bent:
            diagrams[name] = {m.key: moment_curve(notation, m, pieces) for m, pieces in bent.items()}
    return diagrams


def draw_diagrams(sheet: Sheet, diagrams: Diagrams, caption: Words, abreast: int = 2) -> None:
    for name, curves in diagrams.items():
        plane, numbers = sheet.framework.elevations[name], sheet.notation.numbers
        drawing = draw_case(plane, Case(moments=curves), numbers, "Bending moment.", abreast=abreast)
        side = f", on the {sheet.notation.style.moment_side} side"
        sheet.draw(drawing, caption, f" in {name}" if name else side, ".")


def free_body(
    primary: Primary, probes: Mapping[Probe, Words], reactions: Mapping[Action, tuple[Expr, Words]]
) -> Case:
    """Each reaction is drawn the way that its size makes it act."""
    structure, problem = primary.structure, primary.structure.problem
    arrows = [_arrow(probe, label) for probe, label in probes.items()]
    arrows += [applied(structure, a, size, label, "reaction") for a, (size, label) in reactions.items()]
    within = {}
    for probe in probes:
        if probe.member:
            member, at = problem.member(probe.member), problem.estimate(probe.at)
            inset = _BESIDE_HINGE * problem.estimate(member.length) * bool(probe.key.far)
            within[_station(probe)] = member, at + inset if at == 0 else at - inset
    named = [probe.key.joint for probe in probes if probe.member and not probe.key.far]
    return Case(releases_of(primary, {}), arrows, within=within, named=list(dict.fromkeys(named)))


def _station(probe: Probe) -> str:
    return str(End(probe.key.joint, probe.key.far)) if probe.member and probe.key.far else probe.key.joint


def _arrow(probe: Probe, label: Words) -> Applied:
    structure, place = probe.structure, _station(probe)
    if probe.way:
        return Applied(place, label, "load", estimated(structure.problem, probe.way))
    if probe.member is None:
        return couple(structure, probe.key, 1, label, "load")
    axis = estimated(structure.problem, structure.problem.along(probe.member))
    return Applied(place, label, "load", None, structure.notation.sense.convert(1) > 0, axis)


def draw_free_body(
    sheet: Sheet, body: Case, diagrams: Diagrams, description: str, caption: Sequence[Words], abreast: int = 2
) -> None:
    """With its diagram on it, unless it is a grid. The caption's second part names the diagram."""
    problem, (words, moment) = sheet.notation.problem, caption
    if diagrams and not problem.is_grid:
        body, words, diagrams = replace(body, moments=diagrams[""]), text(words, ", with ", moment), {}
    has_heads = problem.is_grid and any(each.direction is None for each in body.applied)
    drawing = draw_case(problem, body, sheet.notation.numbers, description, abreast=abreast)
    sheet.draw(drawing, words, ".", DOUBLE_HEADS * has_heads)
    draw_diagrams(sheet, diagrams, moment, abreast)
