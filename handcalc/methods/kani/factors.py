"""Stiffnesses, rotation factors and displacement factors."""

from collections.abc import Iterator, Mapping

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.mechanics.statics.balances import Balance
from handcalc.model import End
from handcalc.model.members import Condition
from handcalc.sheet import Notation, Sheet
from handcalc.steps.fixed_ends.elements import Element
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.formula import ONE, Bracket, Equality, Formula, Symbol, on_one_line, signed, total, whole
from handcalc.trace.symbols import named
from handcalc.trace.text import Words, listed_names, text

_QUARTERS: dict[Condition, Formula] = {"held": ONE, "simple": whole(3) / 4, "guided": ONE / 4}


@record
class Joint:
    """One that is free to turn, or a hinged end that turns by itself."""

    label: str
    balance: Balance
    factors: Mapping[End, Symbol]


@record
class Column:
    element: Element
    stiffness: Symbol
    reduction: Formula
    """C, which is 1 among equal columns."""
    factor: Symbol


@record
class Storey:
    label: str
    balance: Balance
    height: Expr
    sign: int
    """Of the reference column's turn, in a positive sway."""
    columns: Mapping[End, Column]


@record
class Factors:
    stiffnesses: Mapping[End, Symbol]
    joints: list[Joint]
    storeys: list[Storey]


def work_factors(sheet: Sheet, ideal: Idealisation, elements: list[Element]) -> Factors:
    notation, by_end = sheet.notation, {end: element for element in elements for end in element.fixed_end}
    turning = [ideal.balances[unknown] for unknown in ideal.unknowns if unknown.turns]
    stiffnesses: dict[End, Symbol] = {}
    joints = []
    if ideal.unknowns:
        kinds = ["rotation"] * bool(turning) + ["displacement"] * bool(ideal.sways)
        sheet.begin("rotation-factors", f"{listed_names(kinds).capitalize()} factors")
        _introduce(sheet, elements, turns=bool(turning))
    rows: list[Row] = []
    for balance in turning:
        joint, _, far = balance.unknown
        label = notation.problem.label(End(joint, far)) if far else joint
        ends, cells, factors = [end for end in balance.moments if end in by_end], {}, {}
        for end in ends:
            stiffnesses[end], cells[end] = _stiffness(sheet, by_end[end], end)
        together, added = sheet.work_inline(
            notation.name("Σk", label),
            total(stiffnesses[end] for end in ends),
            write=notation.stiffness_text,
            named=False,
        )
        for end in ends:
            formula = on_one_line(-(stiffnesses[end] / (2 * together)))
            factors[end], line = sheet.work_inline(
                notation.of_end("μ", end), formula, factor=True, named=False, repeats=True
            )
            shown = Equality(added.sides[-1:], finds=together) if end == ends[0] else ""
            line = Equality(line.sides[-1:], finds=line.finds) if rows else line
            own = row(joint if end == ends[0] else "", notation.problem.label(end), cells[end], shown, line)
            rows.append(Row(own.cells, rule_below=end == ends[-1] and balance is not turning[-1]))
        joints.append(Joint(label, balance, factors))
    if rows:
        head = row("Joint", "End", named("k"), named("Σk"), named("μ")).cells
        sheet.key.add(Table(head, tuple(rows), "llrrr"))
    return Factors(stiffnesses, joints, list(_storeys(sheet, ideal, elements, stiffnesses)))


def _introduce(sheet: Sheet, elements: list[Element], *, turns: bool) -> None:
    k, conditions = named("k"), {element.condition for element in elements}
    words: list[Words] = ["A member's stiffness is ", k, " = "]
    words += [on_one_line(named("EI") / sheet.notation.any_length())]
    words += [", or 3/4 of that if its far end is simple"] * ("simple" in conditions)
    words += [", or 1/4 of that if it is guided"] * ("guided" in conditions)
    share = on_one_line(-(k / (2 * named("Σk"))))
    rule = text(" The rotation factors ", named("μ"), " = ", share, " add up to −1/2 at each joint.")
    sheet.say(*words, ".", rule if turns else "")


def _stiffness(sheet: Sheet, element: Element, end: End) -> tuple[Symbol, Formula]:
    notation, member = sheet.notation, element.member
    formula = _QUARTERS[element.condition] * (notation.flexural(member) / notation.length(member))
    name, write = notation.of_end("k", end), notation.stiffness_text
    return sheet.work_inline(name, on_one_line(formula), write=write, named=False, repeats=True)


def _storeys(
    sheet: Sheet, ideal: Idealisation, elements: list[Element], stiffnesses: dict[End, Symbol]
) -> Iterator[Storey]:
    notation, rows = sheet.notation, list[Row]()
    turns = {
        sway: [(e, turn) for e in elements if (turn := ideal.kinematics.chord_rotation(e.member)[sway]) != 0]
        for sway in ideal.sways
    }
    if not turns:
        return
    pinned = any(element.condition == "simple" for columns in turns.values() for element, _ in columns)
    unequal = pinned or any(turn != columns[0][1] for columns in turns.values() for _, turn in columns)
    _introduce_storeys(sheet, ideal, unequal=unequal, pinned=pinned)
    for number, (sway, columns) in enumerate(turns.items(), 1):
        first, first_turn = next((each for each in columns if each[0].condition == "held"), columns[0])
        height, label = first.member.length, str(number)
        if unequal:
            whose = f"Storey {label}'s" if len(turns) > 1 else "The"
            size = text(notation.numbers.datum(height), sheet.unit_of(height, f" {notation.units.length}"))
            column = notation.problem.label(first.member.key)
            sheet.say(f"{whose} reference height is that of {column}: ", named("h", "r"), " = ", size, ".")
        ks, reductions, cells, weights = {}, dict[End, Formula](), dict[End, list[Words]](), []
        for element, turn in columns:
            key, is_pinned = element.member.key, element.condition == "simple"
            if end := next((end for end in element.fixed_end if end in stiffnesses), None):
                ks[key], cells[key] = stiffnesses[end], [stiffnesses[end].stands_for or ""]
            else:
                ks[key], line = _stiffness(sheet, element, key)
                cells[key] = [line]
            reductions[key] = ONE
            if unequal:
                way = -1 if notation.is_negative(tidy(turn / first_turn)) else 1
                formula = signed(way, _height_ratio(notation, height, element))
                reductions[key], line = sheet.work_inline(
                    notation.of_end("C", key), formula, factor=True, named=False
                )
                cells[key].append(line)
            squared = reductions[key] ** 2 if unequal else ONE
            weights.append((notation.numbers.datum(S(3) / 4) if is_pinned else ONE) * squared * ks[key])
        together = sheet.work(
            notation.name("K", f"s{label}"), total(weights), write=notation.stiffness_text, repeats=number > 1
        )
        found: dict[End, Column] = {}
        for element, _ in columns:
            key = element.member.key
            formula = on_one_line(-(3 * reductions[key] * ks[key] / (2 * together)))
            factor, line = sheet.work_inline(
                notation.of_end("ν", key), formula, factor=True, named=False, repeats=True
            )
            rows.append(row("" if found else label, notation.problem.label(key), *cells[key], line))
            sheet.extra.work(notation.of_end("ν", key.other), factor, factor=True)
            found[key] = Column(element, ks[key], reductions[key], factor)
        sign = -1 if notation.is_negative(first_turn) else 1
        yield Storey(label, ideal.balances[sway], height, sign, found)
    head = row("Storey", "Column", named("k"), *[named("C")] * unequal, named("ν")).cells
    sheet.key.add(Table(head, tuple(rows), "ll" + "r" * (len(head) - 2)))


def _height_ratio(notation: Notation, height: Expr, element: Element) -> Formula:
    datum = notation.numbers.datum
    own = datum(element.member.length)
    return on_one_line(
        datum(height) / (datum(S(3) / 2) * Bracket(own) if element.condition == "simple" else own)
    )


def _introduce_storeys(sheet: Sheet, ideal: Idealisation, *, unequal: bool, pinned: bool) -> None:
    k, C, K = named("k"), named("C") if unequal else ONE, named("K", "s")
    words: list[Words] = []
    if lifting := [sway.joint for sway in ideal.sways if sway.direction == "y"]:
        words += [f"Members that turn with the rise of {listed_names(lifting)} count as a storey's columns. "]
    words += ["A column's displacement factor is ", named("ν"), " = ", on_one_line(-(3 * C * k / (2 * K)))]
    words += [", where ", K, " is the storey's sum of ", C**2 * k if unequal else k, "."]
    if unequal:
        words += [" Here ", C, " = ", on_one_line(named("h", "r") / named("h"))]
        words += [" compares a reference height with the column's own."]
        words += [" It is negative for one that turns the other way."] * bool(lifting)
    if pinned:
        words += [
            " A column with a simple end counts as 1.5 times as tall, and 0.75 of its term goes into ",
            K,
            ".",
        ]
    sheet.say(*words)
