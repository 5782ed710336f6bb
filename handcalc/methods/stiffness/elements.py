"""Each element's stiffness matrix in its own axes."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from handcalc.mechanics.kinematics.framework import Component
from handcalc.methods.stiffness.coordinates import Coordinates, local_labels
from handcalc.methods.stiffness.global_axes import explain_turning, show_bars, show_in_global_axes
from handcalc.model import Member, Sense
from handcalc.model.members import PRISMATIC, Law
from handcalc.sheet import Sheet, value
from handcalc.sheet.arrays import Array, matrix_name
from handcalc.steps.fixed_ends.elements import FixedEnds
from handcalc.steps.solving.structure_matrix import work_stiffness
from handcalc.trace.blocks import Matrix, MatrixEquation, Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ZERO, Formula, Symbol, signed
from handcalc.trace.symbols import named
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
    laws = fixed_ends.of(coordinates.framework.elevation(member), member, headed=True).laws
    near, far = (laws[end] for end in member.ends)
    return terms | _bending_terms(near, far, notation.flexural(member), L)


def _bending_terms(near: Law, far: Law, EI: Formula, L: Formula) -> dict[str, Formula]:
    terms = {"b": near.shear_for_sway(EI, L), "c": near.shear_for_rotation(EI, L)}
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


def work_elements(
    sheet: Sheet, coordinates: Coordinates, fixed_ends: FixedEnds, *, slotted: bool
) -> dict[Member, Array]:
    """In each element's own axes. A rigid member is no element."""
    problem, framework = coordinates.problem, coordinates.framework
    members = [member for member in problem.members if not member.rigid]
    if not members:
        return {}
    why = text(matrix_name("k"), " gives an element's end forces from its end displacements.")
    linking = " It links the global coordinates at its ends."
    sheet.begin("element-matrices", "Element stiffnesses", why, linking)
    coordinates.explain_scale(sheet)
    bars = [member for member in members if slotted and coordinates.is_plain_bar(member)]
    others = [member for member in members if member not in bars]
    terms = _work_terms(sheet, coordinates, fixed_ends, members, bars)
    elements = {member: _local(coordinates, member, terms[member]) for member in members}
    if others:
        _tabulate(sheet, coordinates, {member: terms[member] for member in others})
        if not (framework.is_beam and slotted):
            explain_turning(sheet, coordinates, others, slotted=slotted)
        show_in_global_axes(sheet, coordinates, {m: elements[m] for m in others}, slotted=slotted)
    if bars:
        show_bars(sheet, coordinates, {member: elements[member] for member in bars})
    return elements


def _work_terms(
    sheet: Sheet, coordinates: Coordinates, fixed_ends: FixedEnds, members: list[Member], bars: list[Member]
) -> dict[Member, dict[str, Symbol]]:
    """The first of each kind is worked beside its pattern. The table has the other prismatic ones."""
    terms: dict[Member, dict[str, Symbol]] = {}
    twins, patterns = dict[object, Member](), set[object]()
    stretches = any(member.axial_rigidity is not None and not member.bar for member in members)
    for member in members:
        components = coordinates.framework.components(member)
        twin = twins.setdefault((replace(member, start="", end="", cable=False), components), member)
        if twin is not member:
            terms[member] = terms[twin]
            continue
        formulas = _terms(coordinates, member, fixed_ends)
        letters = dict.fromkeys([*"a" * stretches, *formulas])
        is_new = member not in bars and (components, *letters) not in patterns
        lines = sheet.extra if member.prismatic or member.bar else sheet
        if is_new:
            patterns.add((components, *letters))
            pattern, lines = sheet.columns(2)
            _show_pattern(pattern, components, letters)
        lines.say(f"For {coordinates.problem.label(member.key)}:")
        terms[member] = {
            letter: work_stiffness(lines, coordinates, letter, formula)
            for letter, formula in formulas.items()
        }
    if any(Component.AXIAL in coordinates.framework.components(m) and "a" not in terms[m] for m in members):
        sheet.say("A member that does not stretch has no axial terms. A constraint keeps its length instead.")
    return terms


def _local(coordinates: Coordinates, member: Member, terms: Mapping[str, Symbol]) -> Array:
    pattern = _pattern(terms, coordinates.framework.components(member), coordinates.notation.sense)
    labels = local_labels(len(pattern))
    return Array([list(map(evaluate, entries)) for entries in pattern], labels, labels, coordinates.power)


def _tabulate(sheet: Sheet, coordinates: Coordinates, terms: Mapping[Member, Mapping[str, Symbol]]) -> None:
    notation, L = sheet.notation, sheet.notation.any_length()
    letters = sorted({letter for own in terms.values() for letter in own})
    # Where a member's ends are alike, its f is its c and its g is its d.
    terms = {
        member: {far: own[near] for near, far in (("c", "f"), ("d", "g")) if near in own} | dict(own)
        for member, own in terms.items()
    }
    general: dict[str, Formula] = {"a": named("GJ" if coordinates.kind.twists else "EA", "ij") / L}
    if all(member.prismatic or member.bar for member in terms):
        general |= _bending_terms(PRISMATIC, PRISMATIC, named("EI", "ij"), L)
    headings = [
        text(notation.name("k", letter), *((" = ", general[letter]) if letter in general else ()))
        for letter in letters
    ]
    rows = [
        row(
            coordinates.problem.label(member.key),
            *(coordinates.stiffness_text(value(own[letter])) if letter in own else "–" for letter in letters),
            coordinates.linking_numbers(member),
        )
        for member, own in terms.items()
    ]
    sheet.add(Table(row("Member", *headings, "Linking").cells, tuple(rows), "l" + "r" * len(letters) + "l"))
