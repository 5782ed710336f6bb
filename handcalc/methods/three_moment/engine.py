"""Clapeyron's three-moment equation: the bending moments over the supports of a continuous beam."""

from handcalc.mechanics.shortcuts.idealisation import idealise
from handcalc.methods.three_moment.equations import Equations, solve_support_moments
from handcalc.methods.three_moment.free_moments import work_free_moments
from handcalc.methods.three_moment.spans import spans_of
from handcalc.methods.three_moment.supports import name_support_moments, work_end_moments
from handcalc.model import Problem
from handcalc.sheet import Notation, Options, Sheet, Unknowns
from handcalc.steps.closing.results import Effort, EngineResult, SolvedStructure, close_from_moments, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.opening.shortcuts import take_shortcuts
from handcalc.steps.opening.statement import state_problem


def solve(problem: Problem, options: Options) -> EngineResult:
    spans, sheet = spans_of(problem), Sheet(Notation(problem, options.style))
    ideal = idealise(problem, options.style.sense, {"overhang"}, storeys=False)
    state_problem(sheet)
    sheet.begin("redundants", "Support moments")
    known, sentences = take_shortcuts(sheet, ideal)
    unknowns, moments = name_support_moments(sheet, spans, known.overhangs, sentences)
    loads = work_free_moments(sheet, spans)
    forms = Equations(sheet, moments, loads).write(unknowns)
    solved = solve_support_moments(sheet, unknowns, forms)
    moments = {end: each._replace(name=solved.get(each.name, each.name)) for end, each in moments.items()}
    found = SolvedStructure(work_end_moments(sheet, spans, moments), {}, checked=True)
    movements = Unknowns(sheet.notation, ideal.kinematics)
    results = close_from_moments(sheet, ideal, movements, known, FixedEnds(sheet), found)
    names = tuple(each.name.name for each in unknowns)
    trace = trace_of(sheet, "the three-moment equation", results)
    return EngineResult(trace, results, names, problem.exact, Effort(len(names), matrix=len(names)))
