"""The answer, which stands before the working."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.mechanics.results import Results
from handcalc.model import End, Problem
from handcalc.sheet import Notation
from handcalc.sheet.phrases import wording
from handcalc.steps.closing.requested_results import Group, RequestedResult, requested_results
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.placement import Detail, Placement
from handcalc.trace.steps import Step
from handcalc.trace.text import Text, Words, listed, text

_KEY = Placement(Detail.BRIEF)
_MOST_JOINTS_ABREAST = 5
_MOST_ROWS_BESIDE = 11


def answer_step(
    notation: Notation, results: Results, bars: Collection[End] = (), further: Sequence[Row] = ()
) -> Step:
    """If a question names some `bars`, the others are left out. `further` rows end the table."""
    problem = notation.problem
    others = {problem.label(m.key) for m in problem.members if bars and m.key not in bars}
    asked = list(_worth_giving(notation, results))
    asked = [each for each in asked if each.group is not Group.BAR_FORCES or each.place not in others]
    short = not notation.symbolic and not any(each.value.free_symbols for each in asked)
    only_bends = all(each.letter in ("M", "R") for each in asked)
    if problem.is_beam and short and only_bends and len(problem.joints) <= _MOST_JOINTS_ABREAST:
        tables = [_by_joint(notation, asked)]
    else:
        is_narrow = short and not any(_bend(notation, each) for each in asked)
        tables = [_by_group(notation, asked, _abreast(notation.problem, len(asked)) if is_narrow else 2)]
    if rows := [*_of_arches(notation, results), *further]:
        tables = [_extended(tables[0], rows)]
    return Step("answer", "The answer", (), tuple(replace(table, placement=_KEY) for table in tables))


def _abreast(problem: Problem, count: int) -> int:
    """A narrow table can stand beside a small frame or truss. Under a wide figure, a flat one is shorter."""
    if any(member.rise is not None and problem.chord(member.key).y != 0 for member in problem.members):
        return 2  # the place of its greatest moment takes a wide cell
    if problem.is_truss and not problem.is_beam:
        return 1 if count <= _MOST_ROWS_BESIDE else 3  # a force with its T or C takes a wide cell
    if problem.is_beam or not problem.is_plain or count > 2 * _MOST_ROWS_BESIDE:
        return 4
    return 2


def in_units(words: str, unit: str, values: list[Expr]) -> Text:
    return text(words if any(value.free_symbols for value in values) else f"{words} ({unit})")


def _worth_giving(notation: Notation, results: Results) -> Iterator[RequestedResult]:
    """Without a kind of result that is zero throughout and that nobody would ask for."""
    asked = list(requested_results(notation.problem, results))
    asked = [each for each in asked if each.place not in _springings(notation.problem, each.group)]
    some = {(each.group, each.letter) for each in asked if each.value != 0}
    some |= {(Group.REACTIONS, "R"), (Group.BAR_FORCES, "N")}
    if not (results.arches or notation.problem.has_circle) and len(notation.problem.members) > 1:
        some.add((Group.END_MOMENTS, "M"))
    return (each for each in asked if (each.group, each.letter) in some)


def _springings(problem: Problem, group: Group) -> set[str]:
    """The ends of arches whose moment is that of their support, or is zero."""
    ends = (end for member in problem.members if member.rise is not None for end in member.ends)
    alone = (end for end in ends if len(problem.ends_at(end.near)) == 1 and not problem.loads_at(end.near))
    return {problem.label(end) for end in alone if group is Group.END_MOMENTS}


def _cell(notation: Notation, result: RequestedResult | None) -> Text:
    if result is None:
        return ()
    if result.group is Group.BAR_FORCES:
        sense = " (T)" if result.value.is_positive else " (C)" if result.value.is_negative else ""
    else:
        sense = _bend(notation, result)
    name = notation.name(result.letter, result.place)
    return text(name, " = ", notation.numbers.result(result.value), sense)


def _bend(notation: Notation, result: RequestedResult) -> str:
    """A support's moment on an arch has a sign of its own, which is not that of the sagging beside it."""
    problem, joint = notation.problem, result.place
    if result.group is not Group.REACTIONS or result.letter != "M" or joint not in problem.joints:
        return ""
    end, *others = problem.ends_at(joint)
    if others or problem.member(end).rise is None or problem.loads_at(joint):
        return ""
    turning = notation.sense.convert(result.value)
    hogging = turning * problem.along(end).x
    if not (hogging.is_positive or hogging.is_negative):
        return ""
    way = "anticlockwise" if notation.is_negative(-turning) else "clockwise"
    return f" ({way}: {'hogs' if hogging.is_positive else 'sags'})"


def _by_joint(notation: Notation, asked: list[RequestedResult]) -> Table:
    """A beam's results stand in columns, in the order of its spans and joints."""
    problem, units = notation.problem, notation.units
    joints = sorted(problem.joints, key=lambda joint: problem.estimate(problem.position(joint).x))
    found = {(each.group, each.letter, each.place): each for each in asked}

    def moments(neighbours: list[str]) -> list[Text]:
        places = (problem.label(End(near, far)) for near, far in zip(joints, neighbours, strict=True))
        return [_cell(notation, found.get((Group.END_MOMENTS, "M", place))) for place in places]

    def reactions(letter: str) -> list[Text]:
        return [_cell(notation, found.get((Group.REACTIONS, letter, joint))) for joint in joints]

    rows = [
        row(f"End moments ({units.moment})", *moments([*joints[1:], ""])),
        row("", *moments(["", *joints[:-1]])[1:], ""),
        row(f"Reactions ({units.force})", *reactions("R")),
    ]
    rows[1] = replace(rows[1], rule_below=True)
    if all(each.group is not Group.END_MOMENTS for each in asked):
        del rows[:2]
    if any(couples := reactions("M")):
        rows.append(row(f"({units.moment})", *couples))
    return Table(((),) * (len(joints) + 1), tuple(rows), "l" * (len(joints) + 1))


def _by_group(notation: Notation, asked: list[RequestedResult], abreast: int) -> Table:
    """So many to a row, under the title of each kind."""
    rows: list[Row] = []
    for title, results in _titled(notation, asked):
        cells = [_cell(notation, each) for each in results]
        cells += [()] * (-len(cells) % abreast)
        for start in range(0, len(cells), abreast):
            label = title[start // abreast] if start // abreast < len(title) else ""
            rows.append(row(label, *cells[start : start + abreast]))
        if len(cells) == abreast:
            rows[-1] = row(" ".join(title), *cells)
        rows[-1] = replace(rows[-1], rule_below=True)
    rows[-1] = replace(rows[-1], rule_below=False)
    return Table(((),) * (abreast + 1), tuple(rows), "l" * (abreast + 1))


def _titled(
    notation: Notation, asked: list[RequestedResult]
) -> Iterator[tuple[list[str], list[RequestedResult]]]:
    """Each kind's title and its units, which take a row each where there are two."""
    units = notation.units
    for group in Group:
        if results := [each for each in asked if each.group is group]:
            results.sort(key=lambda each: not each.is_force)
            numbers = (each for each in results if not each.value.free_symbols and each.value != 0)
            used = dict.fromkeys(units.force if each.is_force else units.moment for each in numbers)
            yield [group.value, *([f"({', '.join(used)})"] if used else [])], results


def _extended(table: Table, rows: Sequence[Row]) -> Table:
    *above, last = table.rows
    padded = (row(*each.cells, *[""] * (len(table.head) - len(each.cells))) for each in rows)
    return replace(table, rows=(*above, replace(last, rule_below=True), *padded))


def _of_arches(notation: Notation, results: Results) -> list[Row]:
    """Rows for the greatest moments and their places, and for a thrust that is no reaction."""
    problem, units = notation.problem, notation.units
    rows: list[Row] = []
    for key, arch in results.arches.items():
        whose = f" in {problem.label(key)}" * (len(results.arches) > 1)
        pushes = (results.reactions[joint]["x"] for joint in key if joint in results.reactions)
        if not any(arch.thrust in (push, -push) for push in pushes):
            title = in_units(f"Thrust{whose}", units.force, [arch.thrust])
            rows.append(row(title, notation.numbers.result(arch.thrust)))
        for kind, size, places in (
            ("sagging", arch.most_sagging, arch.sagging_at),
            ("hogging", arch.most_hogging, arch.hogging_at),
        ):
            if size is not None:
                title = in_units(f"Most {kind}{whose}", units.moment, [size])
                cells = (notation.numbers.result(size), _places(notation, key, places))
                rows.append(row(title, *cells))
    return rows


def _places(notation: Notation, key: End, places: Sequence[Expr]) -> Words:
    """At A and B, or at 4 and 16 m from A."""
    problem = notation.problem
    ends = {S.Zero: key.near, problem.member(key).length: key.far}
    said: list[Words] = [ends[at] for at in places if at in ends]
    if within := [wording(notation).measured(key, at) for at in places if at not in ends]:
        distances, origin = sorted((at for [at], _ in within), key=problem.estimate), within[0][1]
        unit = "" if distances[0].free_symbols else f" {notation.units.length}"
        along = " along the chord" * (problem.chord(key).y != 0 and not problem.whole_arch(key))
        said.append(text(listed([notation.numbers.result(at) for at in distances]), f"{unit}{along}{origin}"))
    return text("at ", listed(said))
