"""Simultaneous equations, followed from the printed page alone."""

import re

import numpy
import pytest

import handcalc
from tests.support.examples import solved
from tests.support.lines import blocks_of, calculate, false_lines

MADE = re.compile(r"\((\d+)\) ([+−]) (?:(.+) × )?\((\d+)\)")


def keyed(text):
    return calculate(text.replace("−", "-").lstrip("+") or "0", {})[0]


def row_of(line, unknowns):
    """The coefficients of an equation, then its right side."""
    left, right = line["sides"]
    units = ({"EI": 1} | {name: int(name == chosen) for name in unknowns} for chosen in unknowns)
    return numpy.array([*(calculate(left, names)[0] for names in units), keyed(right)])


@pytest.mark.parametrize("name", ["overhang-beam", "sloping-leg-frame", "gable-frame", "two-storey-frame"])
def test_each_new_equation_is_made_as_it_says(name):
    solution = solved(name, "slope-deflection")
    unknowns, data = solution.unknowns, solution.to_dict()
    own = {"steps": [step for step in data["steps"] if step["kind"] in ("equilibrium", "solution")]}
    lines = [line for line in blocks_of(own, "equation") if line["tag"]]
    rows = {line["tag"]: row_of(line, unknowns) for line in lines}
    recipes = {line["tag"]: line["lead"] for line in lines[len(unknowns) :]}
    for table in blocks_of(own, "table"):
        for made, *cells, tag in table["rows"]:
            rows[tag.strip("()")] = numpy.array([0] * (len(unknowns) + 1 - len(cells)) + [*map(keyed, cells)])
            recipes[tag.strip("()")] = made
    assert len(recipes) >= len(unknowns) - 1
    for tag, recipe in recipes.items():
        target, sign, multiplier, pivot = MADE.fullmatch(recipe).groups()
        added = keyed(sign + (multiplier or "1").strip("[]")) * rows[pivot]
        assert numpy.all(abs(rows[target] + added - rows[tag]) <= 2e-3 * (abs(rows[target]) + abs(added)))
    assert numpy.count_nonzero(rows[[*recipes][-1]][:-1]) == 1


def test_beyond_six_a_calculator_is_named_and_every_unknown_is_substituted_back():
    joints = "ABCDEFGHI"
    spec = {"spans": [4, 5, 6, 4, 7, 3, 5, 6], "loads": [{"member": "DE", "udl": 12}]}
    spec["supports"] = dict.fromkeys(joints, "roller") | {"A": "fixed", "I": "fixed"}
    solution = handcalc.solve(spec, "slope-deflection")
    assert "A calculator solves the seven equations" in solution.to_text()
    lines = blocks_of(solution.to_dict(), "equation")
    checks = " ".join(line["sides"][0] for line in lines if line["lead"].startswith("Equation"))
    for line in (line for line in lines if line["finds"] in solution.unknowns):
        assert line["sides"][-1].lstrip("-") in checks
    assert false_lines(solution.to_dict(), {"EI": 1}) == []
