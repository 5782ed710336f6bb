"""What Kani's method takes, and the shortcuts that go with it."""

from handcalc.basics.errors import Unsuited
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.movements import Kinematics, springs_of
from handcalc.mechanics.kinematics.storeys import by_storey
from handcalc.mechanics.shortcuts.idealisation import idealise
from handcalc.mechanics.shortcuts.overhangs import cut_overhangs
from handcalc.model import Problem, Sense
from handcalc.sheet import Options
from handcalc.steps.opening.refusals import require_axially_rigid
from handcalc.steps.sway.equilibrium import kind_of_equation

NAME = "Kani's method"


def require_suited(problem: Problem) -> None:
    require_axially_rigid(problem, NAME)
    for member in problem.members:
        if not member.prismatic:
            label = problem.label(member.key)
            cause = (
                f"{NAME} takes uniform members that only bend, with rigid or hinged ends. {label} is not one."
            )
            raise Unsuited(cause, place=member.place)
    for spring in springs_of(problem, Sense.CLOCKWISE):
        cause = f"There is a spring at {spring.coordinate.joint}, but {NAME} takes rigid supports."
        raise Unsuited(cause, place=problem.place)
    require_storeys(by_storey(kinematics_of(cut_overhangs(problem)[0], Sense.CLOCKWISE)))


def require_storeys(kinematics: Kinematics) -> None:
    problem = kinematics.problem
    for member in problem.members:
        sways, label = kinematics.chord_rotation(member).terms, problem.label(member.key)
        if member.rigid and sways:
            cause = f"Rigid member {label} can turn, but {NAME} takes only joints that turn by themselves."
            raise Unsuited(cause, place=member.place)
        if len(sways) > 1:
            cause = f"{NAME} takes members that turn with one sway each, but {label} turns with {len(sways)}."
            raise Unsuited(cause, place=member.place)
    if any(kind_of_equation(kinematics, sway) != "shear" for sway in kinematics.translations):
        cause = f"{NAME} takes storeys that sway square to their columns, but this structure moves otherwise."
        raise Unsuited(cause, place=problem.place)


def shortcuts_for(problem: Problem, options: Options) -> frozenset[str]:
    """A guided end is taken only on a line of symmetry, since elsewhere it would hide a storey's sway."""
    asked = options.shortcuts | {"overhang"}
    if {"symmetry", "guided-end"} <= asked:
        ideal = idealise(problem, options.style.sense, asked, storeys=True)
        guided = [member for member in ideal.elements if ideal.releases.condition(member) == "guided"]
        if ideal.symmetry and ideal.symmetry.parity > 0 and not ideal.sways:
            cuts = {cut.far for cut in ideal.symmetry.cuts.values()}
            if all(cuts & {*member.key} for member in guided):
                return asked
    return asked - {"symmetry", "guided-end"}
