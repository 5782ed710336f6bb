"""A quantity looks the same wherever it stands, and is seldom longer than five figures."""

import re
from collections import defaultdict

import pytest

import handcalc
from handcalc.methods import method_named
from tests.support.examples import NAMES, problem, solved
from tests.support.lines import blocks_of

METHODS = ["slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness", "force"]
NUMBER = re.compile(r"\d+(?:\.\d+)?")


def figures_of(number):
    """The zeros of 80000 only hold places."""
    return len((number if "." in number else number.rstrip("0")).replace(".", "").lstrip("0"))


def most_figures(solution):
    return max(map(figures_of, NUMBER.findall(solution.to_text())))


def printed_values(solution):
    """By name, from the answer and from each line that finds one."""
    values, data = defaultdict(set), solution.to_dict()
    for line in blocks_of(data, "equation"):
        if line["finds"] == line["sides"][0] and re.fullmatch(r"-?[\d.]+", line["sides"][-1]):
            values[line["finds"]].add(line["sides"][-1])
    [answer] = (step for step in data["steps"] if step["kind"] == "answer")
    for row in answer["blocks"][0]["rows"]:
        for name, size in re.findall(r"^(\w+) = (−?[\d.]+)(?: \([TC]\))?$", "\n".join(row), re.M):
            values[name].add(size.replace("−", "-"))
    # Each span has its own x, and each element its own f_1.
    return {name: sizes for name, sizes in values.items() if not re.fullmatch(r"x|f_\d", name)}


def taken_by(method):
    return [name for name in NAMES if method_named(method).applies(problem(name))]


@pytest.mark.parametrize("method", METHODS)
def test_a_name_has_one_printed_value(method):
    found = {name: printed_values(solved(name, method)) for name in taken_by(method)}
    assert sum(map(len, found.values())) > 300
    twice = [(name, *each) for name, values in found.items() for each in values.items() if len(each[1]) > 1]
    assert twice == []


def test_nine_solutions_in_ten_keep_to_five_figures():
    solutions = [solved(name, method) for method in METHODS for name in taken_by(method)]
    assert sum(most_figures(each) <= 5 for each in solutions) >= 0.9 * len(solutions)


def test_cancellation_gives_the_whole_solution_another_figure():
    """The two spans' fixed-end moments nearly balance, and what is left of them turns the joint."""
    loads = [{"member": "AB", "udl": 10}, {"member": "BC", "udl": "10.1"}]
    beam = {"spans": [7, 7], "supports": {"A": "fixed", "B": "roller", "C": "fixed"}}
    assert "40.83 " in handcalc.solve(beam | {"loads": loads[:1]}).to_text().replace("\n", " ")
    assert "40.833" in handcalc.solve(beam | {"loads": loads}).to_text()
