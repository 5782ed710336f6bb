"""What the LaTeX templates can call. They are written with << value >> and <% statement %>."""

import pathlib
import re
from functools import cache
from typing import TYPE_CHECKING

from handcalc.render.latex.escaping import other_characters, other_fonts, pdf_string, tex_title
from handcalc.render.latex.maths import latex_of, tex_line, tex_pieces, tex_words
from handcalc.render.layout.atoms import is_tall
from handcalc.render.layout.bands import laid_out
from handcalc.render.layout.characters import short
from handcalc.render.layout.labels import baseline_of
from handcalc.render.layout.matrices import label_width, matrix_terms, paper_blocks
from handcalc.render.layout.opening import with_compact_opening
from handcalc.render.layout.pieces import opens_with_name, pieces_of, sides_of
from handcalc.render.layout.tables import group_columns, table_parts
from handcalc.render.templating import environment, rendered
from handcalc.trace.drawing import Path

if TYPE_CHECKING:
    from jinja2 import Environment

_POINTS_ON_A_LINE = 6
_LETTER_COMMAND = re.compile(r"\\hc(?:spelt|over|under|ogonek|horn|leftward)\{")
_FIRST_COMMAND_LINE = re.compile("^(?!%)", re.MULTILINE)


@cache
def latex_templates(overrides: pathlib.Path | None = None) -> "Environment":
    filters = {
        "text": tex_title,
        "words": tex_words,
        "line": tex_line,
        "formula": latex_of,
        "math": tex_pieces,
        "pdf_string": pdf_string,
        "other_characters": other_characters,
        "other_fonts": other_fonts,
        "laid_out": laid_out,
        "compact_opening": with_compact_opening,
        "pieces": pieces_of,
        "sides": sides_of,
        "opens_with_name": opens_with_name,
        "tall": is_tall,
        "table_parts": table_parts,
        "group_columns": group_columns,
        "terms": matrix_terms,
        "paper_blocks": paper_blocks,
        "label_width": label_width,
        "outline": _outline,
        "baseline": baseline_of,
        "short": short,
        "defined_names": _defined_names,
    }
    return environment(
        "latex",
        ".tex",
        filters,
        overrides,
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
    )


def latex_file(overrides: pathlib.Path | None, name: str, **context: object) -> str:
    """With letters.tex if the text needs it. No template includes that, so none of a user's can lose it."""
    templates = latex_templates(overrides)
    latex = rendered(templates, name, **context)
    if not _LETTER_COMMAND.search(latex):
        return latex
    commands = templates.filters["verbatim"](None, "letters.tex")
    return _FIRST_COMMAND_LINE.sub(lambda _: commands, latex, count=1)


def _defined_names(definitions: str) -> list[str]:
    environments = re.findall(r"\\newenvironment\{(\w+)", definitions)
    return [
        *re.findall(r"\\new(?:command|savebox)\\([\w@]+)", definitions),
        *environments,
        *(f"end{name}" for name in environments),
    ]


def _outline(path: Path) -> str:
    points = [f"({short(x)},{short(y)})" for x, y in path.points] + ["cycle"] * path.closed
    lines = (points[start : start + _POINTS_ON_A_LINE] for start in range(0, len(points), _POINTS_ON_A_LINE))
    return "\n  -- ".join(" -- ".join(line) for line in lines)
