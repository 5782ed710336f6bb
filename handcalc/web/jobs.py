"""What the page can ask for. Each takes the problem as text, and never as the name of a file."""

import base64
import traceback
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from handcalc import api
from handcalc.basics.errors import HandcalcError
from handcalc.basics.examples import example_text
from handcalc.documents.choosing import choose_method
from handcalc.documents.document import Document, content_of
from handcalc.documents.problems import read_problem_text
from handcalc.methods import AUTO, METHODS
from handcalc.model import Problem
from handcalc.reading.answers import answers_in
from handcalc.reading.loads.combinations import combined
from handcalc.render.html.svg import svg_of
from handcalc.sheet import Notation, Style
from handcalc.steps.opening.statement import structure_drawing
from handcalc.web.forms import forms_of
from handcalc.web.glance import glance_at
from handcalc.web.sketch import sketch_of
from handcalc.web.sketch.naming import file_stem
from handcalc.web.typesetting import Typesetter

if TYPE_CHECKING:
    from handcalc.documents.solution import Solution
    from handcalc.tutor.comparison import Comparison
    from handcalc.tutor.influence.document import Influence

Data = dict[str, Any]

_SWITCHES = {"sign": str, "shortcuts": str, "order": str, "decimals": int, "fractions": bool}

_read = lru_cache(maxsize=8)(read_problem_text)


def _problem(asked: Data) -> Problem:
    """A combination that the text no longer has gives way to the first, as a method does."""
    problem, name = _read(asked["text"]), asked.get("combination")
    is_known = problem.cases and isinstance(name, str) and name in problem.cases.combinations
    return combined(problem, name) if is_known else problem


def _options(asked: Data) -> Data:
    given = asked.get("options")
    given = given if isinstance(given, dict) else {}
    return {name: given[name] for name, kind in _SWITCHES.items() if isinstance(given.get(name), kind)}


def _method(problem: Problem, asked: Data) -> str:
    """The page names `auto` for `otherwise`, in case its last tab does not apply to this problem."""
    method = asked.get("method")
    if method == "compare" or any(each.name == method and each.applies(problem) for each in METHODS):
        return str(method)
    return _default(problem, asked)


def _default(problem: Problem, asked: Data) -> str:
    is_auto = AUTO in (asked.get("method"), asked.get("otherwise"))
    return choose_method(problem, AUTO if is_auto else None, {}).name


def _document(problem: Problem, asked: Data) -> "Solution | Comparison":
    method, options = _method(problem, asked), _options(asked)
    return api.compare(problem, **options) if method == "compare" else api.solve(problem, method, **options)


def _solve(asked: Data, reply: Data) -> None:
    reply["forms"] = forms_of(asked["text"])
    problem = _problem(asked)
    reply["name"] = file_stem(problem.title, problem)
    if cases := problem.cases:
        reply["combinations"], reply["combination"] = list(cases.combinations), cases.worked
    offered = [method for method in METHODS if method.applies(problem)]
    offered.sort(key=lambda method: not method.determinate_only)
    reply["methods"] = [method.name for method in offered]
    reply["tabs"] = {
        method.name: {"title": method.title, "options": [option.name for option in method.options]}
        for method in offered
    }
    reply["influence"] = not problem.is_grid and bool(problem.supports)
    reply["method"] = _method(problem, asked)
    try:
        document = _document(problem, asked)
        html = document.to_html(fragment=True)
    except HandcalcError:
        # An unstable structure is still worth seeing.
        reply["figure"] = "".join(map(svg_of, structure_drawing(Notation(problem, Style()), problem)))
        raise
    reply["html"], reply["glance"] = html.partition("</style>")[2], glance_at(document, problem)


def _line(problem: Problem, asked: Data, reply: Data) -> "Influence":
    from handcalc.web.influence import choice_for

    choice = reply["choice"] = choice_for(problem, asked.get("line"))
    options = {name: value for name, value in _options(asked).items() if name not in ("shortcuts", "order")}
    return api.influence(problem, choice["quantity"], at=choice["at"] or None, path=choice["path"], **options)


def _influence(asked: Data, reply: Data) -> None:
    from handcalc.web.influence import in_the_tabs_words, track_of

    try:
        document = _line(_problem(asked), asked, reply)
    except HandcalcError as refusal:
        raise HandcalcError(refusal.cause, in_the_tabs_words(refusal.mend), refusal.place) from None
    reply["html"] = document.to_html(fragment=True).partition("</style>")[2]
    if (worked := document._worked).line:
        reply["track"] = track_of(worked.notation, worked.question, worked.line)


def _marked_by(problem: Problem, asked: Data) -> str:
    method = _method(problem, asked)
    return _default(problem, asked) if method == "compare" else method


def _blanks(asked: Data, reply: Data) -> None:
    from handcalc.tutor.marking.reference import Reference
    from handcalc.tutor.marking.template import blanks

    problem = _problem(asked)
    groups, typesetter = blanks(Reference(problem, _marked_by(problem, asked))), Typesetter(problem)
    reply["groups"] = list(groups.items())
    reply["typeset"] = {name: typesetter.html(name) for names in groups.values() for name in names}


def _check(asked: Data, reply: Data) -> None:
    """Nothing is sent beyond the `level` that was asked for: a hint, the slip, or the answer.

    `answers` holds the blanks, or is the text of the box.
    """
    problem, level, given = _problem(asked), asked.get("level"), asked.get("answers")
    method, is_typed = _marked_by(problem, asked), isinstance(given, str)
    if is_typed and method == _default(problem, asked):
        method = AUTO  # the tab was not chosen, so the working says which method it is
    answers = answers_in(str(given)) if is_typed else {"answers": given}
    report = api.check(problem, answers, method, hint=level not in ("slip", "answer"))
    reply |= report.to_dict()
    typesetter = Typesetter(problem)
    reply["typeset"] = {line: typesetter.html(line) for line in reply["advice"]}
    if level == "slip" and reply.get("first_wrong"):
        reply["first_wrong"]["message"] = ""
    if level == "answer" or (is_typed and level != "slip"):
        page = Document(typesetter.report(report._trace, is_typed))
        reply["html"] = page.to_html(fragment=True).partition("</style>")[2]


def _download(asked: Data, reply: Data) -> None:
    problem = _problem(asked)
    is_line = asked.get("method") == "influence" and not problem.is_grid
    document = _line(problem, asked, {}) if is_line else _document(problem, asked)
    content = content_of(document, str(asked.get("format")))
    reply["base64"] = base64.b64encode(content).decode()


def _sketch(asked: Data, reply: Data) -> None:
    reply["sketch"] = sketch_of(asked["text"], _read)


def _edit(asked: Data, reply: Data) -> None:
    from handcalc.web.editing import apply_edits

    reply |= apply_edits(asked["text"], asked.get("edits"))
    _sketch(reply, reply)


_JOBS: dict[str, Callable[[Data, Data], None]] = {
    "sketch": _sketch,
    "edit": _edit,
    "solve": _solve,
    "influence": _influence,
    "blanks": _blanks,
    "check": _check,
    "download": _download,
}


def answer(job: str, asked: Data) -> Data:
    """Whatever was found before a refusal is sent with it."""
    reply: Data = {}
    try:
        _JOBS[job](asked, reply)
    except HandcalcError as refusal:
        first, *others = (
            {"cause": fault.cause, "mend": fault.mend, "line": fault.place.line}
            for fault in (refusal, *refusal.others)
        )
        reply["error"] = {**first, "others": others} if others else first
    except Exception:
        traceback.print_exc()
        reply["error"] = {
            "cause": "handcalc has a fault, and cannot work this problem.",
            "mend": "The terminal, or on a site the browser's console, has the details.",
        }
    return reply


def warm_up() -> None:
    answer("solve", {"text": example_text("overhang-beam")})
