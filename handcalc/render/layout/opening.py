"""On paper the problem and its answer take no headings, and stand abreast where they fit."""

from dataclasses import replace

from handcalc.render.layout.bands import Band, laid_out
from handcalc.trace.blocks import Block, Figure, Table
from handcalc.trace.placement import Placement
from handcalc.trace.steps import Trace
from handcalc.trace.text import text

_BAND = -1
"""No sheet gives a band this number."""


def with_compact_opening(trace: Trace) -> Trace:
    warnings = [step for step in trace.steps[:1] if step.kind == "warnings"]
    steps = trace.steps[len(warnings) :]
    if [step.kind for step in steps[:2]] != ["problem", "answer"]:
        return trace
    problem, answer, *working = steps
    match answer.blocks:
        case (Table() as first, *others):
            blocks = _beside_figure(
                problem.blocks, replace(first, caption=first.caption or text(answer.title))
            )
            opening = replace(problem, title="", blocks=(*blocks, *others))
            return replace(trace, steps=(*warnings, opening, *working))
    return trace


def _beside_figure(opening: tuple[Block, ...], table: Table) -> tuple[Block, ...]:
    """Or else after all of the opening."""
    if opening and isinstance(opening[0], Figure):
        abreast = (
            replace(opening[0], placement=Placement(band=_BAND, column=0)),
            replace(table, placement=Placement(band=_BAND, column=1)),
        )
        if isinstance(laid_out(abreast)[0], Band):
            return (*abreast, *opening[1:])
    return (*opening, table)
