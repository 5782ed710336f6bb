"""Polynomials along a span, written term by term."""

from handcalc.algebra import Expr, Linear, Poly, S, solve_system, symbol
from handcalc.sheet import Sheet
from handcalc.trace.formula import ZERO, Formula, Integral, product, total
from handcalc.trace.symbols import declared

x, L, EI = map(symbol, ("x", "L", "EI"))


def written(sheet: Sheet, polynomial: Expr) -> Formula:
    terms = reversed(Poly(polynomial.expand(), x).terms())
    return total(
        sheet.notation.multiple(count, declared("x") ** n if n else product([]))
        for (n,), count in terms
        if count != 0
    )


def over_span(*factors: Formula) -> Formula:
    return Integral(product(factors), declared("x"), ZERO, declared("L"))


def end_values(curve: Expr) -> list[Expr]:
    """The deflection and slope at one end, and then at the other."""
    return [each.subs(x, place) for place in (S.Zero, L) for each in (curve, curve.diff(x))]


def shape_functions() -> list[Expr]:
    """The cubics that have one of the four end values 1, and the others 0."""
    powers = range(4)
    columns = [end_values(x**power) for power in powers]
    shapes = []
    for unit in powers:
        rows = [
            Linear({n: columns[n][i] for n in powers if columns[n][i] != 0}, -S(int(i == unit)))
            for i in powers
        ]
        shapes.append(sum(count * x**n for n, count in solve_system(rows, powers).items()))
    return shapes
