"""Slots the elements and springs into the structure's matrix, and partitions it."""

from collections.abc import Mapping

from handcalc.algebra import add_up
from handcalc.mechanics.kinematics.movements import Spring
from handcalc.methods.stiffness.coordinates import Coordinates
from handcalc.methods.stiffness.global_axes import in_global_axes
from handcalc.model import Member
from handcalc.sheet import Sheet
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, matrix_name, show_array
from handcalc.steps.solving.structure_matrix import Assembly, show_stiffness
from handcalc.trace.text import listed, text


def assemble(sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Array]) -> Assembly:
    sheet.begin(
        "stiffness-matrix",
        "The structure's stiffness",
        "Each entry of an element's matrix is added in at the row and column of its linking coordinates. "
        "The sum is parted between the active coordinates, A, and the restrained ones, R.",
    )
    stiffness = Assembly(coordinates)
    for member, local in elements.items():
        matrix = in_global_axes(sheet, local, coordinates.transformation(member))
        stiffness.add(
            coordinates.framework.linking(member), matrix.rows, coordinates.problem.label(member.key)
        )
    for spring in coordinates.framework.unconstrained.springs:
        _add_spring(sheet, coordinates, stiffness, spring)
    sets = {"A": coordinates.active, "R": coordinates.restrained}
    if sets["A"]:
        stiffness.show_first_sum(sheet)
        show_stiffness(sheet, [matrix_name("k", "AA")], stiffness.part(sets["A"], sets["A"]))
    settles = any(size != 0 for size in coordinates.framework.held.values())
    for name in ("AR", "RA", "RR"):
        rows, columns = sets[name[0]], sets[name[1]]
        if rows and columns and max(len(rows), len(columns)) <= LARGEST_SHOWN:
            show_array(
                sheet if settles and name == "AR" else sheet.extra,
                [matrix_name("k", name)],
                stiffness.part(rows, columns),
            )
    return stiffness


def _add_spring(sheet: Sheet, coordinates: Coordinates, stiffness: Assembly, spring: Spring) -> None:
    notation, counts = sheet.notation, coordinates.framework.unconstrained.stretch(spring).terms
    rows = [[add_up([spring.stiffness * counts[i] * counts[j]]) for j in counts] for i in counts]
    stiffness.add(list(counts), rows, f"the spring at {spring.coordinate.joint}")
    write = notation.stiffness_text if coordinates.unknowns.scale else notation.numbers.datum
    added = [
        text(write(entry), f" in row {coordinates.numbers[i]}, column {coordinates.numbers[j]}")
        for i, row in zip(counts, rows, strict=True)
        for j, entry in zip(counts, row, strict=True)
    ]
    if added:
        sheet.say(f"The spring at {spring.coordinate.joint} adds ", listed(added), ".")
