"""How closely a slip's values fit a student's answers, and how likely it is that they do so by luck."""

import math
from collections.abc import Collection, Sequence
from operator import mul

from handcalc.tutor.marking.answers.script import Script

Values = list[list[float]]
"""For each answer. An empty list says that the slip does not touch it."""

Shift = list[float]
"""What a slip does to each answer, in units of what is allowed."""

_SHARE_OF_DRIFT = 0.6
_FINEST = 2e-4
_PARALLEL = 0.9999


def dot(first: Sequence[float], second: Sequence[float]) -> float:
    return math.fsum(map(mul, first, second))


class Evidence:
    """Some of a script's answers: all of them, or those that a first slip should account for."""

    def __init__(self, script: Script, indices: Collection[int]) -> None:
        self.script, self.indices = script, sorted(indices)
        self.theirs = [script.value(index) for index in self.indices]
        self.rights = [script.nearest_rights[index] for index in self.indices]
        self.scales = [script.allowed(index, script.value(index)) for index in self.indices]
        self.roundings = [script.rounding(index) for index in self.indices]
        self.wrong = [at for at, index in enumerate(self.indices) if index in script.wrong]
        self.right = [at for at, index in enumerate(self.indices) if index not in script.wrong]
        self.target = self.shift(self.theirs)
        distinct: list[int] = []
        for at in self.wrong:
            size = abs(self.theirs[at])
            if all(abs(abs(self.theirs[other]) - size) > 0.004 * size for other in distinct):
                distinct.append(at)
        self.distinct = distinct
        """The wrong answers, without any that repeats the size of another, as at the two sides of a joint."""

    def predicted(self, values: Values) -> list[float]:
        nearest = self.script.nearest
        return [
            right if not (own := values[index]) else own[0] if len(own) == 1 else nearest(index, own)
            for index, right in zip(self.indices, self.rights, strict=True)
        ]

    def shift(self, predicted: Sequence[float]) -> Shift:
        return [(a - b) / scale for a, b, scale in zip(predicted, self.rights, self.scales, strict=True)]

    def misfit(
        self, predicted: Sequence[float], among: Sequence[int] | None = None, limit: float = 2
    ) -> float:
        """The worst difference, as a share of what is allowed, or the first that is beyond the limit."""
        worst = 0.0
        for at in range(len(predicted)) if among is None else among:
            if predicted[at] == self.rights[at] and self.indices[at] not in self.script.wrong:
                continue
            allowed = self.script.allowed(self.indices[at], predicted[at], _SHARE_OF_DRIFT)
            worst = max(worst, abs(self.theirs[at] - predicted[at]) / allowed)
            if worst > limit:
                break
        return worst

    def _size(self, at: int) -> float:
        return max(abs(self.theirs[at]), abs(self.rights[at]))

    def chance(self, predicted: Sequence[float], freedoms: int) -> float:
        """Roughly, that one slip would come as close. The answers hold no more than `freedoms` numbers."""
        if len(self.distinct) == 1 and self._is_one_digit(self.distinct[0]):
            return 1.0
        shares = (max(abs(self.theirs[at] - predicted[at]) / self._size(at), _FINEST) for at in self.distinct)
        return math.prod(sorted(shares)[-freedoms:])

    def _is_one_digit(self, at: int) -> bool:
        """Many slips give exactly 2, so that shows none of them."""
        answer = self.script.answers[self.indices[at]]
        return sum(map(str.isdigit, answer.text)) == 1 and answer.value != 0 and not self.right

    def chance_along_one_line(self, own: Shift, rivals: Sequence[Shift]) -> float:
        """Answers that all follow from one wrong rotation hold one number, however many they are.

        So the rivals that change them in the same proportions are counted against that one number.
        """
        least = _PARALLEL * math.hypot(*own)
        sizes = (size for each in rivals if abs(dot(each, own)) > least * (size := math.hypot(*each)))
        count = len({f"{size:.3g}" for size in sizes}) or 1
        size = math.hypot(*(self._size(at) / self.scales[at] for at in self.wrong))
        gap = math.hypot(*(self.target[at] - own[at] for at in self.wrong))
        rounding = math.hypot(*(self.roundings[at] / self.scales[at] for at in self.wrong))
        return count * max(gap, min(rounding, _FINEST * size)) / size

    def chance_with_a_free_number(self, predicted: Sequence[float]) -> float:
        """One wrong answer sets the number. Each of the others must then be out by just as much as it is."""
        gaps = (
            max(abs(self.theirs[at] - predicted[at]), self.roundings[at])
            / abs(self.theirs[at] - self.rights[at])
            for at in self.distinct
        )
        return math.prod(min(2 * gap, 1) for gap in sorted(gaps)[1:])
