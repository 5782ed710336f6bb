"""Reads a problem, whose `method` may be any in the list of methods."""

from functools import partial
from typing import TYPE_CHECKING

from handcalc.basics.errors import HandcalcError
from handcalc.methods import NAMES
from handcalc.reading import problem

if TYPE_CHECKING:
    from handcalc.model import Problem


def _stands(structure: "Problem") -> bool:
    from handcalc.model import Sense
    from handcalc.sheet.kinds import structure_kind

    try:
        _ = structure_kind(structure).framework(structure, Sense.ANTICLOCKWISE).held
    except HandcalcError:
        return False
    return True


read_problem = partial(problem.read_problem, methods=NAMES, stands=_stands)
read_problem_text = partial(problem.read_problem_text, methods=NAMES, stands=_stands)
