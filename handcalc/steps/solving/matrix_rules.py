"""The rules that both stiffness methods share: K's entries, and the equations that it makes."""

from collections.abc import Iterator, Mapping, Sequence

from handcalc.algebra import S
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Notation, Unknowns
from handcalc.sheet.arrays import LARGEST_SHOWN, Array
from handcalc.trace.formula import Product, Symbol
from handcalc.trace.rules import Node, Rule, System, Term, condition, constant, rule


def net_load(notation: Notation, number: int) -> Symbol:
    return notation.name("F", f"net,{number}")


def entry_rules(notation: Notation, numbers: Mapping[Coordinate, int], stiffness: Array) -> Iterator[Rule]:
    """A matrix that is too large to print has none for its zeros."""
    for key, sizes in zip(numbers, stiffness.rows, strict=True):
        for other, size in zip(numbers, sizes, strict=True):
            if size != 0 or len(numbers) <= LARGEST_SHOWN:
                name = notation.valued(notation.name("K", f"{numbers[key]},{numbers[other]}"), size)
                yield rule(name, [constant(size)] * (size != 0), key.joint)


def equation_rules(
    unknowns: Unknowns, numbers: Mapping[Coordinate, int], stiffness: Array, loads: Sequence[Sequence[Term]]
) -> Iterator[Node]:
    """`numbers` has the coordinates that are solved for, and `loads` the terms of each one's right side."""
    notation, conditions = unknowns.notation, []
    entries = {each.name: each for each in entry_rules(notation, numbers, stiffness)}
    yield from entries.values()
    for key, right in zip(numbers, loads, strict=True):
        row = {notation.name("K", f"{numbers[key]},{n}"): unknowns.names[k] for k, n in numbers.items()}
        terms = [Term(Product(pair)) for pair in row.items() if pair[0].name in entries]
        terms += (term.times(-S.One) for term in right)
        if key.turns:
            conditions.append(condition("joint", key.joint, terms, key.far or key.axis or ""))
        else:
            conditions.append(condition("storey", key.joint, terms, key.direction))
    yield from conditions
    yield System(tuple(unknowns.names[key] for key in numbers), tuple(each.name for each in conditions))
