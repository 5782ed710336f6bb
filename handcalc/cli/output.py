"""Where a command's result goes."""

import os
import shutil
import stat
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from handcalc.basics.choices import format_of
from handcalc.basics.errors import HandcalcError
from handcalc.cli.options import take_look
from handcalc.methods import AUTO

if TYPE_CHECKING:
    from handcalc.documents.document import Document

_WIDEST_TEXT = 110


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)


def _is_redirected() -> bool:
    """Whether standard output goes to a file, where nobody is reading it yet."""
    try:
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except (OSError, ValueError):
        return False


class Destination:
    """Checked before any work is done."""

    def __init__(self, options: dict[str, Any], sources: Iterable[Path | None] = ()) -> None:
        """Takes its own options out of `options`."""
        output, format, self.figures = (options.pop(name) for name in ("output", "format", "figures"))
        self.look = take_look(options)
        sources = [*sources, options.get("style")]
        self.output = None if output == Path("-") else output
        self.format = format or (
            format_of(self.output) if self.output else "latex" if self.look["fragment"] else "text"
        )
        existing = [path for path in sources if path and path.exists()]
        if self.output and self.output.exists() and any(map(self.output.samefile, existing)):
            mend = "Write the result under another name."
            raise HandcalcError(f"{output} is one of the files being read.", mend)
        if self.format == "pdf" and not self.output and sys.stdout.isatty():
            raise HandcalcError("A PDF cannot be shown in the terminal.", "Add -o solution.pdf.")

    def method(self, named: str | None) -> str | None:
        """Programs that read JSON keep the default that they were promised."""
        return named or (None if self.format == "json" else AUTO)

    def write(self, document: "Document") -> None:
        from handcalc.documents.document import content_of

        if self.output:
            document.save(self.output, self.format, **self.look)
        elif self.format == "text":
            width = min(shutil.get_terminal_size().columns, _WIDEST_TEXT) if sys.stdout.isatty() else 100
            click.echo(document.to_text(width, **self.look), nl=False)
        else:
            click.echo(content_of(document, self.format, **self.look), nl=False)
        if self.output or _is_redirected():
            warn(document.warnings)
        if self.figures:
            document.save_figures(self.figures, **self.look)
