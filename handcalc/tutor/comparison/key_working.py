"""Each method's key equations or table."""

from collections.abc import Iterator, Mapping

from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method
from handcalc.trace.steps import Step, StepKind

SHARED_STEPS: tuple[StepKind, ...] = (
    "problem",
    "answer",
    "displacements",
    "shears",
    "reactions",
    "checks",
    "diagrams",
    "accuracy",
)
"""Every method has these, whatever its way to the members' forces."""
_NOT_KEY = (*SHARED_STEPS, "fixed-end-moments", "end-moments", "element-forces", "rigid-members")


def key_steps(worked: Mapping[Method, EngineResult]) -> Iterator[Step]:
    taken_shortcuts = False
    for method, each in worked.items():
        # The methods that take shortcuts all take the same ones.
        said = ("degrees-of-freedom",) if taken_shortcuts and method.takes_shortcuts else ()
        taken_shortcuts |= method.takes_shortcuts
        own = [step for step in at_detail(each.trace, "brief").steps if step.kind not in (*_NOT_KEY, *said)]
        if blocks := tuple(block for step in own for block in step.blocks):
            yield Step("comparison", f"By {method.phrase}", (), blocks)
