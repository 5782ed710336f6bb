"""Tells what a solution works out from what its reader is given: the data, and the book's formulas."""

from collections.abc import Iterator
from functools import cached_property

from handcalc.model import Problem
from handcalc.trace.blocks import Block, Bullets, Figure, Paragraph, Table
from handcalc.trace.drawing import Label
from handcalc.trace.exact_values import is_rigidity
from handcalc.trace.formula import ONE, Equality, Formula, Number, Symbol
from handcalc.trace.steps import Trace
from handcalc.trace.text import Text

_LARGEST_IN_A_FORMULA = 30


class WorkedValues:
    def __init__(self, problem: Problem, trace: Trace) -> None:
        self._trace = trace
        self._rigidities = {"EI", "EA", *(str(name) for name in problem.samples if is_rigidity(name))}
        self._letters = set(map(str, problem.samples)) - self._rigidities

    def is_general(self, formula: Formula) -> bool:
        """It is a name, or a formula from the book, or says how named quantities combine."""
        parts = list(formula.walk())
        symbols = [part for part in parts if isinstance(part, Symbol)]
        numbers = [part.value for part in parts if isinstance(part, Number)]
        names = [each for each in symbols if each.name not in self._letters | self._rigidities]
        if not names:
            return isinstance(formula, Symbol)
        if any(self._is_unknown(name) or name.letter == "X" for name in names):
            return not numbers and not any(each.name in self._letters for each in symbols)
        return all(number.is_Integer and number <= _LARGEST_IN_A_FORMULA for number in numbers)

    def is_curve(self, run: str | Formula) -> bool:
        """It has only numbers, data and x, as 18 − 6x has, so it is a result however small they are."""
        parts = () if isinstance(run, str | Equality) else run.walk()
        return {part.name for part in parts if isinstance(part, Symbol)} - self._letters == {"x"}

    def is_in_unknowns(self, run: str | Formula) -> bool:
        """It says what something is in terms of the unknowns, which is for the reader to find."""
        parts = () if isinstance(run, str | Equality) else run.walk()
        return any(isinstance(part, Symbol) and self._is_unknown(part) for part in parts)

    def _is_unknown(self, name: Symbol) -> bool:
        """What multiplies one has been worked out."""
        return name.value is None and name.name in self._trace.found

    def is_given(self, formula: Formula) -> bool:
        """It stands in the statement of the problem, or is a unit action."""
        return formula in self._data

    @cached_property
    def _data(self) -> set[Formula]:
        texts = (words for block in self._trace.steps[0].blocks for words in _texts(block))
        return {ONE, *(run for words in texts for run in words if not isinstance(run, str))}


def _texts(block: Block) -> Iterator[Text]:
    match block:
        case Paragraph(words):
            yield words
        case Bullets(items):
            yield from items
        case Table():
            yield from (cell for row in block.rows for cell in row.cells)
        case Figure(drawings):
            shapes = (shape for drawing in drawings for shape in drawing.shapes)
            yield from (shape.text for shape in shapes if isinstance(shape, Label))
