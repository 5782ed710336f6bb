"""How moment distribution solves the equations of a stiffness method."""

from collections.abc import Iterator

from handcalc.sheet import Notation
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, text


def describe(notation: Notation, worked: EngineResult, matrix: EngineResult | None) -> Iterator[Text]:
    for joint in notation.problem.joints if notation.style.stiffness == "absolute" else ():
        name = notation.name("Σk", joint)
        if (stiffness := worked.trace.quantities.get(name.name)) is not None:
            yield text(
                "A cycle of moment distribution is one step of relaxation on ",
                text(named("K") * named("D"), " = ", named("F") - named("F", "f")),
                f". The unbalanced moment at {joint} is what is left over in that joint's row, and balancing "
                "divides it by the row's diagonal entry, ",
                text(name, " = ", notation.stiffness_text(stiffness)),
                ". The carry-overs to other joints are what that rotation adds to their rows.",
            )
            return
