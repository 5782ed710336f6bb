"""Each element's stiffness matrix, in its own axes and then in the global ones."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from handcalc.mechanics.kinematics.framework import Component
from handcalc.methods.stiffness.coordinates import Coordinates, local_labels
from handcalc.model import Member, Sense
from handcalc.sheet import Sheet
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, calculated, matrix_name, show_array
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.solving.structure_matrix import work_stiffness
from handcalc.trace.blocks import Matrix, MatrixEquation
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ZERO, Formula, signed
from handcalc.trace.text import text

Components = tuple[Component, ...]


def _pattern(terms: Mapping[str, Formula], components: Components, sense: Sense) -> list[list[Formula]]:
    """A frame element's matrix, cut down to `components`. Where its ends are alike, f is c and g is d."""
    a, b, c, d, e = (terms.get(letter, ZERO) for letter in "abcde")
    f, g = terms.get("f", c), terms.get("g", d)
    c, f = signed(sense.convert(1), c), signed(sense.convert(1), f)
    o = ZERO
    rows = [
        [a, o, o, -a, o, o],
        [o, b, c, o, -b, f],
        [o, c, d, o, -c, e],
        [-a, o, o, a, o, o],
        [o, -b, -c, o, b, -f],
        [o, f, e, o, -f, g],
    ]
    kept = [index for index, component in enumerate([*Component, *Component]) if component in components]
    return [[rows[i][j] for j in kept] for i in kept]


def _terms(coordinates: Coordinates, member: Member, fixed_ends: FixedEnds) -> dict[str, Formula]:
    """The formula for each letter of the pattern, from the member's law."""
    notation, L = coordinates.notation, coordinates.notation.length(member)
    axial = coordinates.kind.axial_rigidity(notation, member)
    terms = {"a": axial / L} if axial else {}
    if member.bar:
        return terms
    EI = notation.flexural(member)
    laws = fixed_ends.of(coordinates.framework.elevation(member), member, headed=True).laws
    near, far = (laws[end] for end in member.ends)
    terms["b"], terms["c"] = near.shear_for_sway(EI, L), near.shear_for_rotation(EI, L)
    terms["d"], terms["e"], _ = near.stiffness(EI, L)
    if not near.ends_alike:
        terms["f"], terms["g"] = far.shear_for_rotation(EI, L), far.stiffness(EI, L).near
    return terms


def _show_pattern(sheet: Sheet, components: Components, letters: Iterable[str]) -> None:
    """As a table would have it: true for any values of its letters."""
    terms = {letter: sheet.notation.name("k", letter) for letter in letters}
    rows = tuple(map(tuple, _pattern(terms, components, sheet.notation.sense)))
    labels = local_labels(len(rows))
    sheet.add(MatrixEquation((Matrix(rows, labels, labels),), (matrix_name("k"),)))


def _show_patterns(sheet: Sheet, coordinates: Coordinates, members: list[Member]) -> None:
    framework, kind = coordinates.framework, coordinates.kind
    resists: dict[Components, list[bool]] = {}
    for member in members:
        axial = kind.axial_rigidity(sheet.notation, member)
        resists.setdefault(framework.components(member), []).append(axial is not None)
    for components, axially in resists.items():
        bends = Component.ROTATION in components
        noun = "member that bends" if bends and not kind.twists else kind.element_noun(components)
        sheet.say(f"A {noun} has a matrix of this pattern.")
        _show_pattern(sheet, components, "a" * any(axially) + "bcde" * bends)
    if any(Component.AXIAL in components and not all(axially) for components, axially in resists.items()):
        sheet.say(
            "A member that does not stretch has no axial terms. Its length is kept by a constraint instead."
        )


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
    needs_turning = not (coordinates.framework.is_beam and slotted)
    sheet.begin("element-matrices", "Element stiffnesses", why, turned if needs_turning else "")
    _show_patterns(sheet, coordinates, members)
    elements, seen = {}, dict[object, Member]()
    for member in members:
        sheet.head(f"Element {problem.label(member.key)}")
        section = replace(member, start="", end="", cable=False)
        twin = seen.setdefault((section, coordinates.framework.components(member)), member)
        if twin is member:
            elements[member] = _local(sheet, coordinates, member, fixed_ends)
        else:
            elements[member] = elements[twin]
            sheet.say("Its own matrix is the same as that of ", problem.label(twin.key), ".")
        _show_global(sheet, coordinates, member, elements[member], slotted)
    return elements


def _local(sheet: Sheet, coordinates: Coordinates, member: Member, fixed_ends: FixedEnds) -> Array:
    problem, components = coordinates.problem, coordinates.framework.components(member)
    formulas = _terms(coordinates, member, fixed_ends)
    terms = {
        letter: work_stiffness(sheet, coordinates, letter, formula) for letter, formula in formulas.items()
    }
    if "g" in terms:
        sheet.say("Its ends are not alike, so it has a pattern of its own.")
        _show_pattern(sheet, components, terms)
    rows = [list(map(evaluate, row)) for row in _pattern(terms, components, sheet.notation.sense)]
    labels = local_labels(len(rows))
    stiffness = Array(rows, labels, labels, coordinates.power)
    if not coordinates.framework.is_beam:
        show_array(sheet, [matrix_name("k", problem.label(member.key))], stiffness)
    return stiffness


def in_global_axes(sheet: Sheet, stiffness: Array, transformation: Array) -> Array:
    return calculated(sheet, [(1, [transformation.transposed, stiffness, transformation])], stiffness.power)


def _show_global(
    sheet: Sheet, coordinates: Coordinates, member: Member, stiffness: Array, slotted: bool
) -> None:
    label = coordinates.problem.label(member.key)
    whole = not slotted and len(coordinates.numbers) <= LARGEST_SHOWN
    everything = list(coordinates.numbers) if whole else None
    transformation = coordinates.transformation(member, everything)
    k, T = matrix_name("k", label), matrix_name("T", label if slotted else f"D,{label}")
    name: Formula = k
    if coordinates.framework.is_beam and everything:
        show_array(sheet, [k], stiffness)
    if everything or not transformation.is_identity:
        name = replace(T, superscript="T") * k * T
        show_array(sheet, [T], transformation)
    elif not coordinates.framework.is_beam:
        sheet.say("Its axes are the global ones, so only the numbers of its rows and columns change.")
    show_array(sheet, [name], in_global_axes(sheet, stiffness, transformation))
