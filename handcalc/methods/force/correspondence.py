"""How the force method mirrors a stiffness method."""

from collections.abc import Iterator

from handcalc.sheet import Notation
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.text import Text, counted, text


def describe(notation: Notation, worked: EngineResult, matrix: EngineResult | None) -> Iterator[Text]:
    if matrix:
        yield text(
            f"The force method turns this round: it solves for {counted(len(worked.unknowns), 'force')} from "
            f"compatibility, where a stiffness method solves for {counted(len(matrix.unknowns), 'movement')} "
            "from equilibrium."
        )
