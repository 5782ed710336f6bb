"""The three documents of one variant."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from handcalc.basics.choices import SUFFIXES
from handcalc.basics.records import record
from handcalc.documents.choosing import choose_method
from handcalc.documents.document import Document
from handcalc.documents.solving import as_asked, options_from, run
from handcalc.methods import AUTO, method_named
from handcalc.model import Problem
from handcalc.sheet import Options, Style
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method
from handcalc.trace.blocks import paragraph
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import joined
from handcalc.tutor.handouts.influence import keyed_values, task_of_lines
from handcalc.tutor.handouts.key import KeyRow, key_row, key_rows
from handcalc.tutor.handouts.task import task_of
from handcalc.tutor.handouts.variants import Version
from handcalc.tutor.handouts.worksheet import blanked, without_findings
from handcalc.tutor.influence.page import with_lines
from handcalc.tutor.influence.working import WorkedLine, asked_lines


@record
class Settings:
    format: str = "html"
    method: str | None = None
    """For the problems whose files name none."""
    title: str = ""
    course: str = ""
    filled: int = 0
    options: Mapping[str, Any] = field(default_factory=dict)
    look: Mapping[str, Any] = field(default_factory=dict)
    decimal_comma: bool = False
    """Of the key, whose cells then have semicolons between them."""


_read = lru_cache(maxsize=16)(Version.read)


@lru_cache(maxsize=16)
def _worked(version: Version, method: str, options: Options) -> EngineResult:
    """A problem that does not vary is worked once."""
    return run(_read(version), method, options)


@lru_cache(maxsize=16)
def _lines(version: Version, style: Style) -> list[WorkedLine]:
    return asked_lines(_read(version), style)


def _question(
    problem: Problem, method: Method, options: Options, trace: Trace, lines: Sequence[WorkedLine]
) -> Step:
    given = map(without_findings, trace.steps[0].blocks)
    tasks = [task_of(problem, method, options)] if problem.loads or not lines else []
    task = problem.find or joined(" ", [*tasks, task_of_lines(lines)] if lines else tasks)
    return replace(trace.steps[0], title="", blocks=(paragraph(task), *given))


def _method(problem: Problem, settings: Settings) -> Method:
    """A sheet's options are for all its problems, so they rule no named method out."""
    name = problem.method or settings.method or AUTO
    return choose_method(problem, AUTO, settings.options) if name == AUTO else method_named(name)


def write_sheets(settings: Settings, folder: Path, variant: str, versions: Sequence[Version]) -> list[KeyRow]:
    folder /= variant
    folder.mkdir(exist_ok=True)
    parts: dict[str, list[Trace]] = {"questions": [], "worksheet": [], "solutions": []}
    rows, key_sense = list[KeyRow](), options_from("clockwise", **settings.options).style.sense
    for number, version in enumerate(versions, 1):
        problem = _read(version)
        method = _method(problem, settings)
        options = as_asked(problem, method, options_from(method.sign, **settings.options))
        worked = _worked(version, method.name, options)
        title = f"Problem {number}{problem.title and ': '}{problem.title}"
        lines = _lines(version, options.style)
        solution = at_detail(with_lines(worked.trace, lines), options.detail)
        question = _question(problem, method, options, solution, lines)
        parts["questions"].append(Trace(title, "", (question,)))
        # What the question states, such as a section's distance, is given and not blanked.
        asked = replace(solution, steps=(question, *solution.steps[1:]))
        parts["worksheet"].append(Trace(title, "", (question, *blanked(problem, asked, settings.filled))))
        parts["solutions"].append(replace(solution, title=title))
        if variant:
            (folder / version.path.name).write_bytes(version.text.encode())
            turning = key_sense.convert(options.style.sense.convert(1))
            if problem.loads or not lines:
                rows += key_rows(variant, version.path.stem, problem, options, worked.results, turning)
            keyed = _lines(version, replace(options.style, sign=key_sense.value))
            for words, line in zip(problem.ask.influence, keyed, strict=True):
                rows += (key_row(variant, version.path.stem, *each) for each in keyed_values(words, line))
    suffix = next(suffix for suffix, format in SUFFIXES.items() if format == settings.format)
    for kind, own in parts.items():
        name = kind.capitalize()
        headings = (settings.course, settings.title and name, variant and f"Variant {variant}")
        subtitle = " · ".join(filter(None, headings))
        trace = Trace(settings.title or name, subtitle, (), tuple(own), asks_name=kind != "solutions")
        Document(trace).save(folder / f"{kind}{suffix}", **settings.look)
    return rows
