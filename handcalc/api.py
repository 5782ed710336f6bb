"""The few functions that the command line and other programs call."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

from handcalc.basics.choices import tolerance_in
from handcalc.documents.choosing import choose_method
from handcalc.documents.notebook import shown
from handcalc.documents.problems import read_problem
from handcalc.documents.solution import Solution
from handcalc.documents.solving import options_from, run, sharing_figures
from handcalc.methods import METHODS
from handcalc.model import Problem
from handcalc.reading.document.sources import Source
from handcalc.reading.loads.combinations import combined

if TYPE_CHECKING:
    from handcalc.reading.answers import Answers
    from handcalc.tutor.comparison import Comparison
    from handcalc.tutor.influence.document import Influence
    from handcalc.tutor.marking import Report

Places = str | float | Collection[str | float]


def load(
    source: Source, given: Mapping[str, object] | None = None, combination: str | None = None
) -> Problem:
    """Reads a problem file, or a mapping of the same shape. `given` adds to or overrides its own."""
    return shown(combined(read_problem(source, given), combination))


def _loaded(problem: Problem | Source, combination: str | None) -> Problem:
    if not isinstance(problem, Problem):
        return load(problem, combination=combination)
    return problem if combination is None else combined(problem, combination)


def solve(
    problem: Problem | Source,
    method: str | None = None,
    *,
    combination: str | None = None,
    style: Source | None = None,
    sign: str | None = None,
    shortcuts: str | Collection[str] | None = None,
    decimals: int | None = None,
    fractions: bool | None = None,
    moment_side: str | None = None,
    order: str | None = None,
    cycles: int | None = None,
    stiffness: str | None = None,
    assembly: str | None = None,
    redundants: str | Collection[str] | None = None,
    form: str | None = None,
    at: Places | None = None,
    deflection: Places | None = None,
    by: str | None = None,
    bars: str | Collection[str] | None = None,
    detail: str | None = None,
    **others: object,
) -> Solution:
    """Works the problem by one method. The options are those of `handcalc solve`."""
    problem = _loaded(problem, combination)
    asked = dict(
        others,
        sign=sign,
        shortcuts=shortcuts,
        decimals=decimals,
        fractions=fractions,
        moment_side=moment_side,
        order=order,
        cycles=cycles,
        stiffness=stiffness,
        assembly=assembly,
        redundants=redundants,
        form=form,
        at=at,
        deflection=deflection,
        by=by,
        bars=bars,
        detail=detail,
    )
    chosen = choose_method(problem, method, asked)
    options = options_from(chosen.sign, style, **asked)
    if problem.ask.influence:
        from handcalc.tutor.influence.document import SolutionWithLines

        options = sharing_figures(options)
        return SolutionWithLines(problem, chosen.name, options, run(problem, chosen.name, options))
    return Solution(problem, chosen.name, options, run(problem, chosen.name, options))


def compare(
    problem: Problem | Source,
    methods: str | Collection[str] | None = None,
    *,
    combination: str | None = None,
    **options: Any,
) -> "Comparison":
    """Works the problem by these methods, or all, in one sign convention.

    The options are those of `solve`.
    """
    from handcalc.tutor.comparison import Comparison

    problem = _loaded(problem, combination)
    names = (
        [methods]
        if isinstance(methods, str)
        else list(methods or (each.name for each in METHODS if each.elastic))
    )
    names = [choose_method(problem, name, {}).name for name in names]
    return Comparison(problem, names, options_from("clockwise", **options))


def influence(
    problem: Problem | Source,
    quantity: str,
    *,
    at: str | float | None = None,
    load_at: Places | None = None,
    path: str | Collection[str] | None = None,
    combination: str | None = None,
    style: Source | None = None,
    sign: str | None = None,
    decimals: int | None = None,
    fractions: bool | None = None,
    moment_side: str | None = None,
    detail: str | None = None,
) -> "Influence":
    """Works the influence line of `R_B`, `N_GH`, or `moment` or `shear` `at` a place, and its moving loads.

    With no place, `moment` and `shear` give the envelope.
    """
    from handcalc.tutor.influence.asking import asked_line
    from handcalc.tutor.influence.document import influence_of

    options = options_from(
        "clockwise",
        style,
        sign=sign,
        decimals=decimals,
        fractions=fractions,
        moment_side=moment_side,
        detail=detail,
    )
    return influence_of(_loaded(problem, combination), asked_line(quantity, at, load_at, path), options)


def check(
    problem: Problem | Source,
    answers: "Source | Answers",
    method: str | None = None,
    *,
    combination: str | None = None,
    tolerance: float | str | None = None,
    hint: bool = False,
    style: Source | None = None,
    redundants: str | Collection[str] | None = None,
) -> "Report":
    """Marks a file, typed working, or a mapping of names to values. `tolerance` is a share: 0.02 or "2%"."""
    from handcalc.reading.answers import read_answers
    from handcalc.tutor.marking import Report
    from handcalc.tutor.marking.reference import Reference

    problem = _loaded(problem, combination)
    written, share = read_answers(answers), tolerance_in(tolerance)
    reference = Reference(problem, method, style, redundants or written.redundants)
    if problem.moving or problem.ask.influence:
        from handcalc.tutor.marking.influence import report_with_lines

        return report_with_lines(reference, written, share, hint)
    return Report(reference, written, share, hint)
