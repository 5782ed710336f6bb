"""How the force method mirrors a stiffness method."""

from collections.abc import Iterator

from handcalc.sheet import Notation
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.text import Text, text


def describe(notation: Notation, worked: EngineResult, matrix: EngineResult | None) -> Iterator[Text]:
    if matrix:
        yield text(
            "The force method turns this round: it finds forces from compatibility, where a stiffness "
            "method finds movements from equilibrium."
        )
