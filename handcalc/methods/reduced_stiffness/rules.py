"""The reduced-element method's rules: its net loads, its equations and its elements' forces."""

from collections.abc import Iterator, Mapping

from handcalc.algebra import S, add_up, combine
from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Owner
from handcalc.methods.reduced_stiffness.loads import ElementMatrices, FixedForces
from handcalc.model import Member
from handcalc.sheet.arrays import Array
from handcalc.sheet.rules import load_shares, movement_terms, multiples_of, work_shares
from handcalc.steps.opening.shortcuts import StaticMoments
from handcalc.steps.solving.matrix_rules import equation_rules, net_load
from handcalc.trace.rules import Node, Term, constant, rule


def system_rules(
    coordinates: Coordinates, stiffness: Array, fixed: FixedForces, net: Array, known: StaticMoments
) -> Iterator[Node]:
    notation, rights = coordinates.notation, []
    sizes = zip(fixed.applied.entries, fixed.gathered.entries, net.entries, strict=True)
    for (key, number), (load, holding, whole) in zip(coordinates.numbers.items(), sizes, strict=True):
        balance, is_named = coordinates.ideal.balances[key], coordinates.kind.names_terms
        applied = notation.valued(notation.name("F", f"j,{number}" if is_named else str(number)), load)
        yield rule(applied, work_shares(balance.direct, S.One, known.overhangs), key.joint)
        held = notation.valued(notation.name("F", f"f,{number}"), holding)
        counted = [(count, fixed.moments[end]) for end, count in balance.moments.items()]
        counted += [(n, fixed.tensions[end]) for end, n in balance.tensions.items() if end in fixed.tensions]
        terms = [*multiples_of(counted, "fixed-end"), *load_shares(balance.passed, S.NegativeOne)]
        yield rule(held, terms, key.joint)
        imposed = add_up([whole, holding, -load])
        terms = [
            Term(applied),
            Term(-held, "fixed-end"),
            *[Term(constant(imposed), "movement")] * (imposed != 0),
        ]
        name = notation.name("F", str(number)) if is_named else net_load(notation, number)
        yield rule(notation.valued(name, whole), terms, key.joint)
        rights.append([Term(name)])
    yield from equation_rules(coordinates.unknowns, coordinates.numbers, stiffness, rights)


def force_rules(
    coordinates: Coordinates, matrices: Mapping[Owner, ElementMatrices], fixed: FixedForces
) -> Iterator[Node]:
    notation = coordinates.notation
    for member in (owner for owner in matrices if isinstance(owner, Member)):
        deformations = coordinates.elements[member]
        for own, row in zip(deformations, matrices[member].stiffness.rows, strict=True):
            moved = combine((k, each.movement) for k, each in zip(row, deformations, strict=True))
            held = fixed.moments[own.end] if own.end else fixed.tensions.get(member.key)
            terms = movement_terms(moved, coordinates.unknowns.names)
            name = (
                notation.of_end("M", own.end) if own.end else coordinates.kind.axial_action(notation, member)
            )
            yield rule(name, [*terms, Term(held, "fixed-end")] if held else terms)
