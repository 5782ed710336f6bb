"""Clapeyron's three-moment equation: the bending moments over the supports of a continuous beam."""

from __future__ import annotations

from typing import TYPE_CHECKING

from handcalc.steps.method import Method, Stage

if TYPE_CHECKING:
    from handcalc.model import Problem


def _require(problem: Problem) -> None:
    from handcalc.methods.three_moment.spans import spans_of

    spans_of(problem)


METHOD = Method(
    name="three-moment",
    title="Three-moment",
    phrase="the three-moment equation",
    package=__name__,
    aliases=("clapeyron", "three-moments", "three-moment-equation", "3-moment"),
    require=_require,
    stages=Stage.UNKNOWNS,
    beams_only=True,
    works_in_sagging=True,
)
