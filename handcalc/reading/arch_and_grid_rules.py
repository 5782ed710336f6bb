"""What an arch or a grid cannot take, though a plane frame can."""

from handcalc.basics.errors import HandcalcError
from handcalc.model import UP, Member, Problem
from handcalc.model.crossings import crossing_members
from handcalc.model.loads.terms import Terms


def check_arches_and_grids(problem: Problem) -> None:
    if problem.hanging_cable:
        from handcalc.reading.structure.hanging_cables import check_hanging_cable

        check_hanging_cable(problem, problem.hanging_cable)
    if problem.is_grid:
        _check_grid(problem)
    for member in problem.members:
        if member.torsional_rigidity is not None and not problem.is_grid:
            raise HandcalcError(
                f"{problem.label(member.key)} has a GJ, but only a grid twists.",
                "Add 'kind: grid', or take it out.",
                member.place,
            )
        if member.haunches:
            from handcalc.reading.structure.haunches import check_haunched

            check_haunched(problem, member)
        if member.rise is not None:
            _check_arch(problem, member)


def _check_arch(problem: Problem, arch: Member) -> None:
    name = problem.label((problem.whole_arch(arch.key) or arch).key)
    if problem.chord(arch.key).x == 0:
        raise HandcalcError(
            f"The arch {name} has no span: one end is above the other.", "Check its joints.", arch.place
        )
    for load in problem.loads_on(arch):
        is_in_plan = load.terms.projected and load.terms.direction.x == 0
        if load.terms.profiles and not (is_in_plan or arch.circular):
            cause = f"A distributed load on the arch {name} must be vertical, and per unit of span."
            raise HandcalcError(
                cause, "Add 'per: projection'. A load along the curve itself is not supported.", load.place
            )
        if load.terms.curves:
            raise HandcalcError(
                f"The arch {name} cannot take a temperature gradient.", "Give one temperature.", load.place
            )


def _is_vertical(terms: Terms) -> bool:
    return bool(terms.pushes or terms.shifts) and terms.direction.x == 0


def _check_grid(problem: Problem) -> None:
    for member in problem.members:
        if member.flexural_rigidity is None or any(
            x is not None for x in (member.shear_rigidity, member.axial_rigidity, member.rise)
        ):
            cause = f"In a grid, a member such as {problem.label(member.key)} has an EI, and may have a GJ."
            raise HandcalcError(cause, "Write {EI: EI, GJ: 0.5EI}, and nothing else.", member.place)
    for joint, support in problem.supports.items():
        if (
            support.kx != 0
            or support.kr != 0
            or (support.holds and UP not in support.holds)
            or (support.holds_rotation and len(support.holds) < 2)
        ):
            raise HandcalcError(
                f"A grid cannot have a support like that at {joint}.",
                "Use pin, roller, fixed or {ky: 500}.",
                support.place,
            )
    for load in problem.loads:
        if not _is_vertical(load.terms) or load.terms.projected:
            mend = "Use point, udl, linear or settlement, acting down or up."
            raise HandcalcError(
                "A grid takes only forces and settlements that are square to its plane.", mend, load.place
            )
    for first, second in crossing_members(problem):
        cause = f"{problem.label(first.key)} and {problem.label(second.key)} cross without a joint."
        raise HandcalcError(
            cause, "Put a joint where they cross, and split both members there.", second.place
        )
