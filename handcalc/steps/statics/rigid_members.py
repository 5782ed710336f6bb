"""The end moments of rigid members, which have no stiffness equation and come from statics."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.balances import Balance, balances_of
from handcalc.model import End
from handcalc.model.members import PrismaticBeam
from handcalc.sheet import Sheet
from handcalc.sheet.rules import load_shares, multiples_of
from handcalc.steps.fixed_ends.by_load import bending_loads
from handcalc.steps.fixed_ends.table import work_fixed_end_moments
from handcalc.steps.solving.relations import Compatibility, Relation, Solver
from handcalc.steps.statics.joints import multiples
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.rules import Term


def work_rigid_members(
    sheet: Sheet,
    moments: Mapping[End, Symbol],
    springs: Mapping[Coordinate, Symbol],
    tensions: Mapping[End, Symbol],
) -> dict[End, Symbol]:
    """Returns every end moment. `springs` holds what each spring does to its joint."""
    notation, problem = sheet.notation, sheet.notation.problem
    ends = [end for member in problem.members if member.rigid for end in member.ends if end not in moments]
    if not ends:
        return dict(moments)
    sheet.begin(
        "rigid-members",
        "Moments in the rigid members",
        "A rigid member does not bend, so its end moments are whatever equilibrium needs.",
    )
    limp = tuple(PrismaticBeam(*m.key, m.length, S.One) if m.rigid else m for m in problem.members)
    balances = balances_of(kinematics_of(replace(problem, members=limp), notation.sense))

    def acting(balance: Balance) -> list[tuple[Expr, Symbol]]:
        pushes = [(-count, springs[spring.coordinate]) for spring, count in balance.springs.items()]
        return pushes + [(count, tensions[end]) for end, count in balance.tensions.items()]

    def in_full(balance: Balance) -> list[Term]:
        return [*multiples_of(acting(balance)), *load_shares(balance.work, S.NegativeOne)]

    def rest(balance: Balance) -> list[Formula]:
        forces = multiples(notation, acting(balance))
        return [*forces, *(-term for term in notation.load_terms(balance.work))]

    relations = [
        Relation(b.moments, partial(rest, b), _note(b.unknown), partial(in_full, b))
        for b in balances.values()
    ]
    why = "Rigid members are taken to share the load as they would if all had one very large EI."
    names = {end: notation.of_end("M", end) for end in ends}
    alike = Compatibility(why, partial(_equally_stiff, sheet, {}))
    return Solver(sheet, names, lambda _: notation.units.moment, dict(moments), alike).solve(relations)


def _note(unknown: Coordinate) -> str:
    if unknown.turns:
        return "hinge" if unknown.far else f"joint {unknown.joint}"
    return f"virtual work, moving {unknown.joint} {'sideways' if unknown.direction == 'x' else 'upward'}"


def _equally_stiff(sheet: Sheet, fixed: dict[End, Symbol], state: Mapping[End, Expr]) -> Relation[End]:
    """Moments in balance by themselves do no work on the end rotations, L[2(M − FEM) − (M − FEM)]/6EI."""
    problem = sheet.notation.problem
    terms = {}
    for member in dict.fromkeys(map(problem.member, state)):
        if member.key not in fixed:
            loads = bending_loads(problem, member)
            if loads:
                sheet.head(f"Fixed-end moments of {problem.label(member.key)}")
            fixed |= work_fixed_end_moments(sheet, problem, member, loads)
        for end in member.ends:
            near, cross, _, _ = map(evaluate, member.law(end, {}).flexibility)
            turn = near * state.get(end, S.Zero) - cross * state.get(end.other, S.Zero)
            terms[end] = tidy(member.length * turn)
    rest = multiples(sheet.notation, ((-count, fixed[end]) for end, count in terms.items()))
    return Relation(
        terms,
        lambda: rest,
        "equal rigidity",
        lambda: multiples_of((-n, fixed[end]) for end, n in terms.items()),
    )
