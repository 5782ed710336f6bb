"""Tools for making a shorter trace out of a whole one."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from handcalc.trace.blocks import Block, Equation, Heading, MatrixEquation, MatrixPart
from handcalc.trace.steps import Step


def edited(step: Step, edit: Callable[[Block], Block | None]) -> Step:
    """Without the headings that are left with nothing under them."""
    blocks = [block for block in map(edit, step.blocks) if block]
    followers: Iterable[Block | None] = [*blocks[1:], None]
    kept = (
        b
        for b, after in zip(blocks, followers, strict=False)
        if not isinstance(b, Heading) or (after and not isinstance(after, Heading))
    )
    return replace(step, blocks=tuple(kept))


def without_repeat(line: Equation) -> Equation:
    """Without a formula that the page has shown already, if the values put in remain."""
    if not line.repeats or len(line.sides) < 4:
        return line
    return replace(line, sides=(line.sides[0], *line.sides[2:]), repeats=False)


def matrix_sides(equation: MatrixEquation) -> list[tuple[MatrixPart, ...]]:
    sides: list[tuple[MatrixPart, ...]] = [()]
    for part in equation.parts:
        if part == "=":
            sides.append(())
        else:
            sides[-1] += (part,)
    return sides


def without_working(equation: MatrixEquation) -> MatrixEquation:
    """What it is called, and its result."""
    first, *others = matrix_sides(equation)
    if not others:
        return equation
    is_named_first = equation.finds or not equation.names
    return replace(equation, parts=(*first, "=", *others[-1]) if is_named_first else others[-1])
