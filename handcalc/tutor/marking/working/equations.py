"""Marks an expression or an equation: finds what it is meant for, and compares the two term by term."""

from collections.abc import Iterable, Iterator
from itertools import islice, product
from typing import NamedTuple

from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.working.laws import is_unknown
from handcalc.tutor.marking.working.ledger import Ledger
from handcalc.tutor.marking.working.line_marks import Verdict
from handcalc.tutor.marking.working.matching import Law, Match, compare
from handcalc.tutor.marking.working.rows import ONE, Amount, Row, evaluated, variables

_EITHER_WAY = ("shear", "axial", "horizontal", "vertical", "couple", "bending", "torque", "other")
_MOST_SIGNS = 64


class Finding(NamedTuple):
    verdict: Verdict
    match: Match | None = None
    """What it was taken for, if it could be placed."""


def judge(row: Row, subject: Quantity | None, theirs: Ledger, ours: Ledger) -> Finding:
    """`subject` is the name that stands alone on the left. Following through may be from right lines."""
    names, misses = variables(row), list[tuple[float, Match]]()

    def first_fit(sources: Iterable[tuple[Law, float]]) -> Match | None:
        for law, steps in sources:
            match = compare(row, law, subject)
            if not match.differing:
                return match
            if match.agreed and (subject is None or subject in law.row):
                anchored = subject is not None and not match.is_to_scale
                if steps and match.agreed == 1 and not match.is_to_scale:
                    match = match._replace(law=Law("", law.row))  # many equations would fit as well
                misses.append((match.strength + anchored - steps, match))
        return None

    if right := first_fit(ours.sources(names, subject)):
        return Finding("correct", right)
    misses.clear()
    if match := first_fit(theirs.sources(names, subject)):
        return Finding("follow-through", match)
    is_true = holds(row, theirs.laws.rights(row))
    if match := first_fit((law, 0.3) for law in theirs.eliminations(names)):
        return Finding("correct" if is_true else "follow-through", match)
    strength, nearest = max(misses, key=lambda miss: miss[0], default=(0.0, None))
    # A small term may be wrong in an equation that the solution still satisfies.
    if nearest and len(nearest.differing) == 1 and strength > 0.8:
        return Finding("wrong", nearest)
    if is_true:
        return Finding("correct")
    solutions = [*theirs.solutions(names)]
    if any(holds(row, values) for values in solutions):
        return Finding("follow-through")
    is_placed = nearest and (
        strength > -0.2
        or (len(nearest.differing) == 1 and names == variables(nearest.law.row))
        or (subject in nearest.law.row and all(map(is_unknown, names - {subject})))
    )
    if (not is_placed or strength < -0.5) and _may_be_true(row, theirs.laws.rights(row)):
        return Finding("not-marked")
    return Finding("wrong", nearest if is_placed else None)


def holds(row: Row, values: dict[Quantity, Amount]) -> bool:
    left = evaluated(row, values)
    return left is not None and abs(left.value) <= left.slack + 1e-12


def _may_be_true(row: Row, rights: dict[Quantity, Amount]) -> bool:
    """Its forces may have been drawn the other way, or it may name what we have no value for."""
    if len(rights) < len(variables(row)):
        return True
    return len(rights) > 1 and any(holds(row, values) for values in islice(_either_way(rights), _MOST_SIGNS))


def _either_way(rights: dict[Quantity, Amount]) -> Iterator[dict[Quantity, Amount]]:
    free = sorted(key for key in rights if key.kind in _EITHER_WAY and key != ONE)
    for signs in product((1, -1), repeat=len(free)):
        yield rights | {key: rights[key].times(Amount(sign)) for key, sign in zip(free, signs, strict=True)}
