"""Works one question: the line or the envelope, and then what the loads give."""

from dataclasses import replace
from functools import cached_property

from handcalc.algebra import Expr, Swell, limited_effort
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Extreme, Extremes, Line
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy
from handcalc.model import Problem
from handcalc.sheet import Notation, Sheet, Style
from handcalc.sheet.precision import settle_figures
from handcalc.trace.placement import Detail
from handcalc.trace.rounding import Figures
from handcalc.trace.steps import Trace
from handcalc.tutor.influence.asking import asked_questions
from handcalc.tutor.influence.ordinates import show_line
from handcalc.tutor.influence.wording import title_of


@record
class WorkedLine:
    question: Question
    notation: Notation
    trace: Trace
    """Its own steps and rules, without the problem or the answer."""
    line: Line | None
    """An envelope has none."""
    extremes: Extremes | None
    """Of the problem's moving and permanent loads, if it has any."""

    @cached_property
    def ordinates(self) -> dict[str, Expr]:
        """By each place as it was written. At a jump, the load stands where `solve` would put it."""
        return {written: self._ordinate(x) for written, x in self.question.load_at.items()}

    def _ordinate(self, x: Expr) -> Expr:
        assert self.line
        if not self.line.jumps_at(x):
            return self.line.at(x)
        return self.line.at(x, RIGHT_OF if self.question.effect.is_before else LEFT_OF)

    @cached_property
    def peaks(self) -> Extremes | None:
        """The greatest and least ordinates, unless the symbols' values would decide them."""
        if self.line is None or self.line.outermost is None:
            return None
        found = []
        for piece, x in self.line.outermost:
            is_rounded = x not in (piece.start, piece.stop) and piece.slope().at(x) != 0
            found.append(Extreme(piece.at(x), self.question.place_x, x, is_rounded=is_rounded))
        return Extremes(*found)


def with_figures(style: Style) -> Style:
    """Whatever is worked in this style is printed to one number of significant figures."""
    return replace(style, shared_figures=style.shared_figures or Figures())


def work_question(question: Question, style: Style) -> WorkedLine:
    problem, style = question.problem, with_figures(style)
    sheet = Sheet(Notation(problem, style))
    try:
        with limited_effort():
            # Asking for a mechanism's movements refuses it.
            _ = sheet.framework.released
            line, extremes = _work(sheet, question)
    except Swell as swell:
        raise Swell(swell.cause, swell.mend, problem.place) from None
    trace, figures = Trace(title_of(question), "", sheet.steps, rules=sheet.rules), style.shared_figures
    assert figures
    figures.settle_later(lambda: settle_figures(figures, trace, Detail.NORMAL, problem.samples))
    return WorkedLine(question, sheet.notation, trace, line, extremes)


def _work(sheet: Sheet, question: Question) -> tuple[Line | None, Extremes | None]:
    haunched = next((member for member in question.problem.members if member.haunches), None)
    if haunched and degree_of_indeterminacy(question.structure) > 0:
        cause = f"{question.problem.label(haunched.key)} is haunched, so the influence line is no polynomial."
        raise HandcalcError(
            cause, "Put a load of 1 at the place that you want, and solve it.", haunched.place
        )
    if question.effect.is_envelope:
        from handcalc.tutor.influence.envelope import work_envelope

        return None, work_envelope(sheet, question)
    if degree_of_indeterminacy(question.structure) > 0:
        from handcalc.tutor.influence import breslau

        line = breslau.work_line(sheet, question)
    else:
        from handcalc.tutor.influence import determinate

        line = determinate.work_line(sheet, question)
    show_line(sheet, question, line)
    if not (question.problem.moving or question.problem.loads):
        return line, None
    from handcalc.tutor.influence.loading import work_loading

    return line, work_loading(sheet, question, line)


def asked_lines(problem: Problem, style: Style) -> list[WorkedLine]:
    """What the file's `ask` names under `influence`, in its order."""
    style = with_figures(style)
    return [work_question(question, style) for question in asked_questions(problem)]
