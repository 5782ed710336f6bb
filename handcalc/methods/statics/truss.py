"""A determinate truss, once its free body has been drawn: its bars, and the figure of their forces."""

from collections.abc import Sequence

from handcalc.algebra import S
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.forces import joint_loading
from handcalc.model import End
from handcalc.sheet import Options, Sheet, value
from handcalc.steps.closing.displacements import tabulate_movements
from handcalc.steps.closing.results import EngineResult, trace_of
from handcalc.steps.diagrams.step import show_diagrams
from handcalc.steps.equilibrium.reactions import Equilibrium, resolve_reactions
from handcalc.steps.opening.refusals import require_taut
from handcalc.steps.primary.joint_movements import joint_movements
from handcalc.steps.primary.redundants import choose_redundants
from handcalc.steps.primary.structure import Structure
from handcalc.steps.trusses.truss import Pull
from handcalc.steps.trusses.working import work_bars
from handcalc.trace.formula import Symbol, total


def work_truss(
    sheet: Sheet, structure: Structure, state: Equilibrium, bars: Sequence[End], options: Options
) -> EngineResult:
    notation, problem, known = sheet.notation, structure.problem, state.found
    held = [each for each in state.assembly.unknowns if each.is_reaction]
    pulls = [
        Pull(known.get(each, each.name), a.joint, a.way) for each in held if (a := each.action) and a.way
    ]
    couples = _held_couples(sheet)
    is_known = all(each in known for each in held)
    reactions = resolve_reactions(sheet, state.assembly, known) if is_known else {}
    found = work_bars(sheet, pulls, bars, symmetry="symmetry" in options.shortcuts, needs_all=options.strains)
    if not is_known:
        later = {each: found[each.name] for each in held if each not in known}
        reactions = resolve_reactions(sheet, state.assembly, known | later)
    for joint, couple in couples.items():
        reactions[joint]["moment"] = couple
    # Only a bar that is loaded along its length has a name for each end.
    tensions = {
        end: value(found.get(notation.of_end("N", end)) or found[notation.mean_tension(member)])
        for member in problem.members
        for end in member.ends
    }
    primary = choose_redundants(structure, ())
    sheet.extra.begin("displacements", "Joint movements", "Each is the work of a unit load on the strains.")
    results = Results(
        dict.fromkeys(tensions, S.Zero),
        dict.fromkeys(tensions, S.Zero),
        tensions,
        {joint: {part: value(name) for part, name in own.items()} for joint, own in reactions.items()},
        tabulate_movements(sheet.extra, joint_movements(sheet, primary, primary.loaded)),
    )
    require_taut(problem, results)
    show_diagrams(sheet.extra if bars else sheet, results, worked=True)
    return EngineResult(trace_of(sheet, "statics", results, bars), results, (), problem.exact)


def _held_couples(sheet: Sheet) -> dict[str, Symbol]:
    """No bar takes a couple on a pin, so the support there holds all of it."""
    notation, problem, couples = sheet.notation, sheet.notation.problem, {}
    for joint in problem.supports:
        if terms := joint_loading(problem, joint).moments(problem.position(joint), notation.sense.opposite):
            name, note = notation.name("M", joint), f"against the couple on the pin {joint}"
            couples[joint] = sheet.key.work(
                name, total(notation.load_terms(terms)), notation.units.moment, note
            )
    return couples
