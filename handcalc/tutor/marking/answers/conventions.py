"""The sign conventions that a student may hold to, and how near a value must be."""

from handcalc.basics.records import record
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import End, Problem
from handcalc.tutor.marking.quantities import Quantity

DRIFT = 0.01
_MOST_ROUNDING = 0.05
"""What rounding to two figures can cost. A value written with fewer gets no more allowance than this."""


@record
class Convention:
    sign: str
    turning: int
    """1 if rotations are anticlockwise. It is the moments' sense too, unless they are sagging or hogging."""
    inside: bool = False
    """Sagging stretches the inner face of a frame's columns."""

    @property
    def of_rotations(self) -> str:
        return "anticlockwise" if self.turning > 0 else "clockwise"

    @property
    def bending(self) -> int:
        """1 if end moments are sagging, −1 if they are hogging, and 0 if they go by the way they turn."""
        return {"sagging": 1, "hogging": -1}.get(self.sign, 0)

    def factor(self, problem: Problem, quantity: Quantity) -> int:
        """Between the student's value and the anticlockwise one, either way."""
        kind = quantity.kind
        if kind in ("moment", "fixed") and self.bending:
            return self.bending * self._sagging(problem, quantity.end)
        if kind == "couple" and self.bending:
            return self.bending * self._sagging(problem, problem.ends_at(quantity.near)[0])
        if kind == "bending" and not quantity.side:
            return self.bending or 1
        return self.turning if kind in ("moment", "fixed", "couple", "rotation", "chord") else 1

    def _sagging(self, problem: Problem, end: End) -> int:
        middle = sum(problem.estimate(joint.position.x) for joint in problem.joints.values()) / len(
            problem.joints
        )
        left_column = problem.chord(end).x == 0 and problem.estimate(problem.position(end.near).x) < middle
        return sagging_sign(problem, end) * (-1 if self.inside and left_column else 1)


def conventions(declared: str | None, usual: str, *, may_sag: bool) -> list[Convention]:
    """The likeliest first. `may_sag` if the script has enough moments to show that sagging is meant."""
    turning = [Convention("clockwise", -1), Convention("anticlockwise", 1)]
    turning.sort(key=lambda convention: convention.sign != usual)
    bending = [
        Convention(sign, sense, inside)
        for sign in ("sagging", "hogging")
        for inside in (False, True)
        for sense in (-1, 1)
    ]
    if declared:
        return [convention for convention in turning + bending if convention.sign == declared]
    return turning + bending * may_sag


def sagging_sign(problem: Problem, end: End) -> int:
    """Turns an anticlockwise end moment into a bending moment."""
    member = problem.member(end)
    return handedness(problem, member) * (-1 if end == member.key else 1)


def diagram_shear_sign(problem: Problem, end: End) -> int:
    """Between an end shear and the ordinate of the shear force diagram."""
    member = problem.member(end)
    return handedness(problem, member) * (1 if end == member.key else -1)


def allowance(right: float, largest: float, rounding: float, drift: float) -> float:
    """Drift is a share of the value itself, and of the largest of its kind as the value nears zero."""
    size = max(abs(right), 0.3 * largest)
    return max(
        drift * max(size, largest - 7 * abs(right)),
        min(rounding * 1.001 + 0.1 * drift * size, _MOST_ROUNDING * size),
        1e-12,
    )
