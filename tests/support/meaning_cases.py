"""Structures whose pages the tests of meaning read, each solved once at full detail."""

from functools import cache

import handcalc
from tests.support.examples import problem as example
from tests.support.page_reader import TURNS, Page, number

CASES = {
    "mixed-beam": {
        "spans": [6, 5, 4],
        "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "pin"},
        "loads": [
            {"member": "AB", "linear": [4, 18]},
            {"member": "BC", "point": -35, "at": 2},
            {"member": "CD", "moment": 26, "at": 1.5, "direction": "clockwise"},
        ],
    },
    "pinned-bays": {
        "joints": {"A": [0, 0], "B": [6, 0], "C": [14, 0], "D": [0, 4], "E": [6, 4], "F": [14, 4]},
        "members": ["AD", "BE", "CF", "DE", "EF"],
        "supports": {"A": "pin", "B": "pin", "C": "pin"},
        "loads": [{"joint": "D", "point": 30, "direction": "right"}],
    },
    "backward-frame": {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, -1]},
        "members": ["BA", "CB", "DC"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [
            {"member": "CB", "point": 50, "at": 2},
            {"member": "BA", "udl": 7, "direction": "right"},
            {"joint": "C", "point": 40, "direction": "left"},
            {"joint": "B", "moment": 15, "direction": "anticlockwise"},
        ],
    },
}


class Worked:
    """A solution, its page, and its results as plain numbers with moments anticlockwise."""

    def __init__(self, problem, method=None, **options):
        self.problem = handcalc.load(problem) if isinstance(problem, dict) else problem
        self.solution = handcalc.solve(self.problem, method, detail="full", **options)
        self.page = Page(self.solution)
        self.turn = TURNS[self.solution.sign]

    def quantity(self, name):
        return number(self.solution.quantities[name])

    def end_moment(self, end):
        return self.turn * number(self.solution.end_moments[str(end)])

    def shift(self, joint):
        moved = self.solution.displacements[joint]
        return complex(number(moved["x"]), number(moved["y"]))

    def rotation(self, joint):
        return self.turn * number(self.solution.displacements[joint]["rotation"])

    def reaction(self, joint):
        parts = self.solution.reactions[joint]
        return complex(number(parts["x"]), number(parts["y"]))


@cache
def problem_of(name):
    return handcalc.load(CASES[name]) if name in CASES else example(name)


@cache
def worked(name, method=None, **options):
    return Worked(problem_of(name), method, **options)
