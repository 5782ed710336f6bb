"""Shows a structure's stiffness equations, and solves them."""

from collections.abc import Iterable, Mapping, Sequence

from handcalc.algebra import Expr, Linear, Rows, S, add_up
from handcalc.figures.coordinates import Numbered, draw_coordinates
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End, Problem
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, show_array, vector, written
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.solving.simultaneous import column, solve_equations
from handcalc.trace.blocks import MatrixEquation
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.text import Text, text

_LARGEST_REPEATED = 6


class Numbering:
    """The global coordinates of a matrix method, numbered with the active ones first."""

    def __init__(
        self, unknowns: Unknowns, active: Sequence[Coordinate], restrained: Sequence[Coordinate] = ()
    ) -> None:
        self.unknowns, self.notation = unknowns, unknowns.notation
        self.kind = structure_kind(self.notation.problem)
        self.active, self.restrained = list(active), list(restrained)
        self.numbers = {key: number for number, key in enumerate([*active, *restrained], 1)}
        self.power = 1 if unknowns.scale else 0
        """Of the EI that is taken outside a stiffness matrix."""

    def labels(self, keys: Iterable[Coordinate]) -> tuple[Text, ...]:
        return tuple(text(str(self.numbers[key])) for key in keys)

    def vector(
        self, sizes: Mapping[Coordinate, Expr], keys: Sequence[Coordinate], power: int | None = 0
    ) -> Array:
        return vector((sizes[key] for key in keys), self.labels(keys), power)

    def explain(self, sheet: Sheet) -> None:
        """Says which movements have no coordinate, or are held though no support holds them."""
        if self.kind.joint_freedoms:
            sheet.say(self.kind.joint_freedoms)
        if self.unknowns.kinematics.has_idle_spin:
            sheet.say(
                "A line of members is free to spin about itself. "
                "No load makes it, so that spin is held at zero."
            )

    def mark(self, key: Coordinate, way: tuple[float, float] | None) -> Numbered:
        place = End(key.joint, key.far) if key.far else key.joint
        return Numbered(str(self.numbers[key]), place, way, "reaction" if key in self.restrained else "load")

    def draw(self, sheet: Sheet, problem: Problem, marks: Sequence[Numbered], adjective: str) -> None:
        if marks and self.kind.projection.shows_movements:
            drawing = draw_coordinates(problem, marks, sheet.notation.sense, f"The {adjective} coordinates.")
            sheet.draw(drawing, f"{adjective.capitalize()} coordinates.")


def work_stiffness(sheet: Sheet, numbering: Numbering, letter: str, formula: Formula) -> Symbol:
    """Writes a term of an element's matrix, such as k_b = 12EI/L³."""
    notation = sheet.notation
    write = notation.stiffness_text if numbering.power else notation.numbers.coefficient
    return sheet.work(notation.name("k", letter), formula, write=write)


class Assembly:
    """The structure's stiffness, as the sum of its elements' matrices."""

    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self._entries: dict[tuple[Coordinate, Coordinate], Expr] = {}

    def add(self, keys: Sequence[Coordinate], rows: Rows) -> None:
        """Adds a matrix in at the rows and columns of these coordinates."""
        for first, row in zip(keys, rows, strict=True):
            for second, entry in zip(keys, row, strict=True):
                if entry != 0:
                    self._entries[first, second] = add_up([self._entries.get((first, second), S.Zero), entry])

    def part(self, rows: Sequence[Coordinate], columns: Sequence[Coordinate]) -> Array:
        values = [[self._entries.get((i, j), S.Zero) for j in columns] for i in rows]
        labels = self._numbering.labels
        return Array(values, labels(rows), labels(columns), self._numbering.power)


def show_stiffness(sheet: Sheet, names: Sequence[Formula], stiffness: Array) -> None:
    if len(stiffness.rows) <= LARGEST_SHOWN:
        notation, numbers = sheet.notation, [label[0] for label in stiffness.row_labels]
        entries = [
            notation.valued(notation.name("K", f"{i},{j}"), entry)
            for i, row in zip(numbers, stiffness.rows, strict=True)
            for j, entry in zip(numbers, row, strict=True)
        ]
        show_array(sheet, names, stiffness, entries)
    else:
        size = f"{len(stiffness.rows)} rows, and is mostly zeros"
        sheet.say(names[0], f" has {size}, so it is not printed whole.")


def solve_displacements(
    sheet: Sheet, unknowns: Unknowns, keys: Sequence[Coordinate], stiffness: Array, loads: Array
) -> dict[Coordinate, Symbol]:
    notation = sheet.notation
    equations = {
        key: Linear({other: entry for other, entry in zip(keys, row, strict=True) if entry != 0}, -load)
        for key, row, load in zip(keys, stiffness.rows, loads.entries, strict=True)
    }
    if len(keys) <= _LARGEST_REPEATED:
        matrix, load = (written(notation, array, labelled=False) for array in (stiffness, loads))
        sheet.add(MatrixEquation((*matrix, column([unknowns.names[key] for key in keys]), "=", *load)))
    elif len(keys) > LARGEST_SHOWN:
        sheet.say("Row by row, without the zeros:")
        for equation in equations.values():
            sheet.equate(unknowns.action(Linear(equation.terms)), notation.numbers.result(-equation.constant))
    return solve_equations(sheet, unknowns, equations)
