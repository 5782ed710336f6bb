"""The ways in which a student may have signed and scaled the names in their equations."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from heapq import nsmallest
from itertools import islice, product
from math import isclose, log, prod

from handcalc.basics.records import record
from handcalc.tutor.marking.answers.conventions import diagram_shear_sign, sagging_sign
from handcalc.tutor.marking.answers.names import MOVEMENTS
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.answers.statements import Side, Statement
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.working.digits import has_one_decimal
from handcalc.tutor.marking.working.laws import Laws

_MOST_TRIED = 48
_MOST_SENSES = 7
_GAPS = Quantity("other", "D")
"""The movements under the loads, which some books measure against the redundants."""
_SWAYS, _DRIFTS, _SHEARS, _BARS = (Quantity(kind, "") for kind in ("x", "chord", "shear", "axial"))
_STRUTS = Quantity("axial", "", "struts")
"""The bars that they found to be in compression, and may have drawn pushing."""


@record
class Habits:
    script: Script
    turned: frozenset[Quantity] = frozenset()
    """The groups of names that are taken the other way from ours."""
    scale: float = 1.0
    """What a movement is times, where it is typed with no EI or with a relative K."""
    oddness: float = 0.0
    """As a share of one wrong line."""
    is_coarse: bool = False
    """Coefficients are rounded to one decimal."""

    @property
    def drifts(self) -> bool:
        """Whether a numbered sway is that of one storey alone."""
        return _DRIFTS not in self.turned

    def factor(self, quantity: Quantity) -> float:
        """Ours over theirs."""
        problem, convention = self.script.reference.problem, self.script.convention
        if quantity.kind == "shear" and not quantity.side:
            return diagram_shear_sign(problem, quantity.end) if _SHEARS in self.turned else 1
        if quantity.kind == "couple" and problem.is_beam and Quantity("bending", "") in self.turned:
            return -sagging_sign(problem, problem.ends_at(quantity.near)[0])
        if quantity.kind == "axial" and _STRUTS in self.turned and not quantity.side:
            return -1 if frozenset(quantity.end) in _struts(self.script) else 1
        senses = (-1 if group in self.turned else 1 for group in _groups(quantity))
        return convention.factor(problem, quantity) * prod(senses)

    def applied(self, named: Collection[Quantity]) -> Script:
        """The plain values, read as the equations that name them are."""
        script, factors = self.script, {}
        groups = {group for quantity in named for group in _groups(quantity)}
        moves = any(quantity.kind in MOVEMENTS for quantity in named)
        for index, answer in enumerate(script.answers):
            quantity, sense = answer.quantity, self.factor(answer.quantity)
            if answer.directed or quantity.side:
                continue
            if moves and quantity.kind in MOVEMENTS:
                scales = [1.0, 1 / self.scale, answer.scale / self.scale]
                if self.scale == 1 and "EI" in answer.written:  # however small it is, it is no bare angle
                    scales = [1.0]
                ratio = abs(answer.value and script.rights[index][0] / answer.value) or 1.0
                factors[index] = sense * min(scales, key=lambda scale: abs(log(ratio / scale)))
            elif quantity in named or groups.intersection(_groups(quantity)):
                factors[index] = sense * abs(script.factors[index])
        return script.with_factors(factors)

    def scale_of(self, side: Side, statement: Statement) -> float:
        """What the coefficients of movements on this side are to be multiplied by."""
        is_force = statement.subject is not None and statement.subject.kind not in MOVEMENTS
        beside = [side] if is_force else statement.sides
        is_absolute = any(each.times_rigidity for each in beside) and not any(
            each.relative for each in beside
        )
        return 1.0 if is_absolute else self.scale


def _struts(script: Script) -> set[frozenset[str]]:
    return {
        frozenset(answer.quantity.end)
        for answer in script.answers
        if answer.quantity.kind == "axial" and answer.directed and answer.value < 0
    }


def sizes_of_thrusts(script: Script) -> list[Quantity]:
    """Horizontal reactions with no sign among them. Their arrows are on a sketch that we cannot see."""
    answers = [a for a in script.answers if a.quantity.kind == "horizontal" and not a.directed]
    return [a.quantity for a in answers] if all(a.value >= 0 for a in answers) else []


def is_correction_factor(quantity: Quantity) -> bool:
    return quantity.kind == "other" and quantity.near.partition("_")[0] == "c"


def _groups(quantity: Quantity) -> list[Quantity]:
    kind = quantity.kind
    if quantity.side:
        return []
    if kind in ("x", "y", "deflection"):
        return [_SWAYS]
    if kind in ("shear", "axial", "bending", "chord"):
        return [Quantity(kind, "") if kind != "chord" else Quantity(kind, "", "all")]
    if kind in ("horizontal", "couple") or is_correction_factor(quantity):
        return [quantity]
    senses = [Quantity("other", f"X_{number}") for number in numbers_in(quantity)]
    return senses + [_GAPS] * (bool(senses) and quantity.near.startswith("D_"))


def habits_of(
    scripts: Sequence[Script], statements: Sequence[Statement], named: Sequence[Quantity], laws: Laws
) -> list[Habits]:
    """`scripts` hold one convention each, the likeliest first. `statements` are those with names in sums."""
    costs = {group: 0.1 for quantity in named for group in _groups(quantity)}
    # A single sign that is reversed should not pass as a habit.
    costs |= {group: 0.9 for group in (_BARS, _GAPS, Quantity("chord", "", "all")) if group in costs}
    if _BARS in costs and _struts(scripts[0]):
        costs[_STRUTS] = 0.2
    if any(quantity.kind == "x" and quantity.far for quantity in named):
        costs[_DRIFTS] = 0.05
    if any(quantity.kind == "couple" for quantity in named):
        costs.setdefault(Quantity("bending", ""), 0.2)
    groups = list(islice(costs, _MOST_SENSES))
    turns = [
        frozenset(g for g, on in zip(groups, ons, strict=True) if on)
        for ons in product((0, 1), repeat=len(groups))
    ]
    scales = dict(_scales(scripts[0], statements, laws))
    is_coarse = has_one_decimal(statements)
    is_bending = all(script.convention.bending for script in scripts)
    found = (
        Habits(
            script,
            turned,
            scale,
            cost + 0.01 * rank + sum(map(costs.__getitem__, turned)) + unusual,
            is_coarse,
        )
        for rank, script in enumerate(scripts)
        for unusual in [1.5 * (bool(script.convention.bending) and not is_bending)]
        for scale, cost in scales.items()
        for turned in turns
    )
    return nsmallest(_MOST_TRIED, found, key=lambda habits: habits.oddness)


def _usual_scales(script: Script, sides: Sequence[tuple[Statement, Side]]) -> Iterator[float]:
    """Those that make a lone `2EKθ_B = 10` or `Eθ_B = 5` right, and that some I/L accounts for."""
    reference = script.reference
    for statement, side in sides:
        if side is statement.sides[0] and len(side.terms) == 1 and statement.sides[-1].bare:
            [(name, count)] = side.terms.items()
            right = next(iter(reference.right_values(name, "clockwise")), 0.0)
            size = abs(count.value * right) / (reference.rigidity if side.relative else 1)
            for scale in script.relative_scales(with_k=True) if not statement.subject else ():
                if isclose(scale * size, abs(statement.sides[-1].constant.value), rel_tol=0.01):
                    yield scale / (reference.rigidity if side.relative else 1)


def _scales(script: Script, statements: Sequence[Statement], laws: Laws) -> Iterator[tuple[float, float]]:
    """With the oddness of each. One coefficient could have any scale, so it takes two to show one."""
    probe, rigidity = Habits(script, scale=0.0), script.reference.rigidity
    sides = [(each, side) for each in statements for side in each.sides if not probe.scale_of(side, each)]
    sides = [(each, side) for each, side in sides if any(q.kind in MOVEMENTS for q in side.terms)]
    ratios: Counter[float] = Counter()
    for each, side in sides:
        turns = {q: n.value for q, n in side.terms.items() if q.kind == "rotation" and n.value}
        for form in laws.rules({}, {}).forms.get(each.subject, ()) if each.subject else ():
            ratios.update({float(f"{abs(form[q].value / n):.6g}") for q, n in turns.items() if q in form})
    for index, answer in enumerate(script.answers if sides else ()):
        if answer.quantity.kind in MOVEMENTS and (right := script.rights[index][0]) and answer.value:
            ratios[abs(answer.value * answer.scale / right)] += 1
    ratios.update(dict.fromkeys(_usual_scales(script, sides), 2))
    support = {r: sum(n for other, n in ratios.items() if abs(other / r - 1) < 0.01) for r in ratios}
    taken = [1.0, rigidity] if sides else [1.0]
    is_relative = any(side.relative for _, side in sides)
    is_only = not any(
        q.kind in MOVEMENTS for each in statements for s in each.sides if s.times_rigidity for q in s.terms
    )
    for ratio in sorted(support, key=lambda ratio: -support[ratio])[:12]:
        is_new = all(abs(ratio / other - 1) > 0.01 for other in taken)
        if is_new and len(taken) < 5 and (is_relative or (is_only and support[ratio] > 1)):
            taken.append(ratio)
    yield from ((scale, 0.02 * rank if rank < 2 else 0.2 + 0.02 * rank) for rank, scale in enumerate(taken))
