"""Anything that handcalc writes: one trace, in any format."""

import json
import os
from pathlib import Path
from typing import Any

from handcalc.basics.choices import FORMATS, PAPERS, chosen, format_of
from handcalc.basics.errors import HandcalcError
from handcalc.basics.files import make_folder, write_whole
from handcalc.documents.display import Displayed
from handcalc.render.documents import Look, render_html, render_latex, render_text
from handcalc.trace.steps import Trace

Folder = str | os.PathLike[str]


def _look(templates: Folder | None = None, paper: str = "a4", fragment: bool = False) -> Look:
    return Look(
        None if templates is None else Path(templates).absolute(), chosen(paper, PAPERS, "paper"), fragment
    )


class Document(Displayed):
    """Where a method takes `look`, that is any of `templates` (a folder), `paper` and `fragment`."""

    def __init__(self, trace: Trace) -> None:
        self._written = trace

    @property
    def _trace(self) -> Trace:
        return self._written

    @property
    def warnings(self) -> tuple[str, ...]:
        """What in the problem is valid, but was probably not meant."""
        return self._trace.warnings

    def to_dict(self) -> dict[str, Any]:
        """What the JSON holds."""
        from handcalc.render.json.data import steps_as_data

        return {"format": 1, "steps": steps_as_data(self._trace)}

    def to_text(self, width: int = 100, **look: Any) -> str:
        return render_text(self._trace, width, _look(**look))

    def to_html(self, **look: Any) -> str:
        return render_html(self._trace, _look(**look))

    def to_latex(self, **look: Any) -> str:
        return render_latex(self._trace, _look(**look))

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=1) + "\n"

    def to_pdf(self, **look: Any) -> bytes:
        from handcalc.render.latex.pdf import compile_pdf

        if look.get("fragment"):
            raise HandcalcError("A fragment cannot be a PDF.", "Write it as LaTeX, or leave --fragment out.")
        return compile_pdf(self.to_latex(**look))

    def save(self, path: Folder, format: str | None = None, **look: Any) -> None:
        """The format follows the suffix unless it is named. A file that exists stays whole if this fails."""
        write_whole(Path(path), content_of(self, format or format_of(Path(path)), **look))

    def save_figures(self, folder: Folder, **look: Any) -> None:
        """Each drawing by itself, as SVG and as TikZ."""
        from handcalc.render.figure_files import figure_files

        files = list(figure_files(self._trace, _look(**look)))
        make_folder(Path(folder))
        for name, content in files:
            write_whole(Path(folder) / name, content.encode())

    def __str__(self) -> str:
        return self.to_text()


def content_of(document: Document, format: str, **look: Any) -> bytes:
    write = getattr(document, f"to_{chosen(format, FORMATS, 'format')}")
    content: str | bytes = write() if format == "json" else write(**look)
    return content if isinstance(content, bytes) else content.encode()
