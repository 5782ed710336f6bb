"""Formulas in Python syntax, with the digits that the page shows.

A root is `sqrt(x)` and an integral is `integrate(f, (x, a, b))`, as SymPy has them.
"""

from handcalc.trace.formula import (
    Blank,
    Bracket,
    Formula,
    Fraction,
    Integral,
    Negative,
    Number,
    Power,
    Product,
    Root,
    Sum,
    Symbol,
)


def python_of(formula: Formula) -> str:
    match formula:
        case Blank():
            return "None"
        case Number():
            return formula.digits + (f"e{formula.power_of_ten}" if formula.power_of_ten else "")
        case Symbol(name):
            return name
        case Bracket(inner):
            return f"({python_of(inner)})"
        case Negative(inner):
            return f"-{_operand(inner, Sum)}"
        case Sum(terms):
            return python_of(terms[0]) + "".join(map(_later_term, terms[1:]))
        case Product(factors):
            return "*".join(_operand(factor, Sum, Negative, Fraction) for factor in factors)
        case Fraction(top, bottom):
            return f"{_operand(top, Sum)}/{_operand(bottom, Sum, Negative, Product, Fraction)}"
        case Power(base, exponent):
            return f"{_operand(base, Sum, Negative, Product, Fraction, Power)}**{exponent}"
        case Root(inner):
            return f"sqrt({python_of(inner)})"
        case Integral(integrand, variable, lower, upper):
            limits = ", ".join(map(python_of, (variable, lower, upper)))
            return f"integrate({python_of(integrand)}, ({limits}))"
    raise TypeError(formula)


def _later_term(term: Formula) -> str:
    return f" - {_operand(term.inner, Sum)}" if isinstance(term, Negative) else f" + {python_of(term)}"


def _operand(formula: Formula, *looser: type[Formula]) -> str:
    """In brackets if it binds more loosely than the operator beside it."""
    return f"({python_of(formula)})" if isinstance(formula, looser) else python_of(formula)
