"""How well `check` names slips: python -m tests.study.marking [PROBLEMS]"""

import random
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import handcalc
from tests.study.students import changed_problem, faulty_table, homework, moments_of

BY_CHANGED_PROBLEM = [
    "fem-sign", "fem-formula", "fem-swapped", "load-omitted", "rigidity-ignored", "overhang-moment",
    "joint-moment-sign", "chord-rotation-sign", "sway-ignored", "units",
]  # fmt: skip
BY_TABLE = ["fem-not-modified", "stiffness-far-end", "carry-over", "balance-sign", "stopped-early"]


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
            first = [diagnosis["mistake"] for diagnosis in report.diagnoses[:1]]
            counts[("unseen", True) if report.correct else (mistake, first == [mistake])] += 1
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

    for mistake in BY_CHANGED_PROBLEM + BY_TABLE:
        line(f"  {mistake}", [mistake], True)
    line("The right slip named first", BY_CHANGED_PROBLEM + BY_TABLE, True)
    line("Right solutions marked wrong", ["right"], False)
    line("Disturbed answers given a named slip", ["disturbed"], False)
    print(f"Slips that left every answer right: {counts['unseen', True]}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 150)
