"""Short derivations for a handout. Each is computed as it is written."""

from typing import Any

from handcalc.basics.choices import TOPICS, chosen
from handcalc.documents.document import Document
from handcalc.reading.problem import read_problem
from handcalc.sheet import Notation, Sheet, Style
from handcalc.trace.steps import Trace
from handcalc.tutor.derivations import element, fixed_ends, rank

_ELEMENT = {
    "unit-displacements": element.by_unit_displacements,
    "shape-functions": element.by_shape_functions,
    "strain-energy": element.by_strain_energy,
    "moment-integration": element.by_integration,
    "reduced-element": rank.rank_and_flexibility,
}
_SPAN = {"symbols": ["L"], "spans": ["L"], "supports": {"A": "fixed", "B": "fixed"}}


class Derivation(Document):
    def __init__(self, topic: str) -> None:
        self.topic = chosen(topic, TOPICS, "topic")
        of_loads = topic == "fixed-end-moments"
        sheet = Sheet(
            Notation(read_problem(_SPAN, None), Style("clockwise" if of_loads else "anticlockwise"))
        )
        if of_loads:
            fixed_ends.derive_table(sheet)
        else:
            element.introduce(sheet)
            for name, derive in _ELEMENT.items():
                if topic in (name, "beam-stiffness"):
                    derive(sheet)
        super().__init__(Trace(TOPICS[topic], "A derivation", sheet.steps))

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"topic": self.topic}
