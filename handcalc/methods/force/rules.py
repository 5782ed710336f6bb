"""The force method's rules: the movements along the redundants, their conditions, and superposition."""

from collections.abc import Iterator, Sequence
from functools import partial

from handcalc.algebra import Linear
from handcalc.steps.primary.primary_reactions import loaded_name
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.rules import Strains
from handcalc.steps.primary.structure import Action
from handcalc.trace.formula import Product, Symbol
from handcalc.trace.rules import Node, Rule, System, Term, condition, constant, rule, scaled


def _places(primary: Primary) -> list[str]:
    return [each.joint or str(each.end) for each in primary.redundants]


def _gap(primary: Primary, i: int) -> Symbol:
    return primary.structure.notation.name("D", f"{i + 1}L")


def _flexibility(primary: Primary, i: int, j: int) -> Symbol:
    return primary.structure.notation.name("f", f"{min(i, j) + 1}{max(i, j) + 1}")


def flexibility_rules(primary: Primary, rows: Sequence[Linear[int]]) -> Iterator[Rule]:
    """Least work has the same, though its page does not name them."""
    notation = primary.structure.notation
    strains = Strains(primary.structure, primary.loaded, partial(loaded_name, notation))
    for i, (row, place) in enumerate(zip(rows, _places(primary), strict=True)):
        gap = notation.valued(_gap(primary, i), row.constant)
        yield rule(gap, strains.terms(primary.units[i], row.constant), place)
        for j in range(i, len(rows)):
            yield rule(notation.valued(_flexibility(primary, i, j), row[j]), [constant(row[j])], place)


def compatibility_rules(primary: Primary, redundants: Sequence[Symbol]) -> Iterator[Node]:
    conditions, places = [], _places(primary)
    for i, action in enumerate(primary.redundants):
        terms = [Term(_gap(primary, i), "load")]
        terms += (Term(Product((_flexibility(primary, i, j), name))) for j, name in enumerate(redundants))
        if action.is_rigid_reaction and action.imposed != 0:
            terms.append(Term(constant(action.imposed), "movement"))
        conditions.append(condition("compatibility", places[i], terms, str(i + 1)))
    yield from conditions
    yield System(tuple(redundants), tuple(each.name for each in conditions), places=tuple(places))


def superposed_terms(primary: Primary, redundants: Sequence[Symbol], action: Action) -> Iterator[Term]:
    notation = primary.structure.notation
    if action not in primary.redundants:
        yield Term(notation.valued(loaded_name(notation, action.name), primary.loaded[action]), "load")
    for unit, name in zip(primary.units, redundants, strict=True):
        if unit[action] != 0:
            yield Term(scaled(unit[action], name))
