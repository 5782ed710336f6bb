"""Plastic collapse: the least load factor of any mechanism, proved by moments that nowhere pass Mp."""

from __future__ import annotations

from typing import TYPE_CHECKING

from handcalc.basics.errors import Unsuited
from handcalc.steps.method import Method

if TYPE_CHECKING:
    from handcalc.model import Problem


def _require(problem: Problem) -> None:
    def refuse(what: str, takes: str) -> Unsuited:
        return Unsuited(f"{what}, but plastic analysis takes {takes}.", place=problem.place)

    if not problem.is_plain:
        raise refuse("This is a grid" if problem.is_grid else "A member is curved", "plane beams and frames")
    for member in problem.members:
        if member.has_springs:
            raise refuse(f"Member {problem.label(member.key)} has a semi-rigid end", "rigid or pinned ends")
        if member.flexural_rigidity is None or not member.uniform:
            what = f"Member {problem.label(member.key)} is not a plain beam or column"
            raise refuse(what, "members that bend, each with one Mp from end to end")
    for joint, support in problem.supports.items():
        if any(stiffness != 0 for stiffness in (support.kx, support.ky, support.kr)):
            raise refuse(f"There is a spring at {joint}", "rigid supports")
    if all(load.terms.is_imposed for load in problem.loads):
        raise refuse("No force or couple acts", "loads that can grow until the structure collapses")


METHOD = Method(
    name="plastic",
    title="Plastic collapse",
    phrase="plastic analysis",
    package=__name__,
    aliases=("plastic-collapse", "plastic-analysis", "collapse", "mechanism", "limit-analysis"),
    require=_require,
    elastic=False,
)
