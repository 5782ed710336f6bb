"""How slope-deflection's equations are those of a stiffness method."""

from collections.abc import Iterator

from handcalc.sheet import Notation
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, counted, text


def describe(notation: Notation, worked: EngineResult, matrix: EngineResult | None) -> Iterator[Text]:
    if worked.unknowns and matrix:
        yield text(
            f"The slope-deflection method's {counted(len(worked.unknowns), 'equation')} of equilibrium "
            f"{'are' if worked.unknowns[1:] else 'is'} a stiffness method's ",
            text(named("K") * named("D"), " = ", named("F") - named("F", "f")),
            ", written out row by row for the unknowns that the shortcuts leave.",
        )
