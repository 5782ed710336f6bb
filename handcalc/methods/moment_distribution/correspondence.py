"""How moment distribution solves the equations of a stiffness method."""

from collections.abc import Iterator

from handcalc.sheet import Notation
from handcalc.steps.closing.results import EngineResult
from handcalc.trace.text import Text, text


def describe(notation: Notation, worked: EngineResult, matrix: EngineResult | None) -> Iterator[Text]:
    for joint in notation.problem.joints if notation.style.stiffness == "absolute" else ():
        name = notation.name("Σk", joint)
        if (stiffness := worked.trace.quantities.get(name.name)) is not None:
            yield text(
                "Moment distribution solves the slope-deflection method's joint equations by relaxation. "
                f"The unbalance at {joint}, reversed and divided by ",
                text(name, " = ", notation.stiffness_text(stiffness)),
                f", is a further rotation of {joint}. The balance and the carry-overs are the end moments "
                "that this rotation causes.",
            )
            return
