"""The opening steps of a method whose unknowns are the joints' movements."""

from typing import NamedTuple

from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.model import Problem
from handcalc.sheet import Notation, Options, Sheet, Unknowns
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.opening.freedom import count_freedom
from handcalc.steps.opening.shortcuts import StaticMoments, take_shortcuts
from handcalc.steps.opening.statement import state_problem


class Opening(NamedTuple):
    sheet: Sheet
    """For the structure that the shortcuts leave."""
    ideal: Idealisation
    unknowns: Unknowns
    known: StaticMoments


def open_working(
    problem: Problem, options: Options, *, storeys: bool = False, by_joint: bool = False
) -> Opening:
    """States the problem, counts its unknowns and takes the shortcuts."""
    ideal = structure_kind(problem).idealise(problem, options.style.sense, options.shortcuts, storeys=storeys)
    whole = Sheet(Notation(problem, options.style))
    sheet = whole.halving(ideal.halved_ends)
    unknowns = Unknowns(sheet.notation, ideal.kinematics, by_joint=by_joint)
    state_problem(whole)
    count_freedom(whole, ideal, unknowns)
    return Opening(sheet, ideal, unknowns, take_shortcuts(whole, ideal))
