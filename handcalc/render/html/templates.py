"""What the HTML templates can call. They escape whatever they print, unless it is marked as safe."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from handcalc.render.html.mathml import html_pieces, html_words
from handcalc.render.html.svg_shapes import svg_outline, svg_spans
from handcalc.render.layout.bands import laid_out, with_folds
from handcalc.render.layout.characters import printable, short
from handcalc.render.layout.labels import baseline_of
from handcalc.render.layout.matrices import matrix_terms, paper_blocks, whole_matrix
from handcalc.render.layout.pieces import opens_with_name, pieces_of, sides_of
from handcalc.render.layout.tables import group_columns, table_parts
from handcalc.render.layout.widths import text_width
from handcalc.render.templating import environment
from handcalc.render.text.plain import plain_words
from handcalc.trace.blocks import Table

if TYPE_CHECKING:
    from jinja2 import Environment

_LONGEST_UNWRAPPED = 12.0


@cache
def html_templates(overrides: Path | None = None) -> "Environment":
    from markupsafe import Markup

    filters = {
        "words": lambda text: Markup(html_words(text)),
        "math": lambda pieces: Markup(html_pieces(pieces)),
        "spans": lambda label: Markup(svg_spans(label)),
        "printable": printable,
        "with_folds": with_folds,
        "laid_out": laid_out,
        "pieces": pieces_of,
        "sides": sides_of,
        "opens_with_name": opens_with_name,
        "table_parts": table_parts,
        "plain_words": plain_words,
        "column_classes": _column_classes,
        "is_long": lambda cell: text_width(cell) > _LONGEST_UNWRAPPED,
        "terms": matrix_terms,
        "whole": whole_matrix,
        "paper_blocks": paper_blocks,
        "outline": svg_outline,
        "baseline": baseline_of,
        "short": short,
    }
    return environment("html", ".html", filters, overrides, autoescape=True)


def _column_classes(table: Table) -> list[str]:
    """How each column is aligned, and whether it opens a group."""
    starts = {columns.start for _, columns in group_columns(table)} - {0}
    return [align + " opens" * (index in starts) for index, align in enumerate(table.align)]
