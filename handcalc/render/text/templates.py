"""What the text templates can call. Each filter gives lines no wider than the width it is passed."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from rich.cells import cell_len

from handcalc.render.templating import environment
from handcalc.render.text.lines import equation_lines, wrapped
from handcalc.render.text.matrices import matrix_lines
from handcalc.render.text.tables import table_lines

if TYPE_CHECKING:
    from jinja2 import Environment


@cache
def text_templates(overrides: Path | None = None) -> "Environment":
    filters = {
        "wrapped": wrapped,
        "underlined": _underlined,
        "equation_lines": equation_lines,
        "table_lines": table_lines,
        "matrix_lines": matrix_lines,
    }
    return environment("text", ".txt", filters, overrides)


def _underlined(lines: list[str], rule: str) -> list[str]:
    return [*lines, rule * max(map(cell_len, lines))]
