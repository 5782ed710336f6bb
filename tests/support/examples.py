"""The shipped examples, each solved once for all the tests that read it."""

from functools import cache

import handcalc
from handcalc.basics.examples import examples
from handcalc.methods import METHODS

NAMES = list(examples())


@cache
def problem(name):
    return handcalc.load(examples()[name])


@cache
def solved(name, method=None, **options):
    return handcalc.solve(problem(name), method, **options)


def refused_by(name):
    case = problem(name)
    if case.hanging_cable:
        return [method.name for method in METHODS if not method.takes_hanging_cables]
    arch = not case.is_plain and not case.is_grid
    return ["moment-distribution"] * (case.stretches or not case.is_plain) + [
        "reduced-stiffness",
        "stiffness",
    ] * arch


def printed_lines(solution):
    """Each equation as the terminal prints it."""
    steps = solution.to_dict()["steps"]
    blocks = [block for step in steps for block in step["blocks"]]
    lines = (line for block in blocks for line in (block, *block.get("equations", ())))
    return [line["text"] for line in lines if line["type"] == "equation"]


def numbers(solution, *names):
    """Named quantities, with a symbolic EI taken as 1."""
    values = (solution.quantities[name] for name in names)
    return [float(value.subs(dict.fromkeys(value.free_symbols, 1))) for value in values]
