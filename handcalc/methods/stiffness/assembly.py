"""Slots the elements and springs into the structure's matrix, and partitions it."""

from collections.abc import Mapping
from dataclasses import dataclass

from handcalc.algebra import Expr, add_up
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.methods.stiffness.coordinates import Coordinates
from handcalc.methods.stiffness.elements import in_global_axes
from handcalc.model import Member
from handcalc.sheet import Sheet
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, matrix_name, show_array
from handcalc.steps.solving.structure_matrix import show_stiffness, stiffness_power
from handcalc.trace.text import listed, text


@dataclass(frozen=True)
class Stiffness:
    coordinates: Coordinates
    entries: Mapping[tuple[Coordinate, Coordinate], Expr]

    def part(self, rows: list[Coordinate], columns: list[Coordinate]) -> Array:
        coordinates, zero = self.coordinates, add_up(())
        values = [[self.entries.get((i, j), zero) for j in columns] for i in rows]
        return Array(
            values,
            coordinates.labels(rows),
            coordinates.labels(columns),
            stiffness_power(coordinates.unknowns),
        )


def assemble(sheet: Sheet, coordinates: Coordinates, elements: Mapping[Member, Array]) -> Stiffness:
    sheet.begin(
        "stiffness-matrix",
        "The structure's stiffness",
        "Each entry of an element's matrix is added in at the row and column of its linking coordinates. "
        "The sum is parted between the active coordinates, A, and the restrained ones, R.",
    )
    sums: dict[tuple[Coordinate, Coordinate], list[Expr]] = {}
    for member, local in elements.items():
        linking, matrix = (
            coordinates.linking(member),
            in_global_axes(sheet, local, coordinates.transformation(member)),
        )
        for first, row in zip(linking, matrix.rows, strict=True):
            for second, entry in zip(linking, row, strict=True):
                sums.setdefault((first, second), []).append(entry)
    for spring in coordinates.unconstrained.springs:
        counts, added = coordinates.unconstrained.stretch(spring).terms, []
        for first, second in ((i, j) for i in counts for j in counts):
            entry = add_up([spring.stiffness * counts[first] * counts[second]])
            sums.setdefault((first, second), []).append(entry)
            place = f" in row {coordinates.numbers[first]}, column {coordinates.numbers[second]}"
            added.append(
                text(
                    (
                        sheet.notation.stiffness_text
                        if coordinates.unknowns.scale
                        else sheet.notation.numbers.datum
                    )(entry),
                    place,
                )
            )
        if added:
            sheet.say(f"The spring at {spring.coordinate.joint} adds ", listed(added), ".")
    stiffness = Stiffness(coordinates, {place: add_up(terms) for place, terms in sums.items()})
    _show(sheet, stiffness)
    return stiffness


def _show(sheet: Sheet, stiffness: Stiffness) -> None:
    coordinates = stiffness.coordinates
    sets = {"A": coordinates.active, "R": coordinates.restrained}
    if sets["A"]:
        show_stiffness(sheet, [matrix_name("k", "AA")], stiffness.part(sets["A"], sets["A"]))
    for name in ("AR", "RA", "RR"):
        rows, columns = sets[name[0]], sets[name[1]]
        if rows and columns and max(len(rows), len(columns)) <= LARGEST_SHOWN:
            show_array(sheet, [matrix_name("k", name)], stiffness.part(rows, columns))
