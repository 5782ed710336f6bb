"""Kani's method: each joint's rotation and each storey's sway is improved in turn until none changes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from handcalc.algebra import add_up
from handcalc.basics.errors import Unsuited
from handcalc.methods.kani.cycles import Run, in_decimals, runs_of, work_first_cycle, write_general
from handcalc.methods.kani.end_moments import EndMoments, work_movements
from handcalc.methods.kani.equations import Equation, Key, name_of, work_equations
from handcalc.methods.kani.factors import work_factors
from handcalc.methods.kani.scope import NAME, shortcuts_for
from handcalc.methods.kani.showing import show_cycles
from handcalc.model import End, Problem
from handcalc.sheet import Options, Sheet
from handcalc.steps.closing.results import Effort, EngineResult, SolvedStructure, close_from_moments, trace_of
from handcalc.steps.fixed_ends.elements import FixedEnds, make_elements
from handcalc.steps.fixed_ends.locked import LockedMembers
from handcalc.steps.iteration.convergence import Trial, until_settled
from handcalc.steps.opening.displacement_method import open_working
from handcalc.steps.sway.chord_rotations import work_chord_rotations
from handcalc.trace.formula import ZERO, Symbol
from handcalc.trace.text import counted


def solve(problem: Problem, options: Options) -> EngineResult:
    options = replace(options, shortcuts=shortcuts_for(problem, options))
    sheet, ideal, unknowns, known = open_working(problem, options, storeys=True)
    fixed_ends = FixedEnds(sheet)
    if any(turn.constant != 0 for m in ideal.elements for turn in ideal.kinematics.turns(m.key)):
        work_chord_rotations(sheet, ideal, unknowns)
    elements = make_elements(sheet, ideal, known, fixed_ends)
    fixed = {end: moment for element in elements for end, moment in element.fixed_end.items()}
    fixed |= LockedMembers(sheet, unknowns, elements).work_imposed()
    factors = work_factors(sheet, ideal, elements)
    equations = work_equations(sheet, factors, fixed, known)
    # One cycle is the last where no contribution comes back to an earlier line, or nothing is out of balance.
    at_once = not any(e.others for e in equations) or all(e.moment.value == 0 for e in equations)
    last, runs = _work_cycles(sheet, ideal.problem, equations, fixed, options, at_once=at_once)
    if last:
        _name_the_rest(sheet.extra.flowing(), ideal.problem, last)
    ends, slack, history = EndMoments(sheet, elements, factors, fixed), 0.0, None
    if fixed:
        ends.begin()
    if at_once:
        moments = ends.by_lines(last)
    else:
        sheet, moments = ends.by_tables(runs)
        slack = sum(2 * abs(problem.estimate(run.part.scale)) / 10**run.places for run in runs)
        if options.cycles and any(len(run.cycles) > options.cycles for run in runs):
            slack += ends.stopping_error(sheet, runs, options.cycles)
        history = partial(_cycle_by_cycle, ends, runs)
    found = SolvedStructure(moments, work_movements(sheet.extra, unknowns, factors, last), slack=slack)
    results = close_from_moments(sheet, ideal, unknowns, known, replace(fixed_ends, sheet=sheet), found)
    names = tuple(unknowns.names[unknown].name for unknown in ideal.unknowns)
    effort = Effort(table_entries=sum(run.needed * len(run.last) for run in runs))
    trace = trace_of(sheet.halving(()), NAME, results)
    return EngineResult(trace, results, names, problem.exact and at_once, effort, history)


def _work_cycles(
    sheet: Sheet,
    analysed: Problem,
    equations: Sequence[Equation],
    fixed: Mapping[End, Symbol],
    options: Options,
    *,
    at_once: bool,
) -> tuple[dict[Key, Symbol], list[Run]]:
    """The last contributions, and the cycles that led to them."""
    if not equations:
        return {}, []
    if options.style.fractions and not at_once:
        raise Unsuited(f"{NAME} closes on its answer in decimals.", "Leave out --fractions. ", analysed.place)
    sheet = sheet if at_once else in_decimals(sheet)
    notation = sheet.notation
    sheet.begin("contributions", "Contributions" if at_once else "The first cycle")
    write_general(sheet, equations)
    first = work_first_cycle(sheet, equations, "" if at_once else "1")
    runs = runs_of(notation, equations, fixed, first, None if at_once else options.cycles)
    if at_once:
        sheet.say("A second cycle would change nothing, so these are exact.")
        if runs and len(runs) == 1 and not options.style.fractions:
            show_cycles(sheet, analysed, equations, runs[0], {})
        return first, []
    if runs is None:
        cause = (
            f"{NAME} works its cycles in numbers, but here the stiffnesses or loads are in unlike symbols."
        )
        raise Unsuited(cause, "Give them values under 'given'. ", analysed.place)
    sheet.begin("contributions", "Later cycles")
    sizes = {key: add_up(run.exactly(run.last[key]) for run in runs) for key in first}
    last = {key: notation.valued(name_of(notation, key), size) for key, size in sizes.items()}
    if len(runs) > 1:
        sheet.say(f"The moments have {counted(len(runs), 'unlike factor')}, and each has its own cycles.")
    for run in runs:
        show_cycles(sheet, analysed, equations, run, last if run is runs[-1] else {})
    return last, runs


def _name_the_rest(sheet: Sheet, analysed: Problem, last: Mapping[Key, Symbol]) -> None:
    """The contributions that are zero, and a column's as its other end names it."""
    notation = sheet.notation
    for member in analysed.members:
        for end in (end for end in member.ends if (end, 1) not in last):
            sheet.work(name_of(notation, (end, 1)), ZERO)
        if swayed := last.get((member.key, 2)):
            sheet.work(name_of(notation, (member.key.other, 2)), swayed, notation.units.moment)


def _cycle_by_cycle(ends: EndMoments, runs: Sequence[Run]) -> list[dict[End, float]]:
    def trial(count: int) -> Trial:
        return Trial([*map(Fraction, ends.after(runs, count).values())], [])

    trials = until_settled(trial, trial(max(len(run.cycles) for run in runs)))
    return [dict(zip(ends.fixed, map(float, each.moments), strict=True)) for each in trials]
