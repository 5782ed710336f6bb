"""The words of a label: a value of the problem with its unit, or a result."""

from handcalc.algebra import Expr
from handcalc.drawing import extent
from handcalc.figures.inputs import LabelledValue
from handcalc.model import Problem
from handcalc.trace.drawing import LABEL_SIZE
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.numbers import Numbers
from handcalc.trace.text import Text, one_line, text

_LONGEST_LABEL = 125.0
_FINER_UNITS = {"m": ("mm", 1000), "ft": ("in", 12)}


def is_symbolic(formula: Formula) -> bool:
    return any(isinstance(part, Symbol) for part in formula.walk())


def with_unit(formula: Formula, unit: str) -> Text:
    return text(formula, "" if is_symbolic(formula) else f" {unit}")


def magnitude(problem: Problem, numbers: Numbers, value: Expr, unit: str) -> Text:
    return with_unit(numbers.datum(-value if problem.estimate(value) < 0 else value), unit)


def small_length(problem: Problem, numbers: Numbers, value: Expr) -> Text:
    """A settlement or misfit reads 6 mm, and not 0.006 m."""
    unit = problem.units.length
    if unit in _FINER_UNITS and not value.free_symbols and abs(problem.estimate(value)) < 1:
        unit, count = _FINER_UNITS[unit]
        value *= count
    return magnitude(problem, numbers, value, unit)


def is_too_long(formula: Formula) -> bool:
    return extent(one_line(formula), LABEL_SIZE)[0] > _LONGEST_LABEL


def written(shown: LabelledValue) -> Formula:
    return shown.name if shown.name is not None and is_too_long(shown.label) else shown.label
