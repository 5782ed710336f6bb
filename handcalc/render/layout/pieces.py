"""Cuts formulas into pieces between which a line may break: at signs of equality, then between terms."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from handcalc.render.layout.atoms import Atom, Fence, Sign, Times, Upright, is_tall, radicand, row_of
from handcalc.render.layout.widths import width_of
from handcalc.trace.blocks import Equation
from handcalc.trace.formula import Bracket, Equality, Formula, Fraction, Power, Root, Sum, Symbol, on_one_line

_SHORT = 11.0
"""In ems. A term no wider than this fits on a phone, and stays whole."""
_LONGEST_BAR = 36.0
"""A wider fraction or root would not fit on paper, so it is written on one line that can break."""
_LONGEST_NAME = 5.0


@dataclass
class Piece:
    """`depth` counts the brackets and products that a break before this piece would cut."""

    depth: int
    atoms: list[Atom] = field(default_factory=list)

    @property
    def width(self) -> float:
        return sum(map(width_of, self.atoms))


def pieces_of(formula: Formula) -> list[Piece]:
    pieces = [Piece(0)]
    for item in _opened(formula, 0) if isinstance(formula, Sum) else _cut(formula, 0):
        if isinstance(item, Piece):
            pieces.append(item)
        else:
            pieces[-1].atoms.append(item)
    return pieces


def compact_pieces(formula: Formula) -> list[Piece]:
    """For running text and cells, where a short sum stays whole too."""
    lined = on_one_line(formula)
    pieces = [Piece(0, [lined])] if width_of(lined) <= _SHORT else pieces_of(lined)
    if isinstance(lined, Equality) and len(lined.sides) > 3:
        # The line turns after the formula, rather than leave the result alone.
        pieces[-1].depth += 1
    return pieces


def sides_of(equation: Equation, one_line: bool = False) -> list[list[Piece]]:
    """The pieces of each side. All but the first open with their sign, and the last ends in the unit."""
    sides = [pieces_of(on_one_line(side) if one_line else side) for side in equation.sides]
    for side in sides[1:]:
        side[0].atoms.insert(0, Sign("≈" if equation.approximate and side is sides[-1] else "="))
    if equation.unit:
        sides[-1][-1].atoms.append(Upright(equation.unit))
    return sides


def opens_with_name(equation: Equation) -> bool:
    """The first side is so short that later lines can hang under the sign that follows it."""
    return not equation.lead and width_of(equation.sides[0]) <= _LONGEST_NAME


def _cut(formula: Formula, depth: int) -> Iterator[Atom | Piece]:
    width = width_of(formula) if formula.parts() else 0.0
    if width <= _SHORT:
        yield formula
    elif width > _LONGEST_BAR and not isinstance(formula, Sum) and _has_long_bar(formula):
        yield from _opened(on_one_line(formula), depth)
    else:
        yield from _opened(formula, depth)


def _has_long_bar(formula: Formula) -> bool:
    stacked = (part for part in formula.walk() if isinstance(part, Fraction) and not part.slash)
    return any(width_of(part) > _LONGEST_BAR for part in stacked)


def _opened(formula: Formula, depth: int) -> Iterator[Atom | Piece]:
    match formula:
        case Bracket(inner):
            yield from _fenced(inner, 1, depth)
        case Power(Bracket(inner), exponent):
            yield from _fenced(inner, exponent, depth)
        case Root(inner) if width_of(inner) > _LONGEST_BAR:
            yield Sign("√", spaced=False)
            yield from _cut(radicand(inner), depth)
        case Power() | Root() | Fraction(slash=False):
            yield formula
        case _:
            yield from _along(row_of(formula), depth)


def _fenced(inner: Formula, exponent: int, depth: int) -> Iterator[Atom | Piece]:
    tall = is_tall(inner)
    yield Fence("(", tall)
    yield from _cut(inner, depth + 1)
    yield Fence(")", tall, exponent)


def _along(row: list[Atom], depth: int) -> Iterator[Atom | Piece]:
    """Breaks before each plus and minus, and between factors only after a long run of them."""
    run = 0.0
    for atom in row:
        if isinstance(atom, Sign) and atom.spaced:
            yield Piece(depth)
        elif _breaks_before(atom, run):
            run = 0.0
            yield Piece(depth + 1)
        if isinstance(atom, Formula):
            run += width_of(atom)
            yield from _cut(atom, depth)
        else:
            yield atom


def _breaks_before(atom: Atom, run: float) -> bool:
    if isinstance(atom, Times) and not isinstance(atom.right, Symbol):
        return run > _SHORT / 2 and run + width_of(atom.right) > _SHORT * 1.3
    return isinstance(atom, Sign) and atom.text == "/" and run > 5
