"""Loads a format's templates. Each kind of block has one, named after its class: `matrix_equation.html`."""

import re
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from handcalc.resources import shipped
from handcalc.trace.blocks import Matrix
from handcalc.trace.steps import Step, Trace

if TYPE_CHECKING:
    from jinja2 import Environment


def environment(folder: str, suffix: str, filters: Mapping[str, Any], **options: Any) -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    loader = FileSystemLoader(shipped("templates") / folder)
    templates = Environment(
        loader=loader,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        **options,
    )

    def written(block: object, **context: object) -> str:
        return templates.get_template(_stem(type(block).__name__) + suffix).render(block=block, **context)

    def verbatim(name: str) -> str:
        """A style sheet or a preamble, which is read without the cost of compiling it."""
        return loader.get_source(templates, name)[0]

    templates.filters.update(filters, written=written, verbatim=verbatim, numbered=numbered_steps)
    templates.tests["matrix"] = lambda part: isinstance(part, Matrix)
    return templates


@cache
def _stem(class_name: str) -> str:
    return re.sub(r"(?<=.)(?=[A-Z])", "_", class_name).lower()


def numbered_steps(trace: Trace) -> list[tuple[int | None, Step]]:
    numbers = iter(range(1, len(trace.steps) + 1))
    return [(next(numbers) if step.numbered else None, step) for step in trace.steps]
