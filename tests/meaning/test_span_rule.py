"""The rule for the moment inside a span names the end from which it holds."""

import re

import pytest

import handcalc


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("span", ["AB", "BA"])
def test_the_rule_gives_the_sagging_at_the_end_that_it_names(span, sign):
    problem = {
        "joints": {"A": [0, 0], "B": [6, 0]},
        "members": {span: {"EI": 1}},
        "supports": {"A": "fixed", "B": "fixed"},
        "loads": [{"member": span, "udl": 10}],
    }
    solution = handcalc.solve(problem, "slope-deflection", sign=sign)
    words = " ".join(solution.to_text().split())
    named, minus = re.search(r"from the (\w+) end i of a span ij, the moment is (−?)M_ij", words).groups()
    end = {"left": "AB", "right": "BA"}[named]
    assert float(solution.quantities[f"M_{end}"]) * (-1 if minus else 1) == pytest.approx(-30)
