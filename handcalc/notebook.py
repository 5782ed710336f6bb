"""A problem that shows its own figure in a notebook."""

from dataclasses import fields

from handcalc.document import Document
from handcalc.model.problem import Problem
from handcalc.trace.steps import Trace


class ShownProblem(Problem):
    def _repr_html_(self) -> str:
        from handcalc.working.closing import title_of
        from handcalc.working.notation import Notation
        from handcalc.working.sheet import Sheet
        from handcalc.working.statement import state_problem
        from handcalc.working.style import Style

        sheet = Sheet(Notation(self, Style()))
        state_problem(sheet)
        return Document(Trace(title_of(self), "", sheet.steps)).to_html(fragment=True)

    def __repr__(self) -> str:
        return f"<Problem {self.title!r}: {len(self.joints)} joints, {len(self.loads)} loads>"


def shown(problem: Problem) -> Problem:
    return ShownProblem(**{field.name: getattr(problem, field.name) for field in fields(problem)})
