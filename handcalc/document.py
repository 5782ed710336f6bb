"""Anything that handcalc writes: one trace, in any format."""

import json
import os
from pathlib import Path
from typing import Any

from handcalc.choices import FORMATS, chosen, format_of
from handcalc.files import write_whole
from handcalc.render.documents import render_html, render_latex, render_text
from handcalc.trace.steps import Trace


class Document:
    def __init__(self, trace: Trace) -> None:
        self._written = trace

    @property
    def _trace(self) -> Trace:
        return self._written

    def to_dict(self) -> dict[str, Any]:
        """What the JSON holds."""
        raise NotImplementedError

    def to_text(self, width: int = 100) -> str:
        return render_text(self._trace, width)

    def to_html(self) -> str:
        return render_html(self._trace)

    def to_latex(self) -> str:
        return render_latex(self._trace)

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=1) + "\n"

    def to_pdf(self) -> bytes:
        from handcalc.render.pdf import compile_pdf

        return compile_pdf(self.to_latex())

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """The format follows the suffix unless it is named. A file that exists stays whole if this fails."""
        write_whole(Path(path), content_of(self, format or format_of(Path(path))))

    def __str__(self) -> str:
        return self.to_text()


def content_of(document: Document, format: str) -> bytes:
    content: str | bytes = getattr(document, f"to_{chosen(format, FORMATS, 'format')}")()
    return content if isinstance(content, bytes) else content.encode()
