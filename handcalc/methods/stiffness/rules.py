"""The conventional stiffness method's rules: its loads, its movements and its members' end forces."""

from collections.abc import Iterator, Mapping, Sequence

from handcalc.algebra import Expr, Linear, S, add_up, combine, multiplied
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.statics.balances import balances_of
from handcalc.methods.stiffness.coordinates import Coordinates
from handcalc.model import End, Member
from handcalc.sheet import displacement_name, value
from handcalc.sheet.arrays import Array
from handcalc.sheet.rules import load_shares, movement_terms, multiples_of
from handcalc.steps.solving.matrix_rules import net_load
from handcalc.trace.formula import Symbol
from handcalc.trace.rules import Rule, Term, constant, rule


def _fixed_name(coordinates: Coordinates, member: Member, index: int) -> Symbol:
    """The page calls every member's f_1, f_2 and so on."""
    return coordinates.notation.name("f", f"{coordinates.problem.label(member.key)},{index + 1}")


def fixed_rules(
    coordinates: Coordinates, member: Member, forces: Array, moments: Mapping[End, Symbol]
) -> Iterator[Rule]:
    """A shear follows from the fixed-end moments."""
    notation, components = coordinates.notation, coordinates.framework.components(member)
    entries = ((end, component) for end in member.ends for component in components)
    for index, ((end, component), size) in enumerate(zip(entries, forces.entries, strict=True)):
        counted = [(S.One, moments[end])] if component is Component.ROTATION else []
        if component is Component.TRANSVERSE:
            lever = notation.sense.convert(1 if end == member.key else -1) / member.length
            counted = [(lever, moment) for moment in moments.values()]
        rest = add_up([size, *(-count * value(name) for count, name in counted)])
        terms = [*multiples_of(counted, "fixed-end"), *[Term(constant(rest), "load")] * (rest != 0)]
        yield rule(notation.valued(_fixed_name(coordinates, member, index), size), terms, str(member.key))


def load_rules(
    coordinates: Coordinates, fixed: Mapping[Member, Array], held: Mapping[Coordinate, Sequence[Expr]]
) -> Iterator[Rule]:
    """F_i, the joint loads, and F_f_i, which holds the coordinate still."""
    notation, gathered = (
        coordinates.notation,
        {key: list[tuple[Expr, Symbol]]() for key in coordinates.numbers},
    )
    for member, own in fixed.items():
        for index, shares in enumerate(coordinates.transformation(member).rows):
            name = notation.valued(_fixed_name(coordinates, member, index), own.entries[index])
            for key, share in zip(coordinates.framework.linking(member), shares, strict=True):
                gathered[key].append((share, name))
    balances = balances_of(coordinates.framework.unconstrained)
    for key in coordinates.active:
        number = coordinates.numbers[key]
        yield rule(notation.name("F", str(number)), load_shares(balances[key].direct), key.joint)
        springs = add_up([*held[key], *(-share * value(name) for share, name in gathered[key])])
        terms = multiples_of(gathered[key], "fixed-end") + [Term(constant(springs), "spring")] * (
            springs != 0
        )
        yield rule(notation.name("F", f"f,{number}"), terms, key.joint)


def net_rules(coordinates: Coordinates, settling: Sequence[Array]) -> Iterator[Rule]:
    notation, (stiffness, settlements) = coordinates.notation, settling
    for key, row in zip(coordinates.active, stiffness.rows, strict=True):
        number = coordinates.numbers[key]
        terms = [Term(notation.name("F", str(number))), Term(-notation.name("F", f"f,{number}"), "fixed-end")]
        settled = add_up(-entry * size for entry, size in zip(row, settlements.entries, strict=True))
        terms += [Term(constant(settled), "movement")] * (settled != 0)
        yield rule(net_load(notation, number), terms, key.joint)


def right_sides(
    coordinates: Coordinates, free: Sequence[Coordinate], tied: Mapping[Coordinate, Movement], full: Array
) -> Iterator[list[Term]]:
    """Each independent coordinate takes the net loads on those that move with it."""
    forms = [tied[key] if key in tied else Linear({key: S.One}) for key in coordinates.active]
    pushes = multiplied(full.rows, [[form.constant] for form in forms])
    names = [net_load(coordinates.notation, coordinates.numbers[key]) for key in coordinates.active]
    for key in free:
        imposed = add_up(-form[key] * push for form, [push] in zip(forms, pushes, strict=True))
        terms = multiples_of((form[key], name) for form, name in zip(forms, names, strict=True))
        yield terms + [Term(constant(imposed), "movement")] * (imposed != 0)


def movement_rules(
    coordinates: Coordinates, known: Mapping[Coordinate, Movement], moved: Mapping[Coordinate, Expr]
) -> Iterator[Rule]:
    """Of the coordinates that are `known` from the others, and of joints that move on a slope."""
    notation, names = coordinates.notation, coordinates.unknowns.names
    for key, form in known.items():
        yield rule(notation.valued(names[key], moved[key]), movement_terms(form, names))
    for key, form in coordinates.framework.unconstrained.movements.items():
        if (name := displacement_name(notation, key)) not in names.values():
            yield rule(notation.valued(name, form.at(moved)), movement_terms(form, names))


def force_terms(
    coordinates: Coordinates, member: Member, stiffness: Array, index: int, sign: int, is_loaded: bool
) -> Iterator[Term]:
    """One entry of f + kd."""
    pairs = zip(stiffness.rows[index], coordinates.framework.end_movements(member), strict=True)
    yield from movement_terms(combine((sign * k, moved) for k, moved in pairs), coordinates.unknowns.names)
    if is_loaded:
        yield from multiples_of([(S(sign), _fixed_name(coordinates, member, index))], "fixed-end")
