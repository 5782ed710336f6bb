"""The quantities that a method's working asks for, and an answers file with a blank for each."""

from collections.abc import Iterator

from handcalc.methods import method_named
from handcalc.steps.closing.requested_results import Group, requested_results
from handcalc.steps.method import Stage
from handcalc.trace.symbols import named
from handcalc.tutor.marking.reference import Reference


def blanks(reference: Reference) -> dict[str, list[str]]:
    """Names under headings, in the order of the working."""
    problem, label = reference.problem, reference.problem.label
    worked = reference.worked()
    found, ends = worked.trace.quantities, [end for m in problem.members if not m.bar for end in m.ends]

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
    stages = {
        Stage.FIXED_END_MOMENTS: ("Fixed-end moments", list(worked_out("FEM"))),
        Stage.DISTRIBUTION_FACTORS: ("Distribution factors", list(worked_out("DF"))),
        Stage.STIFFNESS_MATRIX: ("Stiffness matrix", entries),
        Stage.UNKNOWNS: ("Unknowns", unknowns),
    }
    groups = dict(stages[stage] for stage in method_named(reference.method).stages)
    for each in requested_results(problem, worked.results):
        if each.group is not Group.REACTIONS or named(each.letter, each.place).name in found:
            groups.setdefault(each.group.value, []).append(each.name)
    return {heading: names for heading, names in groups.items() if names}


def answers_template(reference: Reference) -> str:
    units = reference.problem.units
    lines = [
        f"# Fill in what you have, in {units.force} and {units.length}. Blanks are not marked.",
        f"# sign: {reference.style.sign}    # or found from your answers",
    ]
    if cases := reference.problem.cases:
        lines += [f"# For the combination {cases.worked}. Name it with --combination when you check."]
    if released := reference.worked().redundants:
        lines += [f"# X_{number} is {each.meaning}." for number, each in enumerate(released, 1)]
        lines += [
            f"redundants: [{', '.join(each.spelling for each in released)}]    # or those that you chose"
        ]
    lines += ["answers:"]
    for heading, names in blanks(reference).items():
        lines += [f"  # {heading}", *(f"  {name}:" for name in names)]
    return "\n".join(lines) + "\n"
