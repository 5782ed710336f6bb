"""Kani's method: each joint's rotation and each storey's sway is improved in turn until none changes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from handcalc.basics.choices import CYCLES
from handcalc.steps.method import Method, Stage

if TYPE_CHECKING:
    from handcalc.model import Problem


def _require(problem: Problem) -> None:
    from handcalc.methods.kani.scope import require_suited

    require_suited(problem)


METHOD = Method(
    name="kani",
    title="Kani",
    phrase="Kani's method",
    package=__name__,
    aliases=("kanis", "rotation-contribution"),
    require=_require,
    options=(CYCLES,),
    stages=Stage.FIXED_END_MOMENTS | Stage.ROTATION_FACTORS,
    takes_shortcuts=True,
    iterates=True,
    telltale=r"(mu|nu|RF|RM|SM)_|[μµν]",
)
