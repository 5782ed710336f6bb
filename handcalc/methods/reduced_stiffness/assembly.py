"""Each element's stiffness, and the structure's that they add up to."""

from collections.abc import Mapping
from dataclasses import replace

from handcalc.methods.reduced_stiffness.coordinates import Coordinates, Owner, local_labels
from handcalc.methods.reduced_stiffness.loads import ElementMatrices, stacked_product
from handcalc.model import Member
from handcalc.model.members import PRISMATIC
from handcalc.sheet import Sheet
from handcalc.sheet.arrays import Array, as_product, matrix_name, show_array, vector, work_array
from handcalc.steps.fixed_ends.elements import Element
from handcalc.steps.solving.structure_matrix import Assembly, show_stiffness, work_stiffness
from handcalc.trace.blocks import Matrix, MatrixEquation, MatrixPart
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ONE, ZERO, Formula, on_one_line
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed_names, sentence, text


def assemble(
    sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Element]
) -> tuple[dict[Owner, ElementMatrices], Array]:
    active, power = coordinates.active, coordinates.power
    stiffnesses = _work_stiffnesses(sheet, coordinates, elements)
    if active:
        sheet.begin("stiffness-matrix", "The structure's stiffness", _why(coordinates))
    if coordinates.is_stacked:
        sheet.extra.say(_one_by_one())
    matrices, assembly = {}, Assembly(coordinates)
    one_by_one, repeats = sheet.extra if coordinates.is_stacked else sheet, False
    for owner, deformations in coordinates.elements.items():
        name, linked, stiffness = coordinates.name(owner), coordinates.linked(owner), stiffnesses[owner]
        transformation = product = coordinates.transformation(deformations, linked)
        if linked:
            left, right = one_by_one.columns(2) if repeats else (one_by_one, one_by_one)
            kT = matrix_name("k", name) * matrix_name("T", name)
            product = work_array(left, [kT], [(1, [stiffness, transformation])], power, repeats=repeats)
            terms = [(1, [transformation.transposed, product])]
            share = work_array(right, [_share(name)], terms, power, repeats=repeats)
            assembly.add(linked, share.rows, name)
            repeats = True
        imposed = vector((each.movement.constant for each in deformations), local_labels(deformations), None)
        matrices[owner] = ElementMatrices(stiffness, product, imposed)
    whole_matrix = assembly.part(active, active)
    if coordinates.is_stacked:
        _multiply_stacked(sheet, coordinates, matrices, whole_matrix)
    elif active:
        assembly.show_first_sum(sheet)
        show_stiffness(sheet, [matrix_name("K")], whole_matrix)
    return matrices, whole_matrix


def _one_by_one() -> Text:
    return sentence("Each element adds {share} to {K}, where {T} is its own rows of {T_D}.", share=_share(""))


def _why(coordinates: Coordinates) -> Text:
    bars = sentence(
        " A bar's {k} is just its {ratio}.",
        ratio=on_one_line(named("EA") / coordinates.notation.any_length()),
    )
    bars *= coordinates.ideal.problem.is_truss
    if not coordinates.is_stacked:
        return _one_by_one() + bars
    kT = matrix_name("k") * matrix_name("T", "D")
    rule = sentence("{K} = {whole}", whole=matrix_name("T", "D", "T") * kT)
    if len(coordinates.elements) < 2:
        return text(rule, ".", bars)
    first = coordinates.name(_first_linked(coordinates))
    return rule + sentence(
        ", where {k} has the elements' matrices down its diagonal.{bars} To find {kT}, multiply each "
        "element's {k} by its own rows of {T_D} ({own} for {name}), and stack the results.",
        bars=bars,
        kT=kT,
        own=matrix_name("T", first),
        name=first,
    )


def _first_linked(coordinates: Coordinates) -> Owner:
    return next(filter(coordinates.linked, coordinates.elements), next(iter(coordinates.elements)))


def _share(name: str) -> Formula:
    return matrix_name("T", name, "T") * matrix_name("k", name) * matrix_name("T", name)


def _multiply_stacked(
    sheet: Sheet, coordinates: Coordinates, matrices: Mapping[Owner, ElementMatrices], whole_matrix: Array
) -> None:
    product = stacked_product(coordinates, matrices)
    transformation = coordinates.transformation(coordinates.deformations, coordinates.active)
    kT = matrix_name("k") * matrix_name("T", "D")
    if len(matrices) > 1:
        words, stack = sheet.columns(2)
        owner = _first_linked(coordinates)
        name, own = (
            coordinates.name(owner),
            coordinates.transformation(coordinates.elements[owner], coordinates.active),
        )
        first = matrix_name("k", name) * matrix_name("T", name)
        work_array(words, [first], [(1, [matrices[owner].stiffness, own])], coordinates.power)
        show_array(stack, [kT], product)
    else:
        [only] = matrices.values()
        work_array(sheet, [kT], [(1, [only.stiffness, transformation])], coordinates.power)
    names = [matrix_name("K"), matrix_name("T", "D", "T") * kT]
    show_stiffness(sheet, names, whole_matrix, [transformation.transposed, product])


def _work_stiffnesses(
    sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Element]
) -> dict[Owner, Array]:
    """A truss has had its stiffnesses in the table of its bars."""
    if not coordinates.elements:
        return {}
    sheet = sheet.extra if coordinates.ideal.problem.is_truss else sheet
    why = text(matrix_name("k"), " gives an element's forces from its deformations.")
    sheet.begin("element-matrices", "Element stiffnesses", why)
    coordinates.explain_scale(sheet)
    stiffnesses, patterns, lines = dict[Owner, Array](), set[object](), sheet
    twins, alike = dict[object, Member](), dict[Member, list[str]]()
    for owner, deformations in coordinates.elements.items():
        element = elements.get(owner) if isinstance(owner, Member) else None
        pattern: object = owner
        if isinstance(owner, Member) and owner.prismatic:
            pattern = element and element.condition, len(deformations)
            section = replace(owner, start="", end=""), pattern
            if (twin := twins.setdefault(section, owner)) is not owner:
                stiffnesses[owner] = _stiffness(sheet.extra, coordinates, owner, element, repeats=True)
                alike.setdefault(twin, []).append(coordinates.name(owner))
                continue
        if pattern not in patterns:
            lines = sheet.flowing()
        repeats = pattern in patterns
        stiffnesses[owner] = _stiffness(lines if repeats else sheet, coordinates, owner, element, repeats)
        patterns.add(pattern)
    for twin, names in alike.items():
        verb = "have" if names[1:] else "has"
        sheet.say(
            f"{listed_names(names)} {verb} the same ", matrix_name("k"), f" as {coordinates.name(twin)}."
        )
    return stiffnesses


def _member_formulas(
    sheet: Sheet, coordinates: Coordinates, member: Member, element: Element | None
) -> tuple[Formula | None, list[list[Formula]]]:
    """What is taken outside the member's matrix, if anything, and the entries that are left."""
    notation, kind, length = sheet.notation, coordinates.kind, sheet.notation.length(member)

    def term(letter: str, rigidity: Formula) -> Formula:
        formula = rigidity / length
        return work_stiffness(sheet, coordinates, letter, formula) if kind.names_terms else formula

    axial = kind.axial_rigidity(notation, member)
    rows: list[list[Formula]] = []
    if element:
        near, far, _ = element.stiffness(notation)
        rows = [[near]]
        if element.condition == "held":
            rows = [[near, far], [far, element.stiffness(notation, element.member.key.other).near]]
    if len(rows) == 2 and member.prismatic:
        bending = term("b", notation.flexural(member))
        near, far, _ = PRISMATIC.stiffness(ONE, ONE)
        if not axial:
            return bending, [[near, far], [far, near]]
        if kind.names_terms:
            rows = [[near * bending, far * bending], [far * bending, near * bending]]
    if axial:
        rows = [[term("t", axial), *[ZERO] * len(rows)], *([ZERO, *row] for row in rows)]
    return None, rows


def _stiffness(
    sheet: Sheet, coordinates: Coordinates, owner: Owner, element: Element | None, repeats: bool
) -> Array:
    notation, labels = sheet.notation, local_labels(coordinates.elements[owner])
    if isinstance(owner, Member):
        outside, rows = _member_formulas(sheet, coordinates, owner, element)
    else:
        outside, rows = None, [[notation.spring(owner)]]
    values = [[sheet.value_of(outside * entry if outside else entry) for entry in row] for row in rows]
    stiffness = Array(values, labels, labels, coordinates.power)
    front = [outside] if outside else []
    general, filled = (
        _side(front, rows),
        _side([*map(put_in, front)], [[*map(put_in, row)] for row in rows]),
    )
    result = tuple(as_product(notation, [stiffness], labelled=True))
    *sides, last = dict.fromkeys([filled, result] if repeats else [general, filled, result])
    parts: list[MatrixPart] = []
    for side in sides:
        parts += [*side, "="]
    sheet.add(MatrixEquation((*parts, *last), (matrix_name("k", coordinates.name(owner)),)))
    return stiffness


def _side(front: list[Formula], rows: list[list[Formula]]) -> tuple[Matrix | Formula, ...]:
    return (rows[0][0],) if len(rows) == 1 else (*front, Matrix(tuple(map(tuple, rows))))
