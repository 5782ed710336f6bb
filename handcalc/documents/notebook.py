"""A problem that shows its own figure in a notebook."""

from dataclasses import fields

from handcalc.documents.display import Displayed
from handcalc.model import Problem
from handcalc.trace.steps import Trace


class ShownProblem(Problem, Displayed):
    @property
    def _trace(self) -> Trace:
        from handcalc.sheet import Notation, Sheet, Style
        from handcalc.steps.closing.results import title_of
        from handcalc.steps.opening.statement import state_problem

        sheet = Sheet(Notation(self, Style()))
        state_problem(sheet)
        return Trace(title_of(self), "", sheet.steps, warnings=self.warnings)

    def __repr__(self) -> str:
        return f"<Problem {self.title!r}: {len(self.joints)} joints, {len(self.loads)} loads>"


def shown(problem: Problem) -> Problem:
    return ShownProblem(**{field.name: getattr(problem, field.name) for field in fields(problem)})
