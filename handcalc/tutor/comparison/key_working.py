"""Each method's key equations or table."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method
from handcalc.trace.blocks import Block, Equation, Table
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
    "section",
    "deflection",
)
"""Every method has these, whatever its way to the members' forces."""
_OPENING_STEPS = ("degrees-of-freedom", "fixed-end-moments", "chord-rotations")
"""The methods that take shortcuts all take the same ones, and then start alike."""
_RESULT_STEPS = ("end-moments", "element-forces", "rigid-members")


def key_steps(worked: Mapping[Method, EngineResult]) -> Iterator[Step]:
    first = next((method for method in worked if method.takes_shortcuts), None)
    for method, each in worked.items():
        if method.determinate_only:
            continue  # its key lines are the results themselves
        said = _OPENING_STEPS if method.takes_shortcuts else _OPENING_STEPS[1:]
        left_out = (*SHARED_STEPS, *(() if method is first else said))
        steps = (step for step in at_detail(each.trace, "brief").steps if step.kind not in left_out)
        blocks = tuple(block for step in steps for block in step.blocks if _is_key(method, step, block))
        if blocks:
            yield Step("comparison", f"{method.title}: the key working", (), tuple(map(_untagged, blocks)))


def _is_key(method: Method, step: Step, block: Block) -> bool:
    """The results stand side by side already, but an iteration's last table is its working."""
    return step.kind not in _RESULT_STEPS or (method.iterates and isinstance(block, Table))


def _untagged(block: Block) -> Block:
    """Each method numbers its equations from (1), and nothing here cites them."""
    return replace(block, tag="") if isinstance(block, Equation) else block
