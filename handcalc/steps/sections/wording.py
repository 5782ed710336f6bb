"""Where a place is, in words, and what was found there, for the answer."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import zip_longest

from handcalc.algebra import Expr, Pow, tidy
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End, Problem
from handcalc.model.places import Location, Side
from handcalc.model.runs import level_run
from handcalc.sheet import Notation, displacement_name, value
from handcalc.sheet.phrases import wording
from handcalc.steps.deflections.directions import has_one_sign
from handcalc.steps.sections.bodies import point_on
from handcalc.steps.sections.curves import StructureCurves
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, listed, text

DIRECTIONS = {"x": ("right", "left"), "y": ("up", "down")}
_BENDS = ("sagging", "hogging")
_FACES = ("stretches the left face", "stretches the right face")
_PULLS = ("tension", "compression")


def whereabouts(notation: Notation, location: Location) -> Text:
    """3 m from A on AB. A joint needs none."""
    problem, point = notation.problem, location.point
    if point.joint:
        return ()
    member, run = problem.member(point.member), level_run(problem)
    distance, origin = point.at, f" from {member.start}"
    if run and not problem.is_beam:
        distance = tidy(point_on(problem, member, point.at).x - problem.position(run[0].near).x)
        origin = f" in plan from {run[0].near}"
    elif member.rise is not None:
        [distance], origin = wording(notation).measured(point.member, point.at)
        origin += (
            "" if problem.whole_arch(point.member) else f" along the chord {problem.label(point.member)}"
        )
    elif len(problem.ends_at(member.start)) > 1:
        origin += f" on {problem.label(point.member)}"
    unit = "" if distance.free_symbols else f"\u00a0{problem.units.length}"
    return text(notation.numbers.coefficient(distance), _as_decimal(notation, distance), unit, origin)


def _as_decimal(notation: Notation, distance: Expr) -> Text:
    """What follows a place such as L/√3, to show how far along it is."""
    numbers = notation.numbers
    if len(distance.free_symbols) != 1 or all(power.exp.is_Integer for power in distance.atoms(Pow)):
        return ()
    decimal = replace(numbers, longest_fraction=0).coefficient(distance)
    return () if decimal == numbers.coefficient(distance) else text(" = ", decimal)


def assumed_order(notation: Notation, curves: StructureCurves, side: Side) -> Text:
    """What a distance in symbols has been taken to lie between, where the problem leaves that open."""
    piece, write = curves[side.member].piece("moment", side), notation.numbers.datum
    pairs = [(piece.start, side.at), (side.at, piece.stop)]
    open_pairs = [(low, high) for low, high in pairs if not _is_ordered(notation.problem, low, high)]
    return listed([text(write(low), " < ", write(high)) for low, high in open_pairs]) if open_pairs else ()


def _is_ordered(problem: Problem, low: Expr, high: Expr) -> bool:
    gap = tidy(high - low)
    known = [larger - smaller for smaller, larger in problem.assumptions]
    known += [member.length for member in problem.members]
    if gap.is_number or gap.is_nonnegative:
        return True
    return any(tidy(gap / each).is_positive or tidy(gap - each).is_nonnegative for each in known)


def end_of(side: Side) -> End:
    """The member end that a side of a joint is at."""
    return side.member if side.is_after else side.member.other


def end_in_frame(problem: Problem, location: Location) -> End | None:
    """Where the place is the end of one of the members that meet at a frame's joint."""
    joint = location.point.joint
    is_one_end = joint and location.measured and not location.before and len(problem.ends_at(joint)) > 1
    return end_of(location.beyond) if is_one_end else None


def shift_name(notation: Notation, label: str, part: str) -> Symbol:
    return displacement_name(notation, Coordinate(label, "x" if part == "x" else "y"))


def answer_rows(
    notation: Notation, heading: Text, found: list[list[tuple[str, Symbol]]], *, is_upright: bool
) -> Iterator[Row]:
    """Two cells to a row, and the two sides of a jump together."""
    cells: list[Text] = []
    for sides in found:
        starts_row = len(sides) > 1 or sides is next(
            (each for each in found if each[0][0] in DIRECTIONS), None
        )
        cells += [()] * (len(cells) % 2 if starts_row else 0)
        cells += [_cell(notation, part, name, is_upright) for part, name in sides]
    cells += [()] * (len(cells) % 2)
    for start in range(0, len(cells), 2):
        yield row(heading if start == 0 else "", *cells[start : start + 2])


def two_abreast(table: Table) -> Iterator[Row]:
    """The rest of the answer, in the columns of the places' rows."""
    labels: list[Text] = []
    cells: list[Text] = []
    for each in table.rows:
        label, *own = each.cells
        if label and len(table.head) > 2:  # it names this row, which starts a line
            cells += [()] * (len(cells) % 2)
            labels += [()] * (len(cells) // 2 - len(labels))
        labels += [label] * bool(label)
        cells += filter(None, own)
        if each.rule_below or each is table.rows[-1]:
            *rows, last = (row(*line) for line in zip_longest(labels, cells[::2], cells[1::2], fillvalue=()))
            yield from (*rows, replace(last, rule_below=True))
            labels, cells = [], []


def _cell(notation: Notation, part: str, name: Symbol, is_upright: bool) -> Text:
    size, units, sense = value(name), notation.units, notation.sense
    words: Mapping[str, tuple[str, ...]] = {
        **DIRECTIONS,
        "rotation": (sense.word, sense.opposite.word),
        "axial": _PULLS,
        "moment": _FACES if is_upright else _BENDS,
    }
    unit = {"moment": units.moment, "x": units.length, "y": units.length, "rotation": "rad"}.get(
        part, units.force
    )
    write = notation.numbers.coefficient if part in (*DIRECTIONS, "rotation") else notation.numbers.result
    has_sign = part in words and has_one_sign(size)
    way = f" ({words[part][notation.is_negative(size)]})" if has_sign else ""
    return text(name, " = ", write(size), "" if size.free_symbols or size == 0 else f"\u00a0{unit}", way)
