"""The envelope of a moment or a shear along the whole path: its peaks, and where its sign can reverse."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from handcalc.algebra import Expr
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.influence.envelope_peaks import Peak, exact_peak
from handcalc.mechanics.influence.envelope_search import Search, Trial
from handcalc.mechanics.influence.envelope_spans import Surface
from handcalc.model.moving import MovingLoad

_POINTS = 60
"""To a span, for drawing, and to bracket the zeros."""


class Edge(NamedTuple):
    """One end of a length over which the sign can reverse."""

    x: Expr
    sign: int = 0
    """Of the side of the envelope that passes through zero here, if one does."""
    peak: Peak | None = None


class Envelope:
    """Throughout, the sign 1 is the greatest value and −1 the least."""

    def __init__(self, surfaces: Sequence[Surface], loads: Sequence[MovingLoad]) -> None:
        self.surfaces, self.problem = surfaces, surfaces[0].problem
        self._searches = {sign: [Search(surface, loads, sign) for surface in surfaces] for sign in (1, -1)}
        self._trials = {sign: [search.worst() for search in each] for sign, each in self._searches.items()}
        self._exact: dict[tuple[Search, float], Peak | None] = {}
        self.dust = self._searches[1][0].dust

    def _peak(self, search: Search, trial: Trial) -> Peak | None:
        if (key := (search, trial.z)) not in self._exact:
            self._exact[key] = exact_peak(search, trial)
        return self._exact[key]

    def worst(self, sign: int) -> Peak:
        """Of equal peaks, the leftmost."""
        top = max(trial.size for trial in self._trials[sign])
        pairs = zip(self._searches[sign], self._trials[sign], strict=True)
        peak = self._peak(*next(pair for pair in pairs if pair[1].size >= top - self.dust / 10))
        if peak is None:
            cause = "The worst section is a root that depends on the values of the symbols."
            raise HandcalcError(cause, "Give them values with --set, or name a section with --at.")
        return peak

    def local_peaks(self, sign: int) -> list[Peak]:
        """The worst of each span and the hogging at its ends, where they have that sign."""
        peaks: dict[tuple[Expr, float], Peak] = {}
        for search, worst in zip(self._searches[sign], self._trials[sign], strict=True):
            trials = [worst]
            if sign < 0 and not search.surface.is_shear:
                trials += [
                    search.at(search.stations[0] + search.hair),
                    search.at(search.stations[-1] - search.hair),
                ]
            for trial in trials:
                if trial.size > self.dust and (peak := self._peak(search, trial)):
                    peaks.setdefault((peak.section, float(f"{trial.size:.5g}")), peak)
        return list(peaks.values())

    @cached_property
    def _traces(self) -> dict[int, list[list[list[Trial]]]]:
        return {sign: [search.traced(_POINTS) for search in each] for sign, each in self._searches.items()}

    def curve(self, sign: int) -> list[tuple[float, float]]:
        spans = zip(self._traces[sign], self._trials[sign], strict=True)
        trials = (trial for runs, worst in spans for run in (*runs, [worst]) for trial in run)
        return sorted((trial.z, sign * trial.size) for trial in trials)

    def reversals(self) -> list[tuple[Edge, Edge]] | None:
        """The lengths that can have either sign. None if their ends depend on the symbols' values."""
        found: list[tuple[Edge, Edge]] = []
        for n, surface in enumerate(self.surfaces):
            for k, ends in enumerate(pairwise(surface.stations)):
                edges = [Edge(ends[0]), Edge(ends[1])]
                for sign in (1, -1):
                    for peak in self._zeros(self._searches[sign][n], self._traces[sign][n][k]):
                        if peak is None:
                            return None
                        edges.append(Edge(peak.section, sign, peak))
                edges.sort(key=lambda edge: self.problem.estimate(edge.x))
                for first, last in pairwise(edges):
                    middle = (self.problem.estimate(first.x) + self.problem.estimate(last.x)) / 2
                    searches = (each[n] for each in self._searches.values())
                    if first.x != last.x and all(search.at(middle).size > self.dust for search in searches):
                        found.append((found.pop()[0] if found and found[-1][1].x == first.x else first, last))
        return found

    def _zeros(self, search: Search, run: list[Trial]) -> Iterator[Peak | None]:
        for first, last in pairwise(trial for trial in run if abs(trial.size) > self.dust):
            if first.size * last.size < 0:
                yield exact_peak(search, search.zero_between(first, last), is_zero=True)
