"""Each element's stiffness matrix, in its own axes and then in the global ones."""

from collections.abc import Mapping
from dataclasses import replace

from handcalc.algebra import S
from handcalc.methods.stiffness.coordinates import Coordinates, local_labels
from handcalc.model import Member, Sense
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, calculated, matrix_name, show_array
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.solving.structure_matrix import stiffness_power
from handcalc.trace.blocks import Matrix, MatrixEquation
from handcalc.trace.formula import ZERO, Formula, Symbol, signed
from handcalc.trace.text import text


def _pattern(kinds: str, sense: Sense) -> list[list[tuple[int, str]]]:
    """Each entry as a sign and a letter, with the six rows of a frame element cut down to `kinds`."""
    rows = [
        "+a 0 0 -a 0 0",
        "0 +b +c 0 -b +c",
        "0 +c +d 0 -c +e",
        "-a 0 0 +a 0 0",
        "0 -b -c 0 +b -c",
        "0 +c +e 0 -c +d",
    ]
    kept = [index for index, kind in enumerate("nvmnvm") if kind in kinds]

    def entry(code: str) -> tuple[int, str]:
        return (-1 if code[0] == "-" else 1) * (sense.convert(1) if code[-1] == "c" else 1), code[1:]

    return [[entry(rows[i].split()[j]) for j in kept] for i in kept]


def _terms(EA: Formula | None, EI: Formula | None, L: Formula, beta: Formula | None) -> dict[str, Formula]:
    terms = {"a": EA / L} if EA else {}
    if EI and beta:
        below = 1 + beta
        return terms | {
            "b": 12 * EI / (below * L**3),
            "c": 6 * EI / (below * L**2),
            "d": (4 + beta) * EI / (below * L),
            "e": (2 - beta) * EI / (below * L),
        }
    return terms | ({"b": 12 * EI / L**3, "c": 6 * EI / L**2, "d": 4 * EI / L, "e": 2 * EI / L} if EI else {})


def _show_pattern(sheet: Sheet, kinds: str, letters: Mapping[str, Symbol]) -> None:
    """As a table would have it: true for any values of its letters."""
    rows = tuple(
        tuple(signed(sign, letters[key]) if key in letters else ZERO for sign, key in row)
        for row in _pattern(kinds, sheet.notation.sense)
    )
    labels = local_labels(len(rows))
    sheet.add(MatrixEquation((Matrix(rows, labels, labels),), (matrix_name("k"),)))


def work_elements(
    sheet: Sheet, coordinates: Coordinates, fixed_ends: FixedEnds, *, slotted: bool
) -> dict[Member, Array]:
    """In each element's own axes. A rigid member is no element."""
    problem = coordinates.problem
    members = [member for member in problem.members if not member.rigid]
    if not members:
        return {}
    T = matrix_name("T", "" if slotted else "D")
    source = "those at its linking coordinates" if slotted else "all the global ones"
    product = replace(T, superscript="T") * matrix_name("k") * T
    turned = text(
        " ", T, f" gives its own displacements from {source}, and ", product, " is its stiffness in those."
    )
    why = text(matrix_name("k"), " gives an element's end forces from its end displacements.")
    sheet.begin(
        "element-matrices", "Element stiffnesses", why, "" if coordinates.beam and slotted else turned
    )
    for kinds in dict.fromkeys(map(coordinates.kinds, members)):
        stretches = any(coordinates.rigidity_along(m) for m in members if coordinates.kinds(m) == kinds)
        used = "a" * stretches + "bcde" * ("m" in kinds)
        sheet.say(f"{'A bar' if kinds == 'nv' else 'A member that bends'} has a matrix of this pattern.")
        _show_pattern(sheet, kinds, {key: _letter(sheet, key) for key in used})
    if not (coordinates.beam or problem.is_grid) and any(member.axial_rigidity is None for member in members):
        sheet.say(
            "A member that does not stretch has no axial terms. Its length is kept by a constraint instead."
        )
    elements, seen = {}, dict[object, Member]()
    for member in members:
        sheet.head(f"Element {problem.label(member.key)}")
        section = (
            member.length,
            member.flexural_rigidity,
            member.shear_rigidity,
            member.axial_rigidity,
            member.torsional_rigidity,
            coordinates.kinds(member),
        )
        twin = seen.setdefault(section, member)
        if twin is member:
            elements[member] = _local(sheet, coordinates, member, fixed_ends)
        else:
            elements[member] = elements[twin]
            sheet.say("Its own matrix is the same as that of ", problem.label(twin.key), ".")
        _show_global(sheet, coordinates, member, elements[member], slotted)
    return elements


def _letter(sheet: Sheet, key: str) -> Symbol:
    return sheet.notation.name("k", key)


def _local(sheet: Sheet, coordinates: Coordinates, member: Member, fixed_ends: FixedEnds) -> Array:
    notation, problem, power = sheet.notation, coordinates.problem, stiffness_power(coordinates.unknowns)
    terms = _terms(
        coordinates.rigidity_along(member),
        None if member.bar else notation.flexural(member),
        notation.length(member),
        None if member.bar else fixed_ends.of(coordinates.elevation(member), member, headed=True).beta,
    )
    write = notation.stiffness_text if power else notation.numbers.coefficient
    found = {
        key: value(sheet.work(_letter(sheet, key), formula, write=write)) for key, formula in terms.items()
    }
    pattern = _pattern(coordinates.kinds(member), notation.sense)
    labels = local_labels(len(pattern))
    stiffness = Array(
        [[sign * found.get(key, S.Zero) for sign, key in row] for row in pattern], labels, labels, power
    )
    if not coordinates.beam:
        show_array(sheet, [matrix_name("k", problem.label(member.key))], stiffness)
    return stiffness


def in_global_axes(sheet: Sheet, stiffness: Array, transformation: Array) -> Array:
    return calculated(sheet, [(1, [transformation.transposed, stiffness, transformation])], stiffness.power)


def _show_global(
    sheet: Sheet, coordinates: Coordinates, member: Member, stiffness: Array, slotted: bool
) -> None:
    label = coordinates.problem.label(member.key)
    everything = (
        list(coordinates.numbers) if not slotted and len(coordinates.numbers) <= LARGEST_SHOWN else None
    )
    transformation = coordinates.transformation(member, everything)
    k, T = matrix_name("k", label), matrix_name("T", label if slotted else f"D,{label}")
    name: Formula = k
    if coordinates.beam and everything:
        show_array(sheet, [k], stiffness)
    if everything or not transformation.is_identity:
        name = replace(T, superscript="T") * k * T
        show_array(sheet, [T], transformation)
    elif not coordinates.beam:
        sheet.say("Its axes are the global ones, so only the numbers of its rows and columns change.")
    show_array(sheet, [name], in_global_axes(sheet, stiffness, transformation))
