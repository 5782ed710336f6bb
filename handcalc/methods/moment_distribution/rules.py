"""The rules of the tables, for reworking. The page has their numbers alone."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Literal

from handcalc.algebra import Expr
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.moment_distribution.network import Column, Network
from handcalc.sheet import Notation
from handcalc.trace import rules
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.rules import Node, Term, condition, constant


def distribution_of(
    notation: Notation, network: Network, case: str, starts: Sequence[Symbol], totals: Mapping[int, Symbol]
) -> Iterator[Node]:
    places = {column.end: index for index, column in enumerate(network.columns)}
    columns = []
    for index, (column, start) in enumerate(zip(network.columns, starts, strict=True)):
        end, group = column.end or column.root, network.joint_name(column.turn) if column.turn else ""
        own = rules.Column(
            column.joint, column.label, _kind(column), start.name, totals.get(index), str(end or ""), group
        )
        if index in network.shares:
            own = replace(own, factor=network.shares[index].name)
        if index in network.shares and column.end:
            own = replace(own, far=places[column.end.other], carry=column.name(notation, "COF").name)
        columns.append(own)
    yield rules.Distribution(case, tuple(columns))


def _kind(column: Column) -> Literal["end", "spring", "overhang", "couple"]:
    return "end" if column.end else "spring" if column.spring else "overhang" if column.root else "couple"


def start_name(notation: Notation, column: Column, suffix: str = "") -> Symbol:
    """For a starting moment that no line finds."""
    if column.root:
        return notation.of_end("FEM", column.root, suffix=suffix)
    if column.is_couple:
        return notation.name("couple", ",".join(filter(None, [column.joint, suffix])))
    return column.name(notation, "FEM", suffix)


def given(value: Expr, role: rules.Role = "") -> list[Term]:
    return [Term(constant(value), role)] if value != 0 else []


def corrected(held: Symbol, factors: Sequence[Symbol], swayed: Sequence[Symbol]) -> list[Formula]:
    return [held, *(factor * each for factor, each in zip(factors, swayed, strict=True))]


def correction_of(factors: Sequence[Symbol], props: Sequence[Mapping[Coordinate, Symbol]]) -> Iterator[Node]:
    """No prop is left with a force."""
    held, *swayed = props
    conditions = [
        condition(
            "storey", mode.joint, corrected(force, factors, [each[mode] for each in swayed]), mode.direction
        )
        for mode, force in held.items()
    ]
    yield from conditions
    yield rules.System(tuple(factors), tuple(each.name for each in conditions))
