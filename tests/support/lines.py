"""Checks each printed line from the JSON alone, as another program would, with Python's own arithmetic."""

import ast
import math
import operator
from functools import reduce

import numpy

OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
GAUSS = [(0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18)]


def calculate(source, names):
    """The value, and what it would be if nothing in it cancelled."""
    return _calculate(ast.parse(source, mode="eval").body, names)


def _calculate(node, names):
    match node:
        case ast.Constant(number):
            return number, abs(number)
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


def false_lines(data, samples, tolerance=2e-4):
    """The equations whose sides differ by more than their printed digits explain."""
    base = {"pi": math.pi} | {str(name): float(value) for name, value in samples.items()}
    wrong = []
    for block in blocks_of(data, "equation"):
        names = base | block["where"]
        sides = [calculate(side, names) for side in block["sides"][: -1 if block["approximate"] else None]]
        values = [value for value, _ in sides]
        if max(values) - min(values) > tolerance * max(size for _, size in sides) + 1e-12:
            wrong.append((block["text"], values))
    for block in blocks_of(data, "matrix-equation"):
        names = base | block["where"]
        wrong += _false_matrices(block["parts"], names, tolerance)
    return wrong


def _false_matrices(parts, names, tolerance):

    def factor(part, which):
        if part["type"] == "formula":
            return numpy.array(calculate(part["expression"], names)[which])
        return numpy.array([[calculate(entry, names)[which] for entry in row] for row in part["rows"]])

    def sides(which):
        found, terms = [], [[numpy.array(1.0)]]
        for part in [*parts, {"type": "sign", "sign": "="}]:
            if part["type"] != "sign":
                terms[-1].append(factor(part, which))
            elif part["sign"] == "=":
                found.append(sum(reduce(numpy.dot, term) for term in terms if term[1:]))
                terms = [[numpy.array(1.0)]]
            else:
                terms.append([numpy.array(-1.0 if part["sign"] == "-" and not which else 1.0)])
        return found

    values, size = sides(0), max(side.max() for side in sides(1))
    return [(parts, values)] if any(abs(side - values[0]).max() > tolerance * size for side in values) else []
