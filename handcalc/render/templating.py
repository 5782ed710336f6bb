"""Loads a format's templates. Each kind of block has one, named after its class: `matrix_equation.html`."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from traceback import extract_tb
from typing import TYPE_CHECKING, Any

from handcalc.basics.errors import NOWHERE, HandcalcError, Place
from handcalc.basics.files import shipped
from handcalc.trace.blocks import Matrix
from handcalc.trace.steps import Step, Trace

if TYPE_CHECKING:
    from jinja2 import BaseLoader, BytecodeCache, Environment
    from jinja2.bccache import Bucket


def environment(
    folder: str, suffix: str, filters: Mapping[str, Any], overrides: Path | None, **options: Any
) -> "Environment":
    from jinja2 import BaseLoader, Environment, FileSystemLoader, StrictUndefined, pass_context

    loader: BaseLoader = FileSystemLoader(shipped("templates") / folder)
    kind = Environment
    if overrides:
        from jinja2.sandbox import SandboxedEnvironment

        # A colleague's templates should be able to change the page, and nothing else.
        kind, loader = SandboxedEnvironment, _overridden(loader, overrides, folder)
    templates = kind(
        loader=loader,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        bytecode_cache=None if overrides else _compiled(),
        **options,
    )

    def written(block: object, **context: object) -> str:
        return templates.get_template(_stem(type(block).__name__) + suffix).render(block=block, **context)

    # A filter that needs no context is run as its caller is compiled, and a stale copy is cached.
    @pass_context
    def verbatim(_context: object, name: str) -> str:
        """A style sheet or a preamble, which is read without the cost of compiling it."""
        return loader.get_source(templates, name)[0]

    templates.filters.update(filters, written=written, verbatim=verbatim, numbered=numbered_steps)
    templates.tests["matrix"] = lambda part: isinstance(part, Matrix)
    return templates


def _compiled() -> "BytecodeCache | None":
    """Compiled templates, in the user's cache folder. One is compiled again when its source changes."""
    from jinja2 import FileSystemBytecodeCache
    from platformdirs import user_cache_path

    class WhereItCan(FileSystemBytecodeCache):
        def load_bytecode(self, bucket: "Bucket") -> None:
            with suppress(Exception):
                super().load_bytecode(bucket)

        def dump_bytecode(self, bucket: "Bucket") -> None:
            with suppress(OSError):
                super().dump_bytecode(bucket)

    try:
        folder = user_cache_path("handcalc", appauthor=False) / "templates"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return WhereItCan(str(folder))
    except (OSError, RuntimeError):
        return None


def _overridden(ours: "BaseLoader", overrides: Path, folder: str) -> "BaseLoader":
    """Ours stay within reach as `handcalc/title.html` and so on."""
    from jinja2 import ChoiceLoader, FileSystemLoader, PrefixLoader

    names = [path.relative_to(shipped("templates")) for path in shipped("templates").glob("*/*")]
    if not any((overrides / name).is_file() or (overrides / name.name).is_file() for name in names):
        cause = f"{overrides} holds no template that could take the place of one of ours."
        raise HandcalcError(cause, "Name a folder with a file such as html/title.html or latex/title.tex.")
    theirs = FileSystemLoader([overrides / folder, overrides], encoding="utf-8-sig")
    return ChoiceLoader([theirs, PrefixLoader({"handcalc": ours}), ours])


def rendered(templates: "Environment", name: str, **context: object) -> str:
    """A fault in a template of the user's is a refusal, at its file and line."""
    try:
        return templates.get_template(name).render(**context)
    except Exception as error:
        if not templates.sandboxed or isinstance(error, HandcalcError):
            raise
        frames = [frame for frame in extract_tb(error.__traceback__) if not frame.filename.endswith(".py")]
        place = Place(frames[-1].filename, frames[-1].lineno) if frames else NOWHERE
        reason = getattr(error, "message", None) or str(error)
        raise HandcalcError(
            f"A template cannot be used: {reason.rstrip('.')}.", "Mend it, or leave --templates out.", place
        ) from None


@cache
def _stem(class_name: str) -> str:
    return re.sub(r"(?<=.)(?=[A-Z])", "_", class_name).lower()


def numbered_steps(trace: Trace) -> list[tuple[int | None, Step]]:
    """Neighbours with the same title are printed as one step."""
    steps: list[Step] = []
    for step in trace.steps:
        if steps and step.numbered and not step.why and step.title == steps[-1].title:
            steps[-1] = replace(steps[-1], blocks=steps[-1].blocks + step.blocks)
        else:
            steps.append(step)
    numbers = iter(range(1, len(steps) + 1))
    return [(next(numbers) if step.numbered else None, step) for step in steps]
