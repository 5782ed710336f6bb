"""The opening steps of a method whose unknowns are the joints' movements."""

from typing import NamedTuple

from handcalc.mechanics.kinematics.constraints import slides_unloaded
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.model import Problem
from handcalc.sheet import Notation, Options, Sheet, Unknowns
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.opening.freedom import count_freedom, state_unknowns
from handcalc.steps.opening.reasons import explain_shortcuts
from handcalc.steps.opening.shortcuts import StaticMoments, take_shortcuts
from handcalc.steps.opening.statement import state_problem


class Opening(NamedTuple):
    sheet: Sheet
    """For the structure that the shortcuts leave."""
    ideal: Idealisation
    unknowns: Unknowns
    known: StaticMoments


def _has_remarks(ideal: Idealisation) -> bool:
    problem = ideal.whole.problem
    slides = problem.is_plain and slides_unloaded(problem)
    return bool(ideal.overhangs or ideal.symmetry or ideal.releases.found or slides)


def open_working(
    problem: Problem,
    options: Options,
    *,
    storeys: bool = False,
    by_joint: bool = False,
    tabular: bool = False,
) -> Opening:
    """States the problem, takes the shortcuts and names the unknowns that are left.

    A `tabular` method balances its joints in rounded tables, and does not solve for their rotations.
    One that names its movements `by_joint` draws and defines them itself.
    """
    ideal = structure_kind(problem).idealise(problem, options.style.sense, options.shortcuts, storeys=storeys)
    whole = Sheet(Notation(problem, options.style))
    sheet = whole.halving(ideal.halved_ends)
    unknowns = Unknowns(sheet.notation, ideal.kinematics, by_joint=by_joint)
    state_problem(whole, rounded_tables=tabular)
    only_counts = by_joint and ideal.unknowns and not _has_remarks(ideal)
    (whole if ideal.whole.unknowns and not only_counts else whole.extra).begin(
        "degrees-of-freedom", "Unknowns"
    )
    known, shortcuts = take_shortcuts(whole, ideal)
    state_unknowns(whole, ideal, unknowns, shortcuts, tabular=tabular, defined=not by_joint)
    count_freedom(whole.extra, ideal)
    explain_shortcuts(whole.extra, ideal, known)
    return Opening(sheet, ideal, unknowns, known)
