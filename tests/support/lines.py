"""Checks each printed line from the JSON alone, as another program would, with Python's own arithmetic."""

import ast
import math
import operator
from decimal import Decimal
from functools import reduce

import numpy

OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
GAUSS = [
    (float(1 + at) / 2, float(w) / 2) for at, w in zip(*numpy.polynomial.legendre.leggauss(12), strict=True)
]


def calculate(source, names):
    """The value, and what it would be if nothing in it cancelled."""
    return _calculate(ast.parse(source, mode="eval").body, names)


def _calculate(node, names):
    match node:
        case ast.Constant(number):
            return number, abs(number)
        case ast.Name("pi"):
            return math.pi, math.pi
        case ast.Name(name):
            value = calculate(names[name], names)[0] if isinstance(names[name], str) else names[name]
            return value, abs(value)
        case ast.UnaryOp(ast.USub(), inner):
            value, size = _calculate(inner, names)
            return -value, size
        case ast.BinOp(left, sign, right):
            (a, size_a), (b, size_b) = _calculate(left, names), _calculate(right, names)
            apply = OPERATORS[type(sign)]
            if isinstance(sign, ast.Add | ast.Sub):
                return apply(a, b), size_a + size_b
            return apply(a, b), apply(
                size_a, size_b if isinstance(sign, ast.Mult) else b if isinstance(sign, ast.Pow) else abs(b)
            )
        case ast.Call(ast.Name("sqrt"), [inner]):
            root = math.sqrt(_calculate(inner, names)[0])
            return root, root
        case ast.Call(ast.Name("integrate"), [integrand, ast.Tuple([ast.Name(x), lower, upper])]):
            a, b = _calculate(lower, names)[0], _calculate(upper, names)[0]
            area = (b - a) * sum(w * _calculate(integrand, names | {x: a + (b - a) * s})[0] for s, w in GAUSS)
            return area, abs(area)
    raise AssertionError(f"not plain arithmetic: {ast.dump(node)}")


def blocks_of(data, kind):
    """Equations include those that stand in a sentence or a cell."""
    blocks = (block for step in data["steps"] for block in step["blocks"])
    return [each for block in blocks for each in (block, *block.get("equations", ())) if each["type"] == kind]


def table_totals(data):
    """The sizes in the last rows of distribution tables, which are rounded to a place and not to figures."""
    rows = (table["rows"][-1] for table in blocks_of(data, "table") if table["groups"])
    cells = (
        cell.lstrip("−") for label, *cells in rows if label.startswith(("Total", "Held +")) for cell in cells
    )
    return {cell for cell in cells if "." in cell}


def rounding_in(source, names, fewest, totals=()):
    """The most that a side can be out, if each number of `fewest` figures or more is rounded in its last."""

    def slack(node):
        match node:
            case ast.Constant():
                printed = source[node.col_offset : node.end_col_offset]
                _, digits, last = Decimal(printed).as_tuple()
                if printed in totals:  # a joint's odd unit may have gone to it
                    return 10.0**last
                if last == 0 and len(digits) > 5:  # the zeros of 123500 hold places
                    last = len(digits) - max(len("".join(map(str, digits)).rstrip("0")), 4)
                return 0.5 * 10.0**last if len(digits) >= fewest else 0
            case ast.UnaryOp(_, inner):
                return slack(inner)
            case ast.BinOp(left, ast.Add() | ast.Sub(), right):
                return slack(left) + slack(right)
            case ast.BinOp(left, sign, right):
                a, b = (abs(_calculate(each, names)[0]) for each in (left, right))
                more = -slack(right) if isinstance(sign, ast.Div) else slack(right)
                apply = OPERATORS[type(sign)]
                return abs(apply(a + slack(left), b + more) - apply(a, b))
            case ast.Call(ast.Name("sqrt"), [inner]):
                under = _calculate(inner, names)[0]
                return math.sqrt(under + slack(inner)) - math.sqrt(under)
            case ast.Call(ast.Name("integrate"), [integrand, ast.Tuple([ast.Name(x), lower, upper])]):
                a, b = _calculate(lower, names)[0], _calculate(upper, names)[0]
                inside = ast.get_source_segment(source, integrand)
                at = [(names | {x: a + (b - a) * share}, weight) for share, weight in GAUSS]
                ends = ((upper, b), (lower, a))
                moved = sum(slack(end) * abs(calculate(inside, names | {x: to})[0]) for end, to in ends)
                return moved + abs(b - a) * sum(w * rounding_in(inside, each, fewest) for each, w in at)
        return 0

    return 1.001 * slack(ast.parse(source, mode="eval").body)


def false_lines(data, samples, fewest=4):
    """The equations whose sides differ by more than the rounding of their printed digits explains."""
    base = {"pi": math.pi} | {str(name): float(value) for name, value in samples.items()}
    wrong, totals = [], table_totals(data)
    for block in (line for line in blocks_of(data, "equation") if not line.get("general")):
        names = base | block["where"]
        sides = block["sides"][: -1 if block["approximate"] else None]
        values, sizes = zip(*(calculate(side, names) for side in sides), strict=True)
        slack = [rounding_in(side, names, fewest, totals) + 1e-9 * max(sizes) + 1e-12 for side in sides]
        if _disagree(values, slack):
            wrong.append((block["text"], values))
    for block in blocks_of(data, "matrix-equation"):
        wrong += _false_matrices(block["parts"], base | block["where"], fewest)
    return wrong


def _disagree(values, slack):
    ranges = list(zip(values, slack, strict=True))
    return any(numpy.any(a - out_a > b + out_b) for a, out_a in ranges for b, out_b in ranges)


def _false_matrices(parts, names, fewest):
    def factor(part, entry_of):
        if part["type"] == "formula":
            return numpy.array(entry_of(part["expression"]))
        return numpy.array([[entry_of(entry) for entry in row] for row in part["rows"]])

    def sides(entry_of, minus=1.0):
        found, terms = [], [[numpy.array(1.0)]]
        for part in [*parts, {"type": "sign", "sign": "="}]:
            if part["type"] != "sign":
                terms[-1].append(factor(part, entry_of))
            elif part["sign"] == "=":
                found.append(sum(reduce(numpy.dot, term) for term in terms if term[1:]))
                terms = [[numpy.array(1.0)]]
            else:
                terms.append([numpy.array(minus if part["sign"] == "-" else 1.0)])
        return found

    values = sides(lambda entry: calculate(entry, names)[0], minus=-1.0)
    sizes = sides(lambda entry: abs(calculate(entry, names)[0]))
    largest = sides(lambda entry: abs(calculate(entry, names)[0]) + rounding_in(entry, names, fewest))
    slack = [most - size + 1e-9 * size.max() + 1e-12 for most, size in zip(largest, sizes, strict=True)]
    return [(parts, values)] if _disagree(values, slack) else []
