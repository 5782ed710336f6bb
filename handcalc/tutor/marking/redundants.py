"""A student of the force method may release other forces than ours, and take each in either sense."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, product

from handcalc.steps.closing.requested_results import Group, requested_results
from handcalc.tutor.marking.quantities import Answer, Quantity
from handcalc.tutor.marking.reference import Reference

_MOST_TRIED = 6
_NEAR = 0.02


def numbers_in(quantity: Quantity) -> tuple[int, ...]:
    """Of the redundants that X_1, D_1L or f_12 is about."""
    match = re.fullmatch(r"X_(\d+)|D_(\d+)L|f_(\d)(\d)|f_(\d+)_(\d+)", quantity.near)
    return tuple(int(n) for n in match.groups() if n) if match and quantity.kind == "other" else ()


def other_choices(reference: Reference, answers: Sequence[Answer]) -> Iterator[tuple[str, ...]]:
    """Forces that are the size of the student's redundants."""
    given = {
        numbers[0]: abs(answer.value)
        for answer in answers
        if (numbers := numbers_in(answer.quantity)) and answer.quantity.near[0] == "X"
    }
    if not given or max(given) > len(given):
        return
    results = sorted(
        requested_results(reference.problem, reference.results),
        key=lambda each: each.group is not Group.REACTIONS,
    )
    sizes = {each.name: abs(reference.problem.estimate(each.value)) for each in results}
    like = (
        [name for name, size in sizes.items() if abs(size - given[number]) <= _NEAR * size]
        for number in sorted(given)
    )
    yield from islice(product(*like), _MOST_TRIED)
