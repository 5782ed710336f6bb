"""Reads a problem, whose `method` may be any in the list of methods."""

from functools import partial

from handcalc.methods import NAMES
from handcalc.reading import problem

read_problem = partial(problem.read_problem, methods=NAMES)
read_problem_text = partial(problem.read_problem_text, methods=NAMES)
