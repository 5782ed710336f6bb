"""An influence line or an envelope as a document, with its results as values and as JSON."""

from dataclasses import replace
from typing import Any

from handcalc.algebra import Expr, S, symbol
from handcalc.documents.document import Document
from handcalc.documents.solution import Solution, as_data
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Extreme
from handcalc.model import Problem
from handcalc.model.ask import AskedLine
from handcalc.render.json.data import steps_as_data
from handcalc.sheet import Options
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.tutor.influence.asking import read_question
from handcalc.tutor.influence.page import page_of, with_lines
from handcalc.tutor.influence.working import WorkedLine, asked_lines, work_question

_FLOAT_DIGITS = 15


class Influence(Document):
    """Values are SymPy expressions in the problem's units, and x is from the left end of the load's path.

    `greatest` and `least` are of the problem's loads, or of a unit load where it has none.
    """

    def __init__(self, worked: WorkedLine, detail: str = "normal") -> None:
        self._worked, self._whole = worked, page_of([worked])
        super().__init__(at_detail(self._whole, detail))
        effect, x = worked.question.effect, symbol(worked.notation.name("x").name)
        self.quantity = effect.kind if effect.is_envelope else f"{effect.letter}_{effect.label}"
        self.exact = worked.question.problem.exact
        self.pieces = [
            {
                "from": self._plain(piece.start),
                "to": self._plain(piece.stop),
                "expression": self._plain(sum((c * x**n for n, c in enumerate(piece.coefficients)), S.Zero)),
            }
            for piece in (worked.line.pieces if worked.line else ())
        ]
        self.ordinates = {written: self._plain(value) for written, value in worked.ordinates.items()}
        extremes = worked.extremes or worked.peaks
        self.greatest = self._extreme(extremes.greatest) if extremes else None
        self.least = self._extreme(extremes.least) if extremes else None

    def _plain(self, value: Expr, *, is_rounded: bool = False) -> Expr:
        return value if self.exact and not is_rounded else value.evalf(_FLOAT_DIGITS)

    def _extreme(self, extreme: Extreme) -> dict[str, Any]:
        section = self._worked.question.place_x if extreme.section is None else extreme.section
        values = {"size": extreme.size, "section": section, "load_at": extreme.load_at}
        plain = {
            part: None if value is None else self._plain(value, is_rounded=extreme.is_rounded)
            for part, value in values.items()
        }
        return plain | {"reversed": extreme.is_reversed}

    def _results(self) -> dict[str, Any]:
        question, line = self._worked.question, self._worked.line
        ordinates = as_data(self.ordinates)
        for written, x in question.load_at.items():
            if line and line.jumps_at(x):
                sides = {"left": line.at(x, LEFT_OF), "right": line.at(x, RIGHT_OF)}
                ordinates[written] |= {side: as_data(self._plain(value)) for side, value in sides.items()}
        return {
            "quantity": self.quantity,
            "path": list(question.path.joints),
            "pieces": [_data(piece) | as_data(piece["expression"]) for piece in self.pieces],
            "ordinates": ordinates,
            "greatest": self.greatest and _data(self.greatest),
            "least": self.least and _data(self.least),
        }

    def to_dict(self) -> dict[str, Any]:
        notation = self._worked.notation
        return {
            "format": 1,
            "sign": notation.style.sign,
            "warnings": list(self.warnings),
            "units": {"force": notation.units.force, "length": notation.units.length},
            "exact": self.exact,
            **self._results(),
            "steps": steps_as_data(self._trace, self._whole),
        }

    def __repr__(self) -> str:
        return f"<{self._worked.trace.title}>"


def _data(values: dict[str, Any]) -> dict[str, Any]:
    return {key: as_data(value) if isinstance(value, Expr) else value for key, value in values.items()}


def influence_of(problem: Problem, asked: AskedLine, options: Options) -> Influence:
    return Influence(work_question(read_question(problem, asked), options.style), options.detail)


class SolutionWithLines(Solution):
    """Of a problem that asks for influence lines. With no loads of its own, its page has those alone."""

    def __init__(self, problem: Problem, method: str, options: Options, worked: EngineResult) -> None:
        super().__init__(problem, method, options, worked)
        lines = asked_lines(problem, options.style)
        self.influence = [Influence(each, options.detail) for each in lines]
        page = with_lines(worked.trace, lines)
        self._written = at_detail(page, options.detail)
        self._own_steps = len(at_detail(worked.trace, options.detail).steps) if problem.loads else 0

    def to_dict(self) -> dict[str, Any]:
        data = super().to_dict()
        # A name in a line's working does not have the value that it has under the problem's own loads.
        of_lines = replace(self._trace, steps=self._trace.steps[self._own_steps :])
        data["steps"][self._own_steps :] = steps_as_data(of_lines)
        return data | {"influence": [each._results() for each in self.influence]}
