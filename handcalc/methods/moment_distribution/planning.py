"""Decides how many decimals each table needs, by trying the same tables without writing them down."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, partial

from handcalc.algebra import Linear, Rational, add_up, estimate, solve_system
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.forces import sum_of
from handcalc.methods.moment_distribution.arithmetic import Rounded
from handcalc.methods.moment_distribution.cases import Case
from handcalc.methods.moment_distribution.network import Network
from handcalc.methods.moment_distribution.relaxation import relax
from handcalc.model import End
from handcalc.sheet import Notation, Options
from handcalc.steps.iteration.convergence import Trial, until_settled
from handcalc.steps.iteration.parts import Part, split
from handcalc.steps.iteration.rounding import sampled

_FIGURES = 5
_LEAN = 5
"""A moment of 20 or more takes as few decimals as one of 100."""
_FEWEST_FIGURES = 3
_SPARE_FIGURES = 5
_MOST_GUARDS = 8
_ALLOWED_UNITS = 2
_GREATEST_MISS = 0.002

Places = list[list[int]]


def _places_for(largest: float, figures: int) -> int:
    return max(0, figures - math.floor(math.log10(largest)) - 1)


class Plan:
    def __init__(
        self, notation: Notation, ideal: Idealisation, network: Network, cases: list[Case], options: Options
    ) -> None:
        self.ideal, self.network, self.cases, self.options = ideal, network, cases, options
        self.samples, style = notation.problem.samples, notation.style
        found = [split(case.start) for case in cases]
        ratios = [*map(network.share, network.shares), *(factor for _, factor in network.carries.values())]
        one_joint = len(network.free) == 1
        self.exact = (
            style.fractions
            or all(map(self.is_balanced, cases))
            or None in found
            or any(ratio.free_symbols for ratio in ratios)
            or (one_joint and notation.symbolic and style.decimals is None)
        )
        self.parts = [
            [Part(case.start)]
            if parts is None or (self.exact and len(parts) > 1 and not one_joint)
            else parts
            for case, parts in zip(cases, found, strict=True)
        ]
        if not self.exact and style.decimals is None:
            self.parts = [[part.in_thousands() for part in parts] for parts in self.parts]
        self.guards = 0
        """Decimals that sway needs beyond those of the answer."""
        self.places = self._alike(_FIGURES) if self.exact else self._swaying() if cases[1:] else self._held()

    def is_balanced(self, case: Case) -> bool:
        return all(add_up(case.start[i] for i in group) == 0 for group in self.network.free.values())

    def _alike(self, figures: int) -> Places:
        return [
            [_places_for(_LEAN * part.largest(self.samples) or 1, figures) for part in parts]
            for parts in self.parts
        ]

    def _held(self) -> Places:
        decimals = self.options.style.decimals
        if decimals is None:
            return self._alike(_FIGURES)
        sizes = [part.largest({}) for part in self.parts[0]]
        return [
            [decimals if size >= 1 else max(decimals, _places_for(size, _FEWEST_FIGURES)) for size in sizes]
        ]

    @cached_property
    def _fine(self) -> Places:
        return self._alike(_FIGURES + _SPARE_FIGURES + (self.options.style.decimals or 0))

    @cached_property
    def reference(self) -> Trial:
        """The same cycles, with many more figures."""
        return self.trial(self._fine, self.options.cycles)

    def settled(self) -> Trial:
        return self.trial(self._fine, None)

    def cycle_by_cycle(self) -> list[dict[End, float]]:
        """The end moments if every table were stopped after one cycle, two, and so on until they settle."""
        if not self.network.free:
            return []
        history = []
        for trial in until_settled(partial(self.trial, self._fine), self.settled()):
            pairs = zip(self.network.columns, trial.moments, strict=True)
            history.append({column.end: float(moment) for column, moment in pairs if column.end})
        return history

    @cached_property
    def unit(self) -> float:
        """The last place of the final moments, at the sample values."""
        held = [abs(estimate(moment, self.samples)) for moment in self.cases[0].start]
        largest = max(self.reference.largest, max(held) / 100) or 1.0
        decimals = self.options.style.decimals
        if decimals is None:
            return 10.0 ** (math.floor(math.log10(_LEAN * largest)) + 1 - _FIGURES)
        sizes = [abs(estimate(part.scale, self.samples)) for part in self.parts[0]]
        return 10.0**-decimals * min(largest, *(sizes or [1.0]))

    def last_place(self, number: int) -> float:
        """The size of one unit in the last place of a case's tables, at the sample values."""
        pairs = zip(self.parts[number], self.places[number], strict=True)
        return sum(abs(estimate(part.scale, self.samples)) / 10**places for part, places in pairs)

    def places_of(self, part: Part, correction: float = 1.0) -> int:
        weight = abs(correction * estimate(part.scale, self.samples)) / self.unit
        needed = math.ceil(math.log10(weight) - 0.3) if weight else 0
        return max(needed, _places_for(part.largest({}), _FEWEST_FIGURES)) + self.guards

    def shown_places(self, part: Part, places: int, *, own_scale: bool = False) -> int:
        """Of the `places` that sway needs, those that are printed. An arbitrary sway has its `own_scale`."""
        if not self.cases[1:] or self.options.cycles or self.options.style.decimals is not None:
            return places
        if own_scale:
            return min(places, _places_for(_LEAN * part.largest({}), _FIGURES))
        scale = abs(estimate(part.scale, self.samples))
        held = max(abs(estimate(moment, self.samples)) for moment in self.cases[0].start) / scale
        final = max(self.reference.largest / scale, held / 100)
        fewest = _places_for(min(final, part.largest({})), _FEWEST_FIGURES)
        return min(places, max(_places_for(max(_LEAN * final, held), _FIGURES), fewest))

    def keeps_prop_force(self, case: Case, printed: list[Fraction], worked: list[Fraction]) -> bool:
        """Whether the printed moments of a sway give the force in its own prop, in spite of cancellation."""
        ours, theirs = (self._prop(case, case, totals) for totals in (printed, worked))
        return bool(abs(ours - theirs) <= _GREATEST_MISS * abs(theirs))

    def _swaying(self) -> Places:
        for guards in range(_MOST_GUARDS):
            self.guards = guards
            pairs = zip(self.parts, self.reference.corrections, strict=True)
            places = [
                [self.places_of(part, float(correction)) for part in parts] for parts, correction in pairs
            ]
            if self.trial(places, self.options.cycles).off_by(self.reference) <= _ALLOWED_UNITS * self.unit:
                break
        return places

    def starting_row(self, arithmetic: Rounded, part: Part, places: int) -> list[int]:
        """A simple end is never balanced, so its joint must be in balance from the start."""
        network = self.network
        simple = [group for turn, group in network.groups.items() if turn not in network.free]
        return arithmetic.row(part.in_units(places, self.samples), simple)

    def _totals(self, parts: list[Part], places: Sequence[int], cycles: int | None) -> list[Fraction]:
        arithmetic, totals = Rounded(self.network, self.samples), [Fraction()] * len(self.network.columns)
        for part, count in zip(parts, places, strict=True):
            table = relax(arithmetic, self.starting_row(arithmetic, part, count), self.options.order, cycles)
            unit = sampled(part.scale, self.samples) / 10**count
            totals = [before + cell * unit for before, cell in zip(totals, table.totals, strict=True)]
        return totals

    def _prop(self, mode: Case, case: Case, totals: list[Fraction]) -> Rational:
        assert mode.mode is not None
        balance, kinematics = self.ideal.balances[mode.mode], self.ideal.kinematics
        springs = (n * s.stiffness * case.part_of(kinematics.stretch(s)) for s, n in balance.springs.items())
        force = sampled(add_up([*springs, -sum_of(() if case.mode else balance.work)]), self.samples)
        for column, moment in zip(self.network.columns, totals, strict=True):
            if column.end in balance.moments:
                force += sampled(balance.moments[column.end], self.samples) * moment
        return Rational(force)

    def trial(self, places: Places, cycles: int | None) -> Trial:
        totals = [
            self._totals(parts, counts, cycles) for parts, counts in zip(self.parts, places, strict=True)
        ]
        rows = []
        for mode in self.cases[1:]:
            held, *swayed = (
                self._prop(mode, case, row) for case, row in zip(self.cases, totals, strict=True)
            )
            rows.append(Linear({index: force for index, force in enumerate(swayed) if force != 0}, held))
        solved = solve_system(rows, range(len(rows))).values() if rows else ()
        corrections = [Fraction(1), *(sampled(factor, {}) for factor in solved)]
        columns = zip(*totals, strict=True)
        moments = [
            sum((c * m for c, m in zip(corrections, cells, strict=True)), Fraction()) for cells in columns
        ]
        return Trial(moments, corrections)
