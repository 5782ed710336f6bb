"""The few functions that the command line and other programs call."""

import os
from collections.abc import Collection, Mapping
from typing import Any

from handcalc.engines import options_from, run
from handcalc.model.problem import Problem
from handcalc.reading.problem import read_problem
from handcalc.solution import Solution

Source = str | os.PathLike[str] | Mapping[Any, Any]


def load(source: Source, given: Mapping[str, object] | None = None) -> Problem:
    """Reads a problem file, or a mapping of the same shape. `given` adds to or overrides its own."""
    return read_problem(source, given)


def solve(
    problem: Problem | Source,
    method: str | None = None,
    *,
    sign: str | None = None,
    shortcuts: str | Collection[str] = "all",
    decimals: int | None = None,
    fractions: bool = False,
    moment_side: str = "tension",
    order: str = "simultaneous",
    cycles: int | None = None,
    stiffness: str = "absolute",
) -> Solution:
    """Works the problem by one method. The options are those of `handcalc solve`."""
    problem = problem if isinstance(problem, Problem) else load(problem)
    method = method or "slope-deflection"
    options = options_from(
        sign or "clockwise",
        shortcuts,
        decimals,
        fractions,
        moment_side,
        order=order,
        cycles=cycles,
        stiffness=stiffness,
    )
    return Solution(problem, method, options.style.sign, run(problem, method, options))
