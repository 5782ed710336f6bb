"""What rules need from a problem: the places of their names, and the terms of its loads."""

from collections.abc import Iterable

from handcalc.algebra import Expr, S
from handcalc.mechanics.statics import forces
from handcalc.model import Problem
from handcalc.model.problem import once_per_problem
from handcalc.trace.formula import Symbol
from handcalc.trace.rules import Term, constant


def load_shares(terms: Iterable[forces.Term], times: Expr = S.One) -> list[Term]:
    """The terms of a rule, for the components, moments or work of loads."""
    return [
        Term(
            constant(term.value * times),
            "couple" if term.is_couple else "load",
            term.load,
            term.multiplier if term.arm else None,
        )
        for term in terms
    ]


def locate(problem: Problem, name: Symbol) -> tuple[str, str]:
    """The place and the end that a name's subscript opens with."""
    return _places(problem).get(name.subscript.partition(",")[0], ("all", ""))


@once_per_problem
def _places(problem: Problem) -> dict[str, tuple[str, str]]:
    ends = {problem.label(end): (str(m.key), str(end)) for m in problem.members for end in m.ends}
    return ends | {joint: (joint, "") for joint in problem.joints}
