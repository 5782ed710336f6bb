"""The value of `distributed`: a polynomial in x, such as `2x^2` or `w(1 - x^2/L^2)`."""

import re
from dataclasses import replace

from handcalc.algebra import Expr, Poly, symbol, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.reading.document.shapes import items_of, scalar_of
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.reading.loads.entry import Entry
from handcalc.reading.quantities.arithmetic import Quantity
from handcalc.reading.quantities.dimensions import INTENSITY
from handcalc.reading.quantities.parser import evaluate
from handcalc.reading.quantities.symbol_table import SymbolTable
from handcalc.reading.quantities.tokens import Token
from handcalc.reading.quantities.units import UNITS

_HIGHEST_POWER = 6
_X = symbol("x")


def read_coefficients(entry: Entry, length: Expr) -> tuple[Expr, ...]:
    """Lowest power first."""
    node = scalar_of(entry.fields["distributed"], "'distributed'")
    quantity = _formula(node, entry.context.symbol_table)
    if not quantity.value.is_polynomial(_X):
        mend = "Use whole powers of x, as in 3 + 2x^2, with no x in a divisor or under a root."
        raise node.refusal(f"{quoted(node.text)} is not a polynomial in x.", mend)
    coefficients = tuple(tidy(count) for count in reversed(Poly(quantity.value, _X).all_coeffs()))
    if (degree := len(coefficients) - 1) > _HIGHEST_POWER:
        cause = f"{quoted(node.text)} has x to the power {degree}, and a load may go up to {_HIGHEST_POWER}."
        raise node.refusal(cause, "Check the exponent.")
    # Each term at the far end is an intensity, by which its symbols get a size for the drawings.
    for power, count in enumerate(coefficients):
        entry.context.accept(replace(quantity, value=count * length**power), node, INTENSITY, "'distributed'")
    return coefficients


def read_uniform(entry: Entry) -> Expr:
    """An x in a load that is the same all along was probably meant as the distance."""
    node, table = scalar_of(entry.fields[entry.kind], f"'{entry.kind}'"), entry.context.symbol_table
    refuse_undeclared_x(entry)
    size = entry.size(INTENSITY)
    if "x" in table.names and _holds_x(node, table):
        written, varying = quoted(f"{entry.kind}: {node.text}"), quoted(f"distributed: {node.text}")
        entry.context.warnings.append(
            f"{written} is read as a uniform load, in which x is a constant. If x is the distance along "
            f"the member, write {varying}, and take x out of 'symbols' and 'given'."
        )
    return size


def refuse_undeclared_x(entry: Entry) -> None:
    table = entry.context.symbol_table
    for node in () if "x" in table.names else items_of(entry.fields[entry.kind]):
        if not isinstance(node, Scalar):
            continue
        try:
            table.tokens(node)  # as in 2 x 10^3
        except HandcalcError:
            if _holds_x(node, table):
                cause = f"{quoted(node.text)} has x in it, which is not a declared symbol."
                varying = quoted(f"distributed: {node.text}")
                mend = f"For a load that varies with the distance x, write {varying}. To multiply, write *."
                raise node.refusal(cause, mend) from None


def _holds_x(node: Scalar, table: SymbolTable) -> bool:
    try:
        return Token("symbol", "x") in table.tokens(node, also="x")
    except HandcalcError:
        # Other letters may be undeclared too, as in w*x/L.
        return bool(re.search(r"(?<![^\W\d])x(?!\s*10|\w)", node.text))


def _formula(node: Scalar, table: SymbolTable) -> Quantity:
    if "x" in table.names:
        cause = (
            "In 'distributed', x is the distance along the member, but x is also a symbol of this problem."
        )
        raise node.refusal(cause, "Take x out of 'symbols', 'given' and 'vary', or rename it there.")
    tokens, own = table.tokens(node, also="x"), table.system.length.name
    for unit in (UNITS[token.text] for token in tokens if token.kind == "unit"):
        if unit.dimension.length and unit.name != own:
            cause = f"{quoted(node.text)} has the unit {unit.name}, so it is not clear that x is in {own}."
            raise node.refusal(cause, f"Write the load per {own}, or change the problem's 'units'.")
    # A unit follows only a plain number, which x must be in `2x^2 kN/m`.
    ends_in_unit = bool(tokens) and tokens[-1].kind == "unit"
    meanings = {token.text: table.meaning(token.text) for token in tokens if token.kind == "symbol"}
    try:
        return evaluate(tokens, table.system, meanings | {"x": Quantity(_X, open=not ends_in_unit)})
    except HandcalcError as error:
        raise node.refusal(f"Cannot read {quoted(node.text)}: {error.cause}.", error.mend) from None
