"""How many unknown forces a plane structure has beyond its equations of equilibrium, by counting alone."""

from handcalc.mechanics.kinematics.constraints import slides_unloaded
from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.model import RIGHT, UP, Problem


def only_bends(problem: Problem) -> bool:
    """Whether it is a level beam that nothing pushes or stretches along its length."""
    if not problem.is_beam or any(member.bar for member in problem.members):
        return False
    terms = [load.terms for load in problem.loads]
    grows = any(each.excesses or any(warming.mean != 0 for warming in each.warmings) for each in terms)
    return (
        all(way in (RIGHT, UP) for support in problem.supports.values() for way in support.holds)
        and all(each.direction.x == 0 for each in terms)
        and not (grows and _level_reactions(problem) > 1)
    )


def _level_reactions(problem: Problem) -> int:
    return sum(RIGHT in support.holds or support.kx != 0 for support in problem.supports.values())


def spare_level_reactions(problem: Problem) -> int:
    """Those of a beam's horizontal reactions, beyond the first, that must be zero."""
    return max(_level_reactions(problem) - 1, 0) if only_bends(problem) else 0


def degree_of_indeterminacy(problem: Problem) -> int:
    """Horizontal reactions that must be zero are not counted. The structure is taken to be stable."""
    unknowns = sum(1 + (member.tie is not None) for member in problem.members)
    equations = 2 * len(problem.joints)
    for joint in problem.joints:
        support = problem.support(joint)
        unknowns += len(support.holds) + (support.kx != 0) + (support.ky != 0)
        couples = len(rigid_ends(problem, joint)) + (support.holds_rotation or support.kr != 0)
        unknowns += max(couples - 1, 0)
    return unknowns - equations - spare_level_reactions(problem) + slides_unloaded(problem)
