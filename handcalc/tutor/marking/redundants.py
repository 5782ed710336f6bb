"""A student of the force method may release other forces than ours, and take each in either sense."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product

from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy
from handcalc.steps.closing.requested_results import Group, requested_results
from handcalc.tutor.marking.quantities import Answer, Quantity
from handcalc.tutor.marking.reference import Reference, with_redundants

MOST_TRIED = 8
_NEAR = 0.02
_NAME = r"[A-Z][\w{}]{1,6}"
_NUMBERED = re.compile(rf"\bX_?(\d)? ?= ?({_NAME})(?![\w{{}}]| ?[-+*/×·(\d])")
_IN_PROSE = re.compile(r"(?i)\b(?:let|take|taking|cho+s\w+|select\w*|treat\w*|as|is|are)\b|redundants? ?[:=]")
_AT_A_JOINT = re.compile(
    r"\W*(?:EI ?)?(?:(?:f|δ|α|delta|alpha)_?([A-Z])\1|(?:[Δ∆δθ]|[Dd]elta|theta)_?([A-Z])[0OL]"
    r"|(?:[Δ∆δy]|[Dd]elta)_?([A-Z])(?= ?=.*EI)) ?="
)


def numbers_in(quantity: Quantity) -> tuple[int, ...]:
    """Of the redundants that X_1, D_1L or f_12 is about."""
    match = re.fullmatch(r"X_(\d+)|D_(\d+)L|f_(\d)(\d)|f_(\d+)_(\d+)", quantity.near)
    return tuple(int(n) for n in match.groups() if n) if match and quantity.kind == "other" else ()


def _forces(reference: Reference) -> dict[Quantity, str]:
    """Those that are usually released, each as --redundants takes it."""
    problem, found = reference.problem, {}
    for each in requested_results(problem, reference.results):
        is_usual = each.group in (Group.REACTIONS, Group.BAR_FORCES) and (
            each.value != 0 or each.letter != "H"
        )
        if is_usual and (named := reference.names.get(each.name)):
            found[named[0]] = each.name
    for joint in problem.supports if problem.is_beam else ():
        if len(ends := problem.ends_at(joint)) == 2 and not problem.support(joint).holds_rotation:
            found[Quantity("bending", joint)] = f"M_{problem.label(ends[0])}"
    return found


def choices_shown(reference: Reference, lines: Sequence[str]) -> list[tuple[str, ...]]:
    """By `X1 = RB`, by `Take By as the redundant`, or by the joints of names such as f_BB and Δ_B0."""
    if reference.redundants or reference.is_statics:
        return []
    if reference.is_named and reference.possible_methods[0] not in with_redundants():
        return []
    numbered = {int(n or 1): name for line in reversed(lines) for n, name in _NUMBERED.findall(line)}
    prose = (line for line in lines if "redundant" in line.lower() and _IN_PROSE.search(line))
    said = [re.findall(rf"\b{_NAME}", line) for line in prose]
    at_joints = [*filter(None, map(_AT_A_JOINT.match, lines))]
    if not (numbered or said or at_joints):
        return []
    forces = _forces(reference)

    def spelled(word: str) -> str:
        named = reference.names.get(word)
        if named and named[0].kind in ("moment", "axial"):
            return f"{'M' if named[0].kind == 'moment' else 'N'}_{reference.problem.label(named[0].end)}"
        return forces.get(named[0], "") if named else ""

    stated = tuple(spelled(numbered.get(number, "")) for number in range(1, len(numbered) + 1))
    if stated and all(stated):
        return [stated]
    degree = degree_of_indeterminacy(reference.problem)
    for words in said:
        if len(stated := tuple(dict.fromkeys(filter(None, map(spelled, words))))) == degree:
            return [stated]
    joints = dict.fromkeys(
        found[1] or found[2] or found[3]
        for found in at_joints
        if not found[3] or _is_held_still(reference, found[3])
    )
    like = [
        [name for force, name in forces.items() if force.near == joint and not force.far] for joint in joints
    ]
    return [*islice(product(*like), MOST_TRIED)] if like else []


def _is_held_still(reference: Reference, joint: str) -> bool:
    return joint in reference.problem.supports and reference.results.displacements[joint].get("y") == 0


def choices_by_size(reference: Reference, answers: Sequence[Answer]) -> Iterator[tuple[str, ...]]:
    """Forces that are the size of the student's redundants."""
    given = {
        numbers[0]: abs(answer.value)
        for answer in answers
        if (numbers := numbers_in(answer.quantity)) and answer.quantity.near[0] == "X"
    }
    if not given or max(given) > len(given):
        return
    results = sorted(
        requested_results(reference.problem, reference.results),
        key=lambda each: each.group is not Group.REACTIONS,
    )
    sizes = {each.name: abs(reference.problem.estimate(each.value)) for each in results}
    like = (
        [name for name, size in sizes.items() if abs(size - given[number]) <= _NEAR * size]
        for number in sorted(given)
    )
    yield from islice(product(*like), MOST_TRIED)


def usual_choices(reference: Reference) -> Iterator[tuple[str, ...]]:
    """Forces of one kind first."""
    forces, degree = [*_forces(reference).values()], degree_of_indeterminacy(reference.problem)
    for letter in dict.fromkeys(name[0] for name in forces):
        yield from combinations((name for name in forces if name[0] == letter), degree)
    yield from (each for each in combinations(forces, degree) if len({name[0] for name in each}) > 1)
