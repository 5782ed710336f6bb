"""When an iteration has gone far enough, and how near each cycle comes."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from handcalc.basics.records import record

_MOST_CYCLES = 40
_CYCLES_A_DIGIT = 4
_MOST_CYCLES_TRACED = 12
_SETTLED_SHARE = 5e-4


@record
class Trial:
    """The outcome of tables that are tried without being written down."""

    moments: list[Fraction]
    corrections: list[Fraction]
    """One for each case, the held one's being 1."""

    def off_by(self, other: "Trial") -> float:
        return float(max(abs(a - b) for a, b in zip(self.moments, other.moments, strict=True)))

    @property
    def largest(self) -> float:
        return float(max(map(abs, self.moments)))


def has_stalled(states: Sequence[tuple[int, ...]], start: Sequence[int], asked: int | None) -> bool:
    """Whether rounding has set the cycles going round, or they die away too slowly to write out.

    `states` holds what was left before the first cycle and after each. `asked` cycles are never too many.
    """
    digits = len(str(max(map(abs, start))))
    longest = max(_MOST_CYCLES, _CYCLES_A_DIGIT * digits, asked or 0)
    return states[-1] in states[:-1] or len(states) > longest


def until_settled(stopped_after: Callable[[int], Trial], settled: Trial) -> Iterator[Trial]:
    """The outcome of one cycle, of two, and so on."""
    for cycles in range(1, _MOST_CYCLES_TRACED + 1):
        yield (trial := stopped_after(cycles))
        if trial.off_by(settled) <= _SETTLED_SHARE * settled.largest:
            return
