"""On paper, the figure opens the page with no heading, and the answer stands beside it where it fits."""

from dataclasses import replace

from handcalc.render.layout.bands import Band, laid_out
from handcalc.trace.blocks import Figure, Table
from handcalc.trace.placement import Placement
from handcalc.trace.steps import Trace
from handcalc.trace.text import text

_BAND = -1
"""No sheet gives a band this number."""


def with_compact_opening(trace: Trace) -> Trace:
    if [step.kind for step in trace.steps[:2]] != ["problem", "answer"]:
        return trace
    problem, answer, *working = trace.steps
    problem = replace(problem, title="")
    match problem.blocks, answer.blocks:
        case (Figure() as figure, *rest), (Table() as table,):
            abreast = (
                replace(figure, placement=Placement(band=_BAND, column=0)),
                replace(table, caption=text(answer.title), placement=Placement(band=_BAND, column=1)),
            )
            if isinstance(laid_out(abreast)[0], Band):
                return replace(trace, steps=(replace(problem, blocks=(*abreast, *rest)), *working))
    return replace(trace, steps=(problem, answer, *working))
