"""What rules need from a problem: the places of their names, and the terms of its loads."""

from collections.abc import Iterable, Mapping

from handcalc.algebra import Expr, Key, Linear, S
from handcalc.mechanics.statics import forces
from handcalc.model import End, Problem
from handcalc.model.loads import JointLoad
from handcalc.model.problem import once_per_problem
from handcalc.trace.formula import Symbol
from handcalc.trace.rules import Role, Term, constant, scaled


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


def work_shares(terms: Iterable[forces.Term], times: Expr, overhangs: Mapping[End, Symbol]) -> list[Term]:
    """As `load_shares`, but the couple that an overhang puts on its joint is that overhang's moment."""
    shares = []
    for term in terms:
        root = term.load.root if isinstance(term.load, JointLoad) else None
        if root and (moment := overhangs.get(root)) and moment.value != 0:
            shares.append(Term(constant(term.value * times / moment.value) * moment, "end-moment"))
        else:
            shares += load_shares([term], times)
    return shares


def multiples_of(counted: Iterable[tuple[Expr, Symbol]], role: Role = "") -> list[Term]:
    """Each quantity times its count, even where the quantity is zero."""
    return [Term(scaled(count, name), role) for count, name in counted if count != 0]


def movement_terms(movement: Linear[Key], names: Mapping[Key, Symbol]) -> list[Term]:
    given = [Term(constant(movement.constant), "movement")] if movement.constant != 0 else []
    return [*multiples_of((count, names[key]) for key, count in movement.terms.items()), *given]


def mean_terms(problem: Problem, key: End, start: Symbol) -> list[Term]:
    """A member's mean tension, from that at its start."""
    shares = forces.lever_shares(problem, key, problem.along(key))
    return [Term(start, "axial"), *load_shares(shares, S.NegativeOne)]


def locate(problem: Problem, name: Symbol) -> tuple[str, str]:
    """The place and the end that a name's subscript opens with."""
    return _places(problem).get(name.subscript.partition(",")[0], ("all", ""))


@once_per_problem
def _places(problem: Problem) -> dict[str, tuple[str, str]]:
    ends = {problem.label(end): (str(m.key), str(end)) for m in problem.members for end in m.ends}
    return ends | {joint: (joint, "") for joint in problem.joints}
