"""How well `check` names slips: python -m tests.study.marking [PROBLEMS]"""

import random
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import handcalc
from tests.study.slipped_scripts import SCRIPTS
from tests.study.students import changed_problem, faulty_table, homework, moments_of

BY_CHANGED_PROBLEM = [
    "fem-sign", "fem-formula", "fem-swapped", "load-omitted", "rigidity-ignored", "overhang-moment",
    "joint-moment-sign", "chord-rotation-sign", "sway-ignored", "units", "settlement-twice", "support-kind",
]  # fmt: skip
BY_TABLE = [
    "fem-not-modified", "stiffness-far-end", "carry-over", "balance-sign", "stopped-early",
    "own-fem-distributed", "factors-exchanged", "unbalance-added",
]  # fmt: skip
EVERY_KIND = [*BY_CHANGED_PROBLEM, *BY_TABLE, *SCRIPTS]


def written(moments, figures, sign=1):
    return {f"M_{end}": f"{sign * round(moment, 9):.{figures}g}" for end, moment in moments.items()}


def slipped(spec, mistake, rng):
    if mistake in BY_TABLE:
        return faulty_table(spec, mistake, rng)
    changed = changed_problem(spec, mistake, rng)
    return changed and moments_of(changed)


def disturbed(moments, rng):
    """One moment, every moment, or each joint's moments together so that they still balance."""

    def factor():
        return 1 + rng.choice([1, -1]) * rng.uniform(0.05, 0.5)

    one, by_joint = (
        rng.choice([end for end in moments if moments[end]]),
        {end[0]: factor() for end in moments},
    )
    yield moments | {one: moments[one] * factor()}
    yield {end: moment * factor() for end, moment in moments.items()}
    yield {end: moment * by_joint[end[0]] for end, moment in moments.items()}


def outcomes(report, mistake):
    if report.correct:
        return [("unseen", True)]
    named = [diagnosis["mistake"] for diagnosis in report.diagnoses]
    return [(mistake, named[:1] == [mistake]), ("others alone", not named or mistake in named)]


def trials(seed):
    """Counts of (what was tried, whether it went as it should)."""
    spec, rng, counts = homework(seed), random.Random(seed), Counter()
    problem, right = handcalc.load(spec), moments_of(spec)
    for sign in (1, -1):
        counts["right", handcalc.check(problem, written(right, 3, sign)).correct] += 1
    for moments in disturbed(right, rng):
        counts["disturbed", not handcalc.check(problem, written(moments, 4)).diagnoses] += 1
    for mistake in BY_CHANGED_PROBLEM + BY_TABLE:
        if moments := slipped(spec, mistake, rng):
            report = handcalc.check(problem, written(moments, 4, rng.choice([1, -1])))
            counts.update(outcomes(report, mistake))
    for mistake, make in SCRIPTS.items():
        if script := make(spec, rng):
            counts.update(outcomes(handcalc.check(*script), mistake))
    return counts


def main(problems):
    with ProcessPoolExecutor() as pool:
        counts = sum(pool.map(trials, range(problems)), Counter())

    def line(label, names, outcome):
        hits, cases = (
            sum(counts[name, each] for name in names for each in which)
            for which in ([outcome], [True, False])
        )
        print(f"{label:<44}{hits:>5} of {cases:<5}{hits / max(cases, 1):7.1%}")

    for mistake in EVERY_KIND:
        line(f"  {mistake}", [mistake], True)
    line("The right slip named first", EVERY_KIND, True)
    line("Only other slips named", ["others alone"], False)
    line("Right solutions marked wrong", ["right"], False)
    line("Disturbed answers given a named slip", ["disturbed"], False)
    print(f"Slips that left every answer right: {counts['unseen', True]}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
