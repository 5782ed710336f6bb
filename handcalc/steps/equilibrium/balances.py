"""The equations of equilibrium of each free body, and the order in which a person would use them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from handcalc.algebra import Expr, Linear, add_up, eliminate, tidy
from handcalc.model import RIGHT, UP, Vector
from handcalc.sheet import Notation
from handcalc.steps.equilibrium.assembly import Assembly, Part
from handcalc.steps.equilibrium.forces import Push, Share, Unknown, shares_about, shares_along
from handcalc.trace.text import Text, text

_COST_OF_A_FIGURE = 5


@dataclass(frozen=True, eq=False)
class Balance:
    """The forces on a part in one direction, or their moments about a joint."""

    notation: Notation
    part: Part
    shares: Sequence[Share]
    way: Vector | None = None
    pivot: str = ""

    @staticmethod
    def about(notation: Notation, part: Part, pushes: Sequence[Push], joint: str) -> "Balance":
        shares = shares_about(notation, pushes, notation.problem.position(joint))
        return Balance(notation, part, list(shares), pivot=joint)

    @cached_property
    def counts(self) -> dict[Unknown, Expr]:
        unknowns = dict.fromkeys(share.push.unknown for share in self.shares if share.push.unknown)
        counts = {each: add_up(s.count for s in self.shares if s.push.unknown is each) for each in unknowns}
        return {each: count for each, count in counts.items() if count != 0}

    def without(self, idle: Collection[Unknown], *, loaded: bool) -> "Balance":
        """Less the forces that are zero, and the loads unless it is `loaded`."""
        kept = (s for s in self.shares if (s.push.unknown not in idle if s.push.unknown else loaded))
        return replace(self, shares=list(kept))

    @property
    def effort(self) -> int:
        """A term with a lever arm counts twice."""
        return len(self.shares) * (1 if self.way else 2)

    @property
    def title(self) -> Text:
        letter, subscript = (
            ("M", self.pivot) if self.way is None else ("F", "x" if self.way == RIGHT else "y")
        )
        return text("Σ", self.notation.name(letter, subscript), "\u00a0=\u00a00")


Stage = tuple[list[Balance], list[Unknown]]
"""Equations, and as many unknowns, which they find together."""


def balances_of(assembly: Assembly, loads: Sequence[Push]) -> Iterator[Balance]:
    notation, problem = assembly.notation, assembly.problem
    for part in assembly.parts:
        pushes = assembly.on(part, loads)
        points = {push.point for push in pushes if push.unknown}
        joints = [joint for joint in problem.joints if problem.position(joint) in points]
        if problem.is_truss and part != assembly.whole:
            # A bar's force is of no use here, so moments are taken only about the hinge.
            cut = [push for push in pushes if push.partner is not None]
            joints = [j for j in problem.joints if all(j in (push.node, push.partner) for push in cut)]
        else:
            yield from (
                Balance(notation, part, list(shares_along(notation, pushes, way)), way) for way in (RIGHT, UP)
            )
        yield from (Balance.about(notation, part, pushes, joint) for joint in joints)


def plan(
    balances: Sequence[Balance],
    wanted: Collection[Unknown],
    given: Collection[Unknown] = (),
    *,
    by_pieces: bool = False,
    in_pairs: bool = False,
) -> list[Stage]:
    """One unknown at a time where that can be done. It stops short if the equations cannot find them all.

    `by_pieces`, the force at a hinge is found as readily as one that is wanted. `in_pairs`, no more
    than two equations are solved together.
    """
    known, stages = set(given), list[Stage]()
    drawn = {balances[0].part}

    def cost(stage: Stage) -> tuple[bool, int]:
        effort = sum(each.effort + _COST_OF_A_FIGURE * (each.part not in drawn) for each in stage[0])
        is_wanted = all(each in wanted for each in stage[1])
        return not (is_wanted or (by_pieces and stage[0][0].part in drawn)), effort + (not is_wanted)

    while not known.issuperset(wanted):
        left = {each: [u for u in each.counts if u not in known] for each in balances}
        options = [([each], unknowns) for each, unknowns in left.items() if len(unknowns) == 1]
        options = options or list(_pairs(left)) or ([] if in_pairs else list(_together(left)))
        if not options:
            break
        stages.append(stage := min(options, key=cost))
        known.update(stage[1])
        drawn.update(each.part for each in stage[0])
    return _pruned(stages, set(wanted))


def _pairs(left: dict[Balance, list[Unknown]]) -> Iterator[Stage]:
    for one, other in combinations((each for each in left if len(left[each]) == 2), 2):
        if set(left[one]) == set(left[other]):
            a, b = left[one]
            if tidy(one.counts[a] * other.counts[b] - one.counts[b] * other.counts[a]) != 0:
                yield [one, other], [a, b]


def _together(left: dict[Balance, list[Unknown]]) -> Iterator[Stage]:
    """The fewest of the shortest equations that have a solution by themselves."""
    ordered = sorted((each for each in left if left[each]), key=lambda each: (len(left[each]), each.effort))
    rows = [Linear({unknown: each.counts[unknown] for unknown in left[each]}) for each in ordered]
    implied = eliminate(rows, list(dict.fromkeys(u for each in ordered for u in left[each]))).leftovers
    kept = [each for index, each in enumerate(ordered) if index not in implied]
    for count in range(1, len(kept) + 1):
        unknowns = list(dict.fromkeys(unknown for each in kept[:count] for unknown in left[each]))
        if len(unknowns) == count:
            yield kept[:count], unknowns
            return


def _pruned(stages: list[Stage], needed: set[Unknown]) -> list[Stage]:
    """Without the forces at hinges that led nowhere."""
    kept = []
    for balances, unknowns in reversed(stages):
        if needed.intersection(unknowns):
            needed.update(unknown for each in balances for unknown in each.counts)
            kept.append((balances, unknowns))
    return kept[::-1]
