"""Groups a step's blocks into what stands side by side, and what folds away."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from handcalc.basics.records import record
from handcalc.render.layout.matrices import matrix_terms, term_width
from handcalc.render.layout.pieces import sides_of
from handcalc.render.layout.tables import PAPER, natural_widths
from handcalc.render.layout.widths import PAGE, PIXELS_IN_AN_EM, text_width, width_of
from handcalc.trace.blocks import Block, Equation, Figure, MatrixEquation, Table
from handcalc.trace.placement import Detail

_GAP = 1.0
_INDENT = 2.5
_NARROWEST_TEXT = 17.0
_MOST_ABREAST = 4
_SKETCH_AND_LINES = (0.3, 0.7)
"""Fixed shares, so that the lines beside a run of small figures start at one margin."""
_MOST_BLOCKS = 16
"""A band cannot be broken across pages, so a long one is set in one column."""


@record
class BandColumn:
    share: float
    """Of the width of the page."""
    blocks: tuple[Block, ...]


@record
class Band:
    columns: tuple[BandColumn, ...]


@record
class Fold:
    """Extra working, which a screen keeps closed until it is asked for."""

    blocks: tuple["Block | Band", ...]


def laid_out(blocks: Iterable[Block]) -> list[Block | Band]:
    laid: list[Block | Band] = []
    undrawn = (block for block in blocks if not block.placement.drawn)
    for band, run in groupby(undrawn, lambda block: block.placement.band):
        members = list(run)
        if not band:
            laid += members
        elif members[0].placement.column is None:
            laid += _flowed(members)
        else:
            laid += _in_columns(members)
    return laid


def with_folds(blocks: Sequence[Block]) -> Iterator[Block | Band | Fold]:
    """As `laid_out`. The extra lines of a band fold away after it."""
    ordered: list[Block] = []
    for band, run in groupby(blocks, lambda block: block.placement.band):
        members = list(run)
        ordered += sorted(members, key=_is_extra) if band else members
    for extra, alike in groupby(ordered, _is_extra):
        laid = laid_out(alike)
        yield from [Fold(tuple(laid))] if extra else laid


def _is_extra(block: Block) -> bool:
    return block.placement.detail is Detail.FULL


def _flowed(blocks: list[Block]) -> list[Block | Band]:
    abreast = min(int(PAGE / (max(_widths(block)[1] for block in blocks) + _GAP)), _MOST_ABREAST, len(blocks))
    if abreast < 2:
        return _flowed_between_wide(blocks)
    rows = (blocks[start : start + abreast] for start in range(0, len(blocks), abreast))
    return [Band(tuple(BandColumn(1 / abreast, (block,)) for block in row)) for row in rows]


def _flowed_between_wide(blocks: list[Block]) -> list[Block | Band]:
    """A block that needs the whole width takes it, and the narrow ones between such blocks still flow."""
    laid: list[Block | Band] = []
    for is_wide, run in groupby(blocks, lambda block: 2 * (_widths(block)[1] + _GAP) > PAGE):
        alike = list(run)
        laid += alike if is_wide or len(alike) == 1 else _flowed(alike)
    return laid


def _in_columns(blocks: list[Block]) -> list[Block | Band]:
    numbers = sorted({block.placement.column or 0 for block in blocks})
    columns = [tuple(block for block in blocks if block.placement.column == number) for number in numbers]
    widths = [[_widths(block) for block in column] for column in columns]
    least = [max(width for width, _ in column) + _GAP for column in widths]
    natural = [max(width for _, width in column) + _GAP for column in widths]
    spare = PAGE + _GAP - sum(least)
    if len(columns) < 2 or spare < 0 or max(map(len, columns)) > _MOST_BLOCKS:
        return [block for column in columns for block in column]
    kinds = [{isinstance(block, Figure | Table) for block in column} for column in columns]
    fits = all(
        width <= share * (PAGE + _GAP) for width, share in zip(natural, _SKETCH_AND_LINES, strict=False)
    )
    if kinds == [{True}, {False}] and fits:
        return [Band(tuple(map(BandColumn, _SKETCH_AND_LINES, columns)))]
    lacking = sum(natural) - sum(least)
    share = min(1.0, spare / lacking) if lacking else 0.0
    wanted = [low + (high - low) * share for low, high in zip(least, natural, strict=True)]
    return [Band(tuple(BandColumn(w / sum(wanted), c) for w, c in zip(wanted, columns, strict=True)))]


def _widths(block: Block) -> tuple[float, float]:
    """In ems: the least that a block can be set in, and what it takes with no line turned."""
    match block:
        case Figure(drawings):
            sizes = [drawing.width / PIXELS_IN_AN_EM for drawing in drawings]
            return max(sizes), sum(sizes) + _GAP * (len(sizes) - 1)
        case Table():
            width = sum(column + PAPER.gap for column in natural_widths(block, PAPER))
            return width, width
        case MatrixEquation():
            terms = [term_width(term) for term in matrix_terms(block)]
            return _INDENT + max(terms), _INDENT + sum(terms)
        case Equation():
            sides = [sum(piece.width for piece in side) for side in sides_of(block)]
            sides[0] += text_width(block.lead) + _GAP * bool(block.lead)
            whole = (
                _INDENT + sum(sides) + text_width(block.note) + _GAP * bool(block.note) + 3 * bool(block.tag)
            )
            return min(
                whole, max(_NARROWEST_TEXT, _INDENT + width_of(block.sides[0]) + max(sides) / 2)
            ), whole
    return _NARROWEST_TEXT, PAGE / 2
