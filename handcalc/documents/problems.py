"""Reads a problem, whose `method` may be any in the list of methods."""

from functools import partial

from handcalc.methods import SPELLINGS
from handcalc.reading import problem

_NAMES = {word: method.name for word, method in SPELLINGS.items()}

read_problem = partial(problem.read_problem, methods=_NAMES)
read_problem_text = partial(problem.read_problem_text, methods=_NAMES)
