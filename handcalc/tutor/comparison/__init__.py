"""One problem by every method that applies, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from handcalc.basics.errors import HandcalcError
from handcalc.documents.document import Document
from handcalc.documents.solution import Solution
from handcalc.documents.solving import as_asked, run, sharing_figures
from handcalc.methods import METHODS, method_named
from handcalc.model import Problem
from handcalc.sheet import Notation, Options
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method
from handcalc.trace.blocks import Bullets
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import listed_names, text
from handcalc.tutor.comparison.convergence import convergence_step, side_by_side_step
from handcalc.tutor.comparison.effort import correspondence_step, effort_step
from handcalc.tutor.comparison.key_working import key_steps
from handcalc.tutor.comparison.results import results_step


class Comparison(Document):
    """`solutions` has each method that applies, and `refusals` the reason for each that does not."""

    def __init__(self, problem: Problem, methods: Sequence[str], options: Options) -> None:
        options = sharing_figures(options)
        worked, self.refusals = _run_all(problem, methods, options)
        self.sign = options.style.sign
        self.solutions = {
            method.name: Solution(problem, method.name, options, each) for method, each in worked.items()
        }
        # An iterating method's opening also says that its tables are rounded.
        first = worked[max(worked, key=lambda method: method.iterates)].trace
        notation = Notation(problem, options.style)
        asked = as_asked(problem, min(worked, key=lambda method: method.estimate), options)
        results, self.largest_difference = results_step(notation, worked, asked)
        in_full = options.detail == "full"
        steps = [at_detail(first, options.detail).steps[0], results, effort_step(notation, worked)]
        steps += key_steps(worked) if options.detail == "normal" else ()
        related = correspondence_step(notation, worked)
        cycles = side_by_side_step(notation, worked) if options.detail != "brief" else None
        closing = convergence_step(notation, worked) if in_full else None
        parts = tuple(
            Trace(
                each.trace.subtitle,
                "",
                at_detail(each.trace, options.detail).steps[1:],
                folded=True,
                printed=in_full,
            )
            for each in worked.values()
        )
        # Nobody expects statics of a continuous beam, or an estimate for tall frames, unless they named it.
        narrow = [each.name for each in METHODS if each.estimate or each.determinate_only or each.beams_only]
        every = len(methods) == sum(each.elastic for each in METHODS)
        missed = {name: why for name, why in self.refusals.items() if not (every and name in narrow)}
        kept = tuple(filter(None, (*steps, related, cycles, closing, _refusals_step(missed))))
        subtitle = f"Methods compared: {listed_names(method.in_a_list for method in worked)}"
        super().__init__(replace(first, subtitle=subtitle, steps=kept, parts=parts))

    def to_dict(self) -> dict[str, Any]:
        from handcalc.render.json.data import steps_as_data

        return {
            "format": 1,
            "sign": self.sign,
            "warnings": list(self.warnings),
            "largest_difference": self.largest_difference,
            "methods": {name: solution.to_dict() for name, solution in self.solutions.items()},
            "not_applicable": self.refusals,
            "steps": steps_as_data(self._trace),
        }


def _run_all(
    problem: Problem, methods: Sequence[str], options: Options
) -> tuple[dict[Method, EngineResult], dict[str, str]]:
    worked, refused = {}, {}
    for method in dict.fromkeys(map(method_named, methods)):
        if not method.elastic:
            cause = (
                f"The forces of {method.phrase} are those at collapse, and do not compare with elastic ones."
            )
            raise HandcalcError(cause, f"Use 'handcalc solve' with -m {method.name}.")
        try:
            worked[method] = run(problem, method.name, options)
        except HandcalcError as refusal:
            refused[method] = refusal
    if not worked:
        # A method that takes this kind of structure has found the structure's own fault.
        faults = [refusal for method, refusal in refused.items() if method.applies(problem)]
        raise (faults or list(refused.values()))[0]
    return worked, {method.name: refusal.cause for method, refusal in refused.items()}


def _refusals_step(refusals: Mapping[str, str]) -> Step | None:
    reasons = Bullets(tuple(text(f"{method}: {reason}") for method, reason in refusals.items()))
    return Step("comparison", "Methods that do not apply", (), (reasons,)) if refusals else None
