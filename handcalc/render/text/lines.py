"""Wraps words and equations to a terminal's width, counting a wide character as two cells."""

from collections.abc import Iterable

from rich.cells import cell_len, chop_cells

from handcalc.render.layout.pieces import compact_pieces, opens_with_name, sides_of
from handcalc.render.text.plain import plain_piece, plain_words
from handcalc.trace.blocks import Equation
from handcalc.trace.text import Text

_INDENT = "    "
_HELD_SPACE = "\x00"


def filled(chunks: Iterable[str], width: int, first: str = "", later: str = "") -> list[str]:
    """Each chunk brings the space before it. One too long for a line is broken at spaces, then anywhere."""
    lines, fresh = [first], True
    room = max(2, width - max(cell_len(first), cell_len(later)))
    for chunk in (part for whole in chunks for part in _fitting(whole, room)):
        if not fresh and cell_len(lines[-1] + chunk) > width:
            lines.append(later)
            fresh = True
        lines[-1] += chunk.lstrip(" ") if fresh else chunk
        fresh = False
    return [line.rstrip() for line in lines]


def _fitting(chunk: str, room: int) -> list[str]:
    if cell_len(chunk.lstrip(" ")) <= room:
        return [chunk]
    first, *others = chunk.split(" ")
    parts = chop_cells(first, room) if first else []
    for word in filter(None, others):
        start, *rest = chop_cells(word, room)
        parts += [f" {start}", *rest]
    return parts


def wrapped(text: Text, width: int, first: str = "", later: str = "") -> list[str]:
    """A short formula stays on one line, and a long one breaks between its terms."""
    line = ""
    for run in text:
        if isinstance(run, str):
            line += plain_words((run,))
        else:
            pieces = map(plain_piece, compact_pieces(run))
            line += "".join(piece[:1] + piece[1:].replace(" ", _HELD_SPACE) for piece in pieces)
    words = (f" {word}".replace(_HELD_SPACE, " ") for word in line.split(" ") if word)
    return filled(words, width, first, later)


def equation_lines(equation: Equation, width: int) -> list[str]:
    sides = [[plain_piece(piece) for piece in side] for side in sides_of(equation, one_line=True)]
    tag = plain_words((f"  ({equation.tag})",)) if equation.tag else ""
    room = width - cell_len(tag)
    name = "".join(sides[0])
    if equation.lead:
        sides[0] = [f"{plain_words(equation.lead)}: ", f" {sides[0][0]}", *sides[0][1:]]
    if len(sides) > 1 and opens_with_name(equation) and cell_len(name) < room // 4:
        lines = _chained(sides[1:], room, f"{_INDENT}{name} ", _INDENT + " " * (cell_len(name) + 1))
    else:
        lines = _chained(sides, room, _INDENT, _INDENT + "  ")
    if note := plain_words(equation.note):
        if cell_len(noted := f"{lines[-1]}   [{note}]") <= room:
            lines[-1] = noted
        else:
            lines += wrapped(("[", *equation.note, "]"), room, _INDENT * 2, _INDENT * 2)
    lines[-1] += tag and " " * (room - cell_len(lines[-1])) + tag
    return lines


def _chained(sides: list[list[str]], room: int, first: str, hanging: str) -> list[str]:
    """A side that does not fit on the line starts a new one, and only then breaks between terms."""
    lines = filled(sides[0], room, first, hanging + "  ")
    for side in sides[1:]:
        if cell_len(joined := lines[-1] + "".join(side)) <= room:
            lines[-1] = joined
        else:
            lines += filled(side, room, hanging, hanging + "  ")
    return lines


def aligned(line: str, width: int, align: str) -> str:
    spare = max(0, width - cell_len(line))
    before = {"l": 0, "c": spare // 2, "r": spare}[align]
    return " " * before + line + " " * (spare - before)
