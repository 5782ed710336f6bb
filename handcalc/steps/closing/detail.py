"""How much of a solution is printed: its results and key equations, its working, or its theory too."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, groupby

from handcalc.trace.blocks import Block, Equation, MatrixEquation, Paragraph
from handcalc.trace.editing import edited, without_repeat, without_working
from handcalc.trace.placement import Detail, Placement
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import text

_EXTRA = Placement(Detail.FULL)
_FIRST_BRIEF_BAND = 10**6
"""Past any that a sheet has used."""
_BACKGROUND = {
    "degrees-of-freedom": (
        "A displacement method takes the joints' movements as its unknowns. Once they are known, each "
        "member's end moments follow from its own ends alone, so there is one equation for each movement."
    ),
    "overhang": (
        "Nothing holds the tip, so the overhang turns with its joint and never resists it. Its moment is "
        "the same whatever the rest of the structure does."
    ),
    "symmetry": (
        "A linear structure has only one answer. Its mirror image answers the mirrored loads, so the two "
        "halves must behave as mirror images too."
    ),
    "fixed-end-moments": (
        "A tabulated fixed-end moment depends on the loads and the span, and for a load not on the member's "
        "rigidity. Its sign is that of the moment which the lock must apply to stop the end from turning."
    ),
    "chord-rotations": (
        "The chord is the straight line between a member's displaced ends. A member bends only as far as "
        "its ends turn from that line, so turning the chord bends it just as turning both joints the "
        "other way would."
    ),
    "slope-deflection-equations": (
        "Each equation adds up separate cases: the loads with the ends locked, each end turned by itself,"
        " and one end moved across the span."
    ),
    "equilibrium": (
        "So far the members fit together for any values of the unknowns. Only one set of values also "
        "leaves every joint in balance."
    ),
    "distribution-factors": (
        "The members at a rigid joint all turn through the same angle, so each resists in proportion to "
        "its stiffness. The factors at a joint add up to 1."
    ),
    "distribution": (
        "Balancing a joint disturbs its neighbours, but by less than was removed. So the unbalanced "
        "moments die away, and the totals close on the exact answer."
    ),
    "sway": ("The structure is linear, so the moments of any sway are a multiple of these."),
    "transformation": (
        "The transformation is geometry alone. Its transpose gathers the elements' forces along the "
        "global coordinates, because both sets of forces do the same work in any movement."
    ),
    "stiffness-matrix": (
        "Each entry is the force along one coordinate for a unit movement along another. By the "
        "reciprocal theorem the matrix is symmetric, and its diagonal is positive."
    ),
    "redundants": (
        "The force method keeps equilibrium from the start. Any values of the redundants satisfy statics,"
        " and only one set also lets the structure fit its supports."
    ),
    "flexibility": (
        "By virtual work, a movement is the integral of the real curvature times the moment that a unit "
        "force along that movement would cause."
    ),
    "shears": (
        "An end shear is the reaction of a simple span, corrected by the couple that the two end moments "
        "make."
    ),
    "checks": (
        "Equilibrium does not prove that the members fit together, so these checks cannot find every "
        "slip. A wrong fixed-end moment, carried through, still balances."
    ),
    "diagrams": (
        "The slope of the moment diagram is the shear, and the slope of the shear diagram is the load. "
        "The deflected shape changes its curvature where the moment is zero."
    ),
}


def at_detail(trace: Trace, detail: str) -> Trace:
    level = Detail[detail.upper()]
    if level is Detail.FULL:
        return _in_full(trace)
    steps = (_shortened(step, level) for step in trace.steps if step.detail is not Detail.FULL)
    if level is Detail.BRIEF:
        bands = count(_FIRST_BRIEF_BAND)
        steps = (_abreast(step, bands) for step in steps)
    return replace(trace, steps=tuple(step for step in steps if step.blocks or step.why))


def _abreast(step: Step, bands: Iterator[int]) -> Step:
    """Lines that have lost their working are short, so several share a row."""

    def is_short(block: Block) -> bool:
        return isinstance(block, Equation) and not (block.tag or block.lead)

    blocks: list[Block] = []
    for short, run in groupby(step.blocks, is_short):
        placement = Placement(Detail.BRIEF, band=next(bands))
        blocks += (replace(block, placement=placement) if short else block for block in run)
    return replace(step, blocks=tuple(blocks))


def _in_full(trace: Trace) -> Trace:
    notes, steps = dict(_BACKGROUND), []
    for step in trace.steps:
        blocks = [replace(b, placement=_EXTRA) if b.placement.drawn else b for b in step.blocks]
        blocks = [block for block in blocks if not block.placement.summary]
        if note := notes.pop(step.kind, None):
            blocks.append(Paragraph(text(note), placement=_EXTRA))
        if blocks or step.why:
            steps.append(replace(step, blocks=tuple(blocks)))
    return replace(trace, steps=tuple(steps))


def _shortened(step: Step, level: Detail) -> Step:
    """A brief step has no reason under its title, and its lines go straight to their results."""

    def shown(block: Block) -> Block | None:
        if block.placement.detail > level or (block.placement.summary and level is not Detail.BRIEF):
            return None
        if isinstance(block, MatrixEquation) and (block.repeats or level is Detail.BRIEF):
            return without_working(block)
        if not isinstance(block, Equation):
            return block
        if level is Detail.BRIEF:
            # The equation that a result came from may be one that is left out.
            lead = () if block.finds else block.lead
            return replace(block, sides=(block.sides[0], block.sides[-1]), lead=lead)
        return without_repeat(block)

    reasoned = level is Detail.NORMAL or not step.numbered
    step = _in_order_of_unknowns(step) if level is Detail.BRIEF else step
    return edited(step if reasoned else replace(step, why=()), shown)


def _in_order_of_unknowns(step: Step) -> Step:
    """Back substitution finds the last unknown first, which shows only with its working."""
    blocks: list[Block] = []
    for backwards, run in groupby(
        step.blocks, lambda b: isinstance(b, Equation) and bool(b.lead and b.finds)
    ):
        lines = list(run)
        blocks += reversed(lines) if backwards and step.kind == "solution" else lines
    return replace(step, blocks=tuple(blocks))
