"""One equation of equilibrium for each unknown movement, by virtual work.

For a unit value of the unknown: Σ M (θ − ψ) + Σ (force in a spring or bar)(its stretch) = work of the loads.
"""

from collections.abc import Iterable, Iterator
from dataclasses import field

from handcalc.algebra import Expr, S, combine
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement, Spring
from handcalc.mechanics.statics.forces import Term, joint_loading, member_loading
from handcalc.model import End


@record
class Balance:
    unknown: Coordinate
    moments: dict[End, Expr] = field(default_factory=dict)
    springs: dict[Spring, Expr] = field(default_factory=dict)
    tensions: dict[End, Expr] = field(default_factory=dict)
    """For each member that stretches."""
    direct: list[Term] = field(default_factory=list)
    """The work of the loads at joints."""
    passed: list[Term] = field(default_factory=list)
    """The work of the loads on members, which reach the joints as a simple span's would."""
    loaded_joints: list[str] = field(default_factory=list)
    """Where each of the `direct` loads acts."""

    @property
    def work(self) -> list[Term]:
        return self.direct + self.passed


def balances_of(kinematics: Kinematics) -> dict[Coordinate, Balance]:
    balances = {unknown: Balance(unknown) for unknown in kinematics.unknowns}
    for member in kinematics.problem.members:
        for end in member.ends if member.flexural_rigidity is not None else ():
            for unknown, count in kinematics.bend(end).terms.items():
                balances[unknown].moments[end] = count
        if member.extensible:
            for unknown, count in kinematics.elongation(member).terms.items():
                balances[unknown].tensions[member.key] = count
    for spring in kinematics.springs:
        for unknown, count in kinematics.stretch(spring).terms.items():
            balances[unknown].springs[spring] = count
    for joint in kinematics.problem.joints:
        for unknown, term in _work(_joint_loads(kinematics, [joint])):
            balances[unknown].direct.append(term)
            balances[unknown].loaded_joints.append(joint)
    for unknown, term in _work(_member_loads(kinematics)):
        balances[unknown].passed.append(term)
    return balances


def work_of_loads(kinematics: Kinematics) -> list[tuple[Coordinate, Term]]:
    return [*_work(_joint_loads(kinematics, kinematics.problem.joints)), *_work(_member_loads(kinematics))]


def _work(loads: Iterator[tuple[Term, Movement]]) -> Iterator[tuple[Coordinate, Term]]:
    for load, movement in loads:
        if 0 not in load.factors:
            yield from ((unknown, load * count) for unknown, count in movement.terms.items())


def _joint_loads(kinematics: Kinematics, joints: Iterable[str]) -> Iterator[tuple[Term, Movement]]:
    problem, sense = kinematics.problem, kinematics.sense
    for joint in joints:
        loading = joint_loading(problem, joint)
        for force in loading.forces:
            yield force.times(S.One), kinematics.shift(joint, force.direction)
        for couple in loading.couple_terms(sense):
            yield couple, kinematics[Coordinate(joint, "rotation")]


def _member_loads(kinematics: Kinematics) -> Iterator[tuple[Term, Movement]]:
    """Each member moves as a straight chord."""
    problem, sense = kinematics.problem, kinematics.sense
    for member in problem.members:
        loading = member_loading(problem, member)
        for force in loading.forces:
            share = force.at / member.length
            ends = [(1 - share, member.start), (share, member.end)]
            yield force.times(S.One), combine((n, kinematics.shift(j, force.direction)) for n, j in ends)
            if member.rise is not None and force.direction.x != 0:
                arm = -sense.convert(member.height(force.at) * force.direction.x)
                yield force.times(arm), kinematics.chord_rotation(member)
        for couple in loading.couple_terms(sense):
            yield couple, kinematics.chord_rotation(member)
