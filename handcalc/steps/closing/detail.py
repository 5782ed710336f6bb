"""How much of a solution is printed: its results and key equations, its working, or its theory too."""

from dataclasses import replace

from handcalc.trace.blocks import Block, Bullets, Equation, Figure, Heading, MatrixEquation, Table, paragraph
from handcalc.trace.editing import edited, matrix_sides
from handcalc.trace.steps import Step, Trace

_LEFT_OUT_OF_BRIEF = (
    "degrees-of-freedom",
    "end-conditions",
    "element-matrices",
    "displacements",
    "shears",
    "checks",
)
_DRAWN_IN_BRIEF = ("symmetry", "coordinates", "redundants", "assumptions", "diagrams")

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
        "A fixed-end moment depends on the loads and the span, and for a load not on the member's "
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
    if detail == "brief":
        steps = (_brief(step) for step in trace.steps if step.kind not in _LEFT_OUT_OF_BRIEF)
        return replace(trace, steps=tuple(step for step in steps if step.blocks))
    if detail == "full":
        notes = dict(_BACKGROUND)
        told = (
            replace(s, blocks=(paragraph(notes.pop(s.kind)), *s.blocks)) if s.kind in notes else s
            for s in trace.steps
        )
        return replace(trace, steps=tuple(told))
    return trace


def _brief(step: Step) -> Step:
    def result_of(block: Block) -> Block | None:
        if isinstance(block, Equation):
            key = block.finds or block.tag or step.kind == "slope-deflection-equations"
            return replace(block, sides=(block.sides[0], block.sides[-1])) if key else None
        if isinstance(block, MatrixEquation):
            first, *others = matrix_sides(block)
            last = others[-1] if others else first
            return replace(block, parts=last if block.names else (*first, "=", *last))
        if isinstance(block, Bullets):
            return block if step.kind in ("redundants", "assumptions") else None
        if isinstance(block, Figure):
            return block if step.kind in _DRAWN_IN_BRIEF else None
        return (
            block
            if isinstance(block, Table) or (isinstance(block, Heading) and step.kind == "diagrams")
            else None
        )

    return edited(replace(step, why=()), result_of) if step.numbered else step
