"""Formulas in Python syntax, with the digits that the page shows.

A root is `sqrt(x)`, an integral is `integrate(f, (x, a, b))` and ⟨x − a⟩² is
`SingularityFunction(x - a, 0, 2)`, as SymPy has them.
"""

from handcalc.trace import formula as tree
from handcalc.trace.formula import Formula

_LOOSEST_FIRST = (tree.Sum, tree.Negative, tree.Fraction, tree.Product, tree.Power)


def python_of(formula: Formula) -> str:
    match formula:
        case tree.Blank():
            return "None"
        case tree.Number():
            return formula.digits + (f"e{formula.power_of_ten}" if formula.power_of_ten else "")
        case tree.Symbol(name):
            return name
        case tree.Bracket(inner):
            return f"({python_of(inner)})"
        case tree.Angled(inner):
            return f"SingularityFunction({python_of(inner)}, 0, 1)"
        case tree.Power(tree.Angled(inner), exponent):
            return f"SingularityFunction({python_of(inner)}, 0, {exponent})"
        case tree.Negative(inner):
            return f"-{_operand(inner)}"
        case tree.Sum(terms):
            return python_of(terms[0]) + "".join(map(_later_term, terms[1:]))
        case tree.Product(factors):
            return "*".join(_operand(factor, tree.Fraction) for factor in factors)
        case tree.Fraction(top, bottom):
            return f"{_operand(top)}/{_operand(bottom, tree.Product)}"
        case tree.Power(base, exponent):
            return f"{_operand(base, tree.Power)}**{exponent}"
        case tree.Root(inner):
            return f"sqrt({python_of(inner)})"
        case tree.Integral(integrand, variable, lower, upper):
            limits = ", ".join(map(python_of, (variable, lower, upper)))
            return f"integrate({python_of(integrand)}, ({limits}))"
    raise TypeError(formula)


def _later_term(term: Formula) -> str:
    return f" - {_operand(term.inner)}" if isinstance(term, tree.Negative) else f" + {python_of(term)}"


def _operand(formula: Formula, tightest: type[Formula] = tree.Sum) -> str:
    """In brackets if it binds no more tightly than `tightest`."""
    looser = _LOOSEST_FIRST[: _LOOSEST_FIRST.index(tightest) + 1]
    return f"({python_of(formula)})" if isinstance(formula, looser) else python_of(formula)
