"""Shows a structure's stiffness equations, and solves them."""

from collections.abc import Iterable, Mapping, Sequence

from handcalc.algebra import Expr, Linear, Rows, S, add_up
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.arrays import LARGEST_SHOWN, Array, show_array, written
from handcalc.steps.solving.simultaneous import column, solve_equations
from handcalc.trace.blocks import MatrixEquation
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.text import Text, text

_LARGEST_REPEATED = 6


def numbered(numbers: Mapping[Coordinate, int], coordinates: Iterable[Coordinate]) -> tuple[Text, ...]:
    return tuple(text(str(numbers[coordinate])) for coordinate in coordinates)


def stiffness_power(unknowns: Unknowns) -> int:
    return 1 if unknowns.scale else 0


def work_stiffness(sheet: Sheet, unknowns: Unknowns, letter: str, formula: Formula) -> Symbol:
    """Writes a term of an element's matrix, such as k_b = 12EI/L³."""
    notation = sheet.notation
    write = notation.stiffness_text if unknowns.scale else notation.numbers.coefficient
    return sheet.work(notation.name("k", letter), formula, write=write)


class Assembly:
    """The structure's stiffness, as the sum of its elements' matrices."""

    def __init__(self, unknowns: Unknowns, numbers: Mapping[Coordinate, int]) -> None:
        self._power, self._numbers = stiffness_power(unknowns), numbers
        self._entries: dict[tuple[Coordinate, Coordinate], Expr] = {}

    def add(self, keys: Sequence[Coordinate], rows: Rows) -> None:
        """Adds a matrix in at the rows and columns of these coordinates."""
        for first, row in zip(keys, rows, strict=True):
            for second, entry in zip(keys, row, strict=True):
                if entry != 0:
                    self._entries[first, second] = add_up([self._entries.get((first, second), S.Zero), entry])

    def part(self, rows: Sequence[Coordinate], columns: Sequence[Coordinate]) -> Array:
        values = [[self._entries.get((i, j), S.Zero) for j in columns] for i in rows]
        return Array(values, numbered(self._numbers, rows), numbered(self._numbers, columns), self._power)


def entries_of(sheet: Sheet, stiffness: Array) -> list[Symbol]:
    """K_1,2 and so on, under the numbers of their coordinates."""
    notation, numbers = sheet.notation, [label[0] for label in stiffness.row_labels]
    return [
        notation.valued(notation.name("K", f"{i},{j}"), entry)
        for i, row in zip(numbers, stiffness.rows, strict=True)
        for j, entry in zip(numbers, row, strict=True)
    ]


def show_stiffness(sheet: Sheet, names: Sequence[Formula], stiffness: Array, *, finds: bool = True) -> None:
    if len(stiffness.rows) <= LARGEST_SHOWN:
        show_array(sheet, names, stiffness, entries_of(sheet, stiffness) if finds else ())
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
