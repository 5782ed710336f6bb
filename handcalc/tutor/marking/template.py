"""The quantities that a method's working asks for, and an answers file with a blank for each."""

from collections.abc import Iterator

from handcalc.documents.solving import as_asked
from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.methods import method_named
from handcalc.model import Problem
from handcalc.sheet import Options
from handcalc.steps.closing.requested_results import Group, RequestedResult, requested_results, restrains
from handcalc.steps.method import Stage
from handcalc.trace.symbols import named
from handcalc.tutor.asked_values import MOVEMENTS, asked_values
from handcalc.tutor.marking.reference import COLLAPSE_NAMES, Reference


def blanks(reference: Reference) -> dict[str, list[str]]:
    """Names under headings, in the order of the working."""
    if not reference.problem.ask.influence:
        return _of_the_solution(reference)
    from handcalc.tutor.marking.influence.lines import blanks_of_lines

    return (_of_the_solution(reference) if reference.problem.loads else {}) | blanks_of_lines(reference)


def _of_the_solution(reference: Reference) -> dict[str, list[str]]:
    problem, label = reference.problem, reference.problem.label
    worked, method, notation = reference.worked(), method_named(reference.method), reference.notation
    found, ends = worked.trace.quantities, [end for m in problem.members if not m.bar for end in m.ends]

    if not method.elastic:
        return {"At collapse": [name for name in COLLAPSE_NAMES if name in found]}

    def worked_out(*letters: str) -> Iterator[str]:
        for letter in letters:
            for end in ends:
                names = (
                    named(letter, label(end), primes).name + tail
                    for primes in (0, 1)
                    for tail in ("", "_held")
                )
                if any(name in found for name in names):
                    yield f"{letter}_{label(end)}"

    scaled = f"{reference.notation.reference.name}*" if reference.notation.reference else ""
    unknowns = [
        (scaled if name.startswith(("theta", "Delta", "u_", "v_")) else "") + name
        for name in worked.unknowns
        if reference.names.knows(name)
    ]
    entries = [name for name in found if name.startswith("K_")] if len(worked.unknowns) <= 3 else []
    contributions = [f"M'_{label(end)}" for end in ends if named("μ", label(end)).name in found]
    contributions += [f"M''_{label(end)}" for end in ends if named("ν", label(end)).name in found]
    stages = {
        Stage.FIXED_END_MOMENTS: ("Fixed-end moments", list(worked_out("FEM"))),
        Stage.DISTRIBUTION_FACTORS: ("Distribution factors", list(worked_out("DF"))),
        Stage.ROTATION_FACTORS: ("Factors and last contributions", [*worked_out("mu", "nu"), *contributions]),
        Stage.STIFFNESS_MATRIX: ("Stiffness matrix", entries),
        Stage.UNKNOWNS: ("Unknowns", unknowns),
    }
    groups = dict(stages[stage] for stage in method.stages)
    asked, rigidities = as_asked(problem, method, Options()), notation.reference_value.free_symbols
    results = list(requested_results(problem, worked.results))
    if reference.is_statics:
        results = _in_statics(problem, results)
    if asked.bars:
        from handcalc.steps.trusses.asked import bars_named

        bars = [label(bar) for bar in bars_named(problem, asked.bars)]
        results = [each for each in results if each.group is not Group.BAR_FORCES or each.place in bars]
    for each in results:
        if each.group is not Group.REACTIONS or named(each.letter, each.place).name in found:
            groups.setdefault(each.group.value, []).append(each.name)
    if cable := worked.results.cable:
        groups["Tensions"], groups["Sags and length"] = (
            groups.pop(Group.BAR_FORCES.value),
            list(cable.lengths),
        )
    if reference.is_statics and problem.is_beam:
        groups["Bending moments"] = [f"M_{joint}" for joint in problem.joints if _bends_at(problem, joint)]
    for value in asked_values(problem, asked, worked.results):
        is_scaled = value.part in MOVEMENTS and value.value.has(*rigidities)
        groups.setdefault(f"At {value.place}", []).append((scaled if is_scaled else "") + value.name)
    listed: set[str] = set()
    for heading, names in groups.items():  # a redundant is a reaction too
        groups[heading] = [name for name in names if name not in listed]
        listed.update(names)
    return {heading: names for heading, names in groups.items() if names}


def _in_statics(problem: Problem, results: list[RequestedResult]) -> list[RequestedResult]:
    """Reactions come first, and only a frame's working has end moments."""
    is_frame = problem.is_plain and not problem.is_beam
    kept = (each for each in results if each.group is not Group.END_MOMENTS or (is_frame and each.value != 0))
    return sorted(kept, key=lambda each: each.group is not Group.REACTIONS)


def _bends_at(problem: Problem, joint: str) -> bool:
    return len(rigid_ends(problem, joint)) > 1 and not restrains(problem.support(joint), "moment")


def answers_template(reference: Reference) -> str:
    units = reference.problem.units
    lines = [
        f"# Fill in what you have, in {units.force} and {units.length}. Blanks are not marked.",
        f"# sign: {reference.style.sign}    # or found from your answers",
    ]
    if cases := reference.problem.cases:
        lines += [f"# For the combination {cases.worked}. Name it with --combination when you check."]
    if released := reference.worked().redundants if reference.problem.loads else ():
        lines += [f"# X_{number} is {each.meaning}." for number, each in enumerate(released, 1)]
        lines += [
            f"redundants: [{', '.join(each.spelling for each in released)}]    # or those that you chose"
        ]
    lines += ["answers:"]
    for heading, names in blanks(reference).items():
        lines += [f"  # {heading}", *(f"  {name}:" for name in names)]
    return "\n".join(lines) + "\n"
