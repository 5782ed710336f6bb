"""The results that a question asks for, as a key, a comparison and an answers file list them."""

from collections.abc import Iterator, Mapping
from enum import Enum
from typing import NamedTuple

from handcalc.algebra import Expr
from handcalc.mechanics.results import Results
from handcalc.model import Problem, Sense, Support
from handcalc.sheet.kinds import structure_kind


class Group(Enum):
    END_MOMENTS = "End moments"
    TORQUES = "Torques"
    BAR_FORCES = "Bar forces"
    REACTIONS = "Reactions"


class RequestedResult(NamedTuple):
    group: Group
    letter: str
    place: str
    value: Expr

    @property
    def name(self) -> str:
        return f"{self.letter}_{self.place}"

    @property
    def turns(self) -> bool:
        """Its sign follows the convention for moments. A torque keeps the right-hand rule."""
        return self.letter == "M"

    @property
    def is_force(self) -> bool:
        return not self.turns and (self.letter != "T" or self.group is Group.BAR_FORCES)


def restrains(support: Support, component: str) -> bool:
    if component in ("moment", "torque"):
        return support.holds_rotation or support.kr != 0
    spring = support.kx if component == "x" else support.ky
    return spring != 0 or any(getattr(way, component) != 0 for way in support.holds)


def reaction_letters(problem: Problem) -> Mapping[str, str]:
    return structure_kind(problem).framework(problem, Sense.ANTICLOCKWISE).reaction_letters


def requested_results(problem: Problem, results: Results) -> Iterator[RequestedResult]:
    label = problem.label
    for end in (end for member in problem.members if not member.bar for end in member.ends):
        yield RequestedResult(Group.END_MOMENTS, "M", label(end), results.end_moments[end])
    for member in problem.members:
        if results.cable:
            yield from (
                RequestedResult(Group.BAR_FORCES, "T", *each) for each in results.cable.tensions.items()
            )
        elif member.bar:
            yield RequestedResult(Group.BAR_FORCES, "N", label(member.key), results.axial_forces[member.key])
        elif member.key in results.ties:
            yield RequestedResult(Group.BAR_FORCES, "T", label(member.key), results.ties[member.key])
        elif member.torsional_rigidity is not None:
            yield RequestedResult(Group.TORQUES, "T", label(member.key), results.torques[member.key])
    for joint, support in problem.supports.items():
        for part, letter in reaction_letters(problem).items():
            if restrains(support, part):
                yield RequestedResult(Group.REACTIONS, letter, joint, results.reactions[joint][part])
