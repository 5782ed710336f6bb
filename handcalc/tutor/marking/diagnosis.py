"""Finds the slips that give a student's numbers too closely for chance."""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from handcalc.basics.records import record
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.evidence import Evidence, Values, dot
from handcalc.tutor.marking.follow_through import stage_of
from handcalc.tutor.marking.slips.entry import Places, Slip
from handcalc.tutor.marking.slips.one_number import Family, as_written
from handcalc.tutor.marking.trials import PROBE, Trial, Trials

_CHANCE = 0.02
_NUMBERS_FOR_A_PAIR = 4
_NUMBERS_FOR_A_FREE_ONE = 3
_SLIPS_PAIRED = 250
_PAIRS_REWORKED = 150
_REFINEMENTS = 5


@record
class Explanation:
    slips: tuple[Slip, ...]
    values: Values
    """What the slips make of each answer."""
    misfit: float
    """The worst difference, as a share of what is allowed."""
    is_complete: bool
    """Otherwise it gives the earlier answers, and later ones differ for another reason."""

    @property
    def cost(self) -> float:
        return sum(slip.cost for slip in self.slips)


def diagnose(scripts: Sequence[Script]) -> tuple[Script, list[Explanation]]:
    """The same answers, in conventions that are equally likely. The best explanation is first."""
    first = scripts[0]
    trials = Trials(first)
    wholes = [Evidence(script, range(len(script.answers))) for script in scripts]
    for solving in (False, True):
        singles = trials.of_rules + (trials.of_other_problems if solving else [])
        if explained := [
            (whole.script, found) for whole in wholes if (found := _by_one_slip(whole, singles))
        ]:
            return min(explained, key=lambda pair: pair[1][0].cost + 0.3 * scripts.index(pair[0]))
    if found := _by_one_number(wholes[0], trials):
        return first, _at_one_place(found, trials)
    early = next((found for part in _early_stages(first) if (found := _by_one_slip(part, singles))), [])
    pairs = _by_two_slips(wholes[0], trials, early)
    later = (_at_one_place(_by_one_number(part, trials), trials) for part in _early_stages(first))
    return first, pairs or early or next(filter(None, later), []) or _as_written(wholes[0], trials)


def _early_stages(script: Script) -> Iterator[Evidence]:
    """Without later answers that have gone astray, the most first. Those that are right still count."""
    indices = range(len(script.answers))
    for last in sorted({stage_of(script, index) for index in script.wrong}, reverse=True)[1:]:
        yield Evidence(script, [i for i in indices if stage_of(script, i) <= last or i not in script.wrong])
    # These come from the problem alone, so no other slip can have touched them.
    fixed = {index for index in indices if script.answers[index].quantity.kind == "fixed"}
    if fixed.intersection(script.wrong) and not fixed.issuperset(script.wrong):
        yield Evidence(script, fixed)


def _best(evidence: Evidence, fitting: list[tuple[Trial, float]]) -> list[Explanation]:
    closest = min((misfit for _, misfit in fitting), default=0.0)
    is_complete = len(evidence.indices) == len(evidence.script.answers)
    found = (Explanation(trial.slips, trial.values, misfit, is_complete) for trial, misfit in fitting)
    return sorted((each for each in found if each.misfit <= 1.5 * closest + 0.03), key=lambda each: each.cost)


def _freedoms(places: Places) -> int:
    balanced = (len(places.ours.table(table).joints) for table in places.book.distributions[:1])
    return len(places.book.unknowns) + sum(balanced) + 1


def _by_one_slip(evidence: Evidence, singles: Sequence[Trial]) -> list[Explanation]:
    tried = [(trial, evidence.predicted(trial.values)) for trial in singles]
    plausible = [(trial, each) for trial, each in tried if evidence.misfit(each, evidence.right) <= 2]
    fitting = [(trial, each, misfit) for trial, each in plausible if (misfit := evidence.misfit(each)) <= 1]

    def chance(predicted: list[float], freedoms: int, most_cost: float = math.inf) -> float:
        rivals = [values for other, values in plausible if other.slips[0].cost <= most_cost]
        count = len({tuple(f"{value:.3g}" for value in values) for values in rivals})
        along = evidence.chance_along_one_line(evidence.shift(predicted), [*map(evidence.shift, rivals)])
        return max(count * evidence.chance(predicted, freedoms), along)

    # Rarer slips count for half, so that the many of one method do not drown a common one of another.
    unlikely = [
        (trial, misfit)
        for trial, each, misfit in fitting
        for freedoms in [_freedoms(trial.places)]
        if (chance(each, freedoms) + chance(each, freedoms, trial.slips[0].cost)) / 2 <= _CHANCE
    ]
    return _best(evidence, unlikely)


def _by_two_slips(evidence: Evidence, trials: Trials, early: list[Explanation]) -> list[Explanation]:
    """Effects nearly add, which picks out the few pairs that are worth reworking."""
    if len(evidence.distinct) < _NUMBERS_FOR_A_PAIR:
        return []
    firsts = {slip for each in early[:1] for slip in each.slips if not slip.change.problem}
    found: list[tuple[Trial, float]] = []
    for places in trials.workings:
        if pairs := _pairs(evidence, trials, places, firsts):
            found += _fitting_pairs(evidence, trials, places, pairs)
    return _best(evidence, found)[:1] if firsts or not early else []


Pair = tuple[Slip, Slip, list[float], list[float]]


def _pairs(evidence: Evidence, trials: Trials, places: Places, firsts: set[Slip]) -> list[Pair]:
    own = [trial for trial in trials.of_rules if trial.places is places]
    shifts = [(t.slips[0], evidence.shift(evidence.predicted(t.values))) for t in own]
    if firsts:
        pairs = ((a, b) for a in shifts if a[0] in firsts for b in shifts)
        return [(a, b, one, other) for (a, one), (b, other) in pairs if a.goes_with(b)]
    pairs_of_all = combinations(shifts[:_SLIPS_PAIRED], 2)
    return [(a, b, one, other) for (a, one), (b, other) in pairs_of_all if a.goes_with(b)]


def _fitting_pairs(
    evidence: Evidence, trials: Trials, places: Places, pairs: list[Pair]
) -> Iterator[tuple[Trial, float]]:
    left = {
        a: [t - x for t, x in zip(evidence.target, one, strict=True)]
        for a, one in {p[0]: p[2] for p in pairs}.items()
    }
    count = min(_PAIRS_REWORKED, trials.most // 4) // (1 if places is trials.workings[0] else 6)
    for a, b, _, _ in heapq.nsmallest(count, pairs, key=lambda pair: math.dist(left[pair[0]], pair[3])):
        if not (trial := trials.of(places, a, b)):
            continue
        predicted = evidence.predicted(trial.values)
        misfit = evidence.misfit(predicted)
        if misfit <= 1 and len(pairs) * evidence.chance(predicted, _freedoms(places)) <= _CHANCE:
            sums = [[x + y for x, y in zip(one, other, strict=True)] for _, _, one, other in pairs]
            if evidence.chance_along_one_line(evidence.shift(predicted), sums) <= _CHANCE:
                yield trial._replace(slips=_in_order(places, a, b)), misfit


def _in_order(places: Places, *slips: Slip) -> tuple[Slip, ...]:
    """As the working comes to them."""
    kinds = list(dict.fromkeys(rule.kind for rule in places.book.rules.values()))
    known: list[str] = ["degrees-of-freedom", *kinds]
    return tuple(
        sorted(slips, key=lambda s: next((known.index(k) for k in s.steps if k in known), len(known)))
    )


def _by_one_number(evidence: Evidence, trials: Trials) -> list[Explanation]:
    """Two wrong answers are enough only where right ones before them show where the working went astray."""
    script = evidence.script
    astray = min(stage_of(script, index) for index in script.wrong)
    rights = (evidence.indices[at] for at in evidence.right)
    bounded = any(stage_of(script, i) < astray or script.answers[i].quantity.kind == "other" for i in rights)
    if len(evidence.distinct) < _NUMBERS_FOR_A_FREE_ONE - bounded:
        return []
    fitting, rivals, wanted = [], set(), math.hypot(*evidence.target)
    for family, trial in trials.of_one_number:
        shift = evidence.shift(evidence.predicted(trial.values))
        if not (size := math.hypot(*shift)) or not all(shift[at] for at in evidence.wrong):
            continue
        if all(abs(shift[at]) * wanted <= size for at in evidence.right):
            rivals.add(tuple(round(abs(part) / size, 2) for part in shift))
        if abs(dot(shift, evidence.target)) > 0.9 * size * wanted:
            fitting += _fitted(evidence, trials, family, trial)
    chances = [evidence.chance_with_a_free_number(evidence.predicted(trial.values)) for trial, _ in fitting]
    if not fitting or max(len(rivals), 1) * min(chances) > _CHANCE:
        return []
    return _best(evidence, fitting)


def _as_written(evidence: Evidence, trials: Trials) -> list[Explanation]:
    """Fixed-end moments and factors that are wrong at one place show the slip, whatever its cause."""
    script = evidence.script
    wrong = {script.answers[index].quantity: script.value(index) for index in script.wrong}
    slips = ((places, slip) for places in trials.workings for slip in as_written(places, wrong))
    tried = (trial for places, slip in slips if (trial := trials.of(places, slip)))
    found = (
        Explanation(trial.slips, trial.values, misfit, misfit <= 1)
        for trial in tried
        for misfit in [evidence.misfit(evidence.predicted(trial.values))]
    )
    return sorted(found, key=lambda each: each.misfit)[:1]


def _at_one_place(found: list[Explanation], trials: Trials) -> list[Explanation]:
    """Of numbers that fit equally: one that the student wrote, or else the joint at which they all meet."""
    written = [each for each in found if each.slips[0].change.touches(trials.written_names)]
    for chosen in (found, written):
        if len({each.slips[0].where for each in chosen}) == 1:
            return (written or chosen)[:1]
    firsts = {each.slips[0].where: each for each in reversed(found)}
    ends = trials.workings[0].ends if found else {}
    for joint, each in firsts.items():
        if all(where == joint or joint in ends.get(where, ()) for where in firsts):
            return [each, *(other for other in firsts.values() if other is not each)]
    return []


def _fitted(evidence: Evidence, trials: Trials, family: Family, first: Trial) -> list[tuple[Trial, float]]:
    """By the secant method, on the least squares."""
    trial, factors = first, (1.0, PROBE)
    before, shift = [0.0] * len(evidence.target), evidence.shift(evidence.predicted(first.values))
    for _ in range(_REFINEMENTS):
        slope = [after - earlier for after, earlier in zip(shift, before, strict=True)]
        gaps = [wanted - got for wanted, got in zip(evidence.target, shift, strict=True)]
        if not any(slope) or abs(step := dot(gaps, slope) / dot(slope, slope)) * math.hypot(*slope) < 0.02:
            break
        factors = factors[1], factors[1] + step * (factors[1] - factors[0])
        if not factors[1] or not (closer := trials.of(first.places, family(factors[1]))):
            return []
        trial, before, shift = closer, shift, evidence.shift(evidence.predicted(closer.values))
    misfit = evidence.misfit(evidence.predicted(trial.values))
    return [(trial, misfit)] if misfit <= 1 else []
