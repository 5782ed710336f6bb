"""Each element's stiffness matrix in the global axes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import tidy
from handcalc.methods.stiffness.coordinates import Coordinates
from handcalc.model import Member
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, as_product, calculated, matrix_name, show_array
from handcalc.steps.solving.structure_matrix import describe_cosines, geometry_cells, geometry_head
from handcalc.trace.blocks import Matrix, MatrixEquation, Table, row
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.symbols import named
from handcalc.trace.text import listed_names, sentence


def in_global_axes(sheet: Sheet, stiffness: Array, transformation: Array) -> Array:
    return calculated(sheet, [(1, [transformation.transposed, stiffness, transformation])], stiffness.power)


def _turned(k: Symbol, T: Symbol) -> Formula:
    return replace(T, superscript="T") * k * T


def explain_turning(
    sheet: Sheet, coordinates: Coordinates, members: Sequence[Member], *, slotted: bool
) -> None:
    T = matrix_name("T", "" if slotted else "D")
    source = "those at its linking coordinates" if slotted else "all the global ones"
    template = (
        "{T} gives an element's own displacements from {source}, and {turned} is its stiffness in those."
    )
    sheet.say(sentence(template, T=T, source=source, turned=_turned(matrix_name("k"), T)))
    problem = coordinates.problem
    sloping = [m for m in members if 0 not in (problem.chord(m.key).x, problem.chord(m.key).y)]
    if sloping:
        rows = (row(problem.label(m.key), *geometry_cells(sheet.notation, m)) for m in sloping)
        words, table = sheet.columns(2)
        words.say(describe_cosines(sheet.notation))
        table.add(Table(row("Member", *geometry_head(sheet.notation)).cells, tuple(rows), "lrrr"))


def show_in_global_axes(
    sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Array], *, slotted: bool
) -> None:
    """Of those that need no turning, only the first is printed: the table has the entries of the others."""
    label, lines = coordinates.problem.label, sheet.flowing()
    everything = (
        list(coordinates.numbers) if not slotted and len(coordinates.numbers) <= LARGEST_SHOWN else None
    )
    unturned, turnings = list[Member](), list[object]()
    for member, stiffness in elements.items():
        transformation, name = coordinates.transformation(member, everything), label(member.key)
        k, T = matrix_name("k", name), matrix_name("T", name if slotted else f"D,{name}")
        turned = in_global_axes(sheet, stiffness, transformation)
        if not everything and transformation.is_identity:
            show_array(lines.extra if unturned else lines, [k], turned)
            unturned.append(member)
            continue
        show_array(lines.extra, [k], stiffness)
        show_array(lines.extra if transformation.rows in turnings else lines, [T], transformation)
        turnings.append(transformation.rows)
        show_array(lines, [_turned(k, T)], turned)
    if unturned and not coordinates.framework.is_beam:
        names = listed_names(label(member.key) for member in unturned)
        sheet.say(
            f"The axes of {names} are the global ones, so only the numbers of the rows and columns change."
        )


def show_bars(sheet: Sheet, coordinates: Coordinates, bars: Mapping[Member, Array]) -> None:
    """A row for each, and then the general matrix, filled in for the first that slopes."""
    notation, problem = sheet.notation, coordinates.problem
    c, s, k_a = notation.name("c"), notation.name("s"), notation.name("k", "a")
    sheet.say(describe_cosines(notation))
    rows, matrices = [], {}
    for member, stiffness in bars.items():
        matrices[member] = in_global_axes(sheet, stiffness, coordinates.transformation(member))
        (cc, cs, *_), (_, ss, *_), *_ = matrices[member].rows
        length, *cosines = geometry_cells(notation, member)
        own, *products = (
            coordinates.stiffness_text(tidy(size)) for size in (stiffness.rows[0][0], cc, cs, ss)
        )
        rows.append(
            row(
                problem.label(member.key),
                length,
                own,
                *cosines,
                *products,
                coordinates.linking_numbers(member),
            )
        )
    length, *cosines = geometry_head(notation)
    own_heading = (k_a, " = ", named("EA", "ij") / notation.any_length())
    head = row("Bar", length, own_heading, *cosines, k_a * c**2, k_a * c * s, k_a * s**2, "Linking")
    sheet.add(Table(head.cells, tuple(rows), "lrrrrrrrl"))
    example = next((bar for bar in bars if 0 not in matrices[bar].entries), next(iter(bars)))
    sheet.say(f"In the global axes every bar's matrix has one pattern. For {problem.label(example.key)}:")
    for member, matrix in matrices.items():
        name = problem.label(member.key)
        turned = _turned(matrix_name("k", name), matrix_name("T", name))
        if member is example:
            result = as_product(notation, [matrix], labelled=True)
            sheet.add(MatrixEquation((*_bar_pattern(notation, member), "=", *result), (turned,)))
        else:
            show_array(sheet.extra, [turned], matrix)


def _bar_pattern(notation: Notation, bar: Member) -> tuple[Formula, Matrix]:
    """In letters that have this bar's values."""
    assert bar.axial_rigidity is not None
    along = notation.problem.along(bar.key)
    c, s = notation.valued(notation.name("c"), along.x), notation.valued(notation.name("s"), along.y)
    k_a = notation.valued(notation.name("k", "a"), tidy(bar.axial_rigidity / bar.length))
    upper = [(first, second, -first, -second) for first, second in ((c**2, c * s), (c * s, s**2))]
    lower = [tuple(-entry for entry in entries) for entries in upper]
    return k_a, Matrix((*upper, *lower))
