"""Where the cosines and the moment centres come from."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from handcalc.algebra import Expr
from handcalc.drawing import acute_angle, is_sloping
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import End, Vector
from handcalc.sheet import Sheet
from handcalc.steps.statics.cells import worked_out
from handcalc.steps.trusses.truss import Balance, PinLoad, Pull, Truss, is_nothing
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import (
    ONE,
    ZERO,
    Bracket,
    Equality,
    Formula,
    Root,
    Symbol,
    on_one_line,
    signed,
    terms_of,
    total,
)
from handcalc.trace.text import Text, listed, listed_names, text

_MOST_IN_WORDS = 2


def line(formula: Formula, result: Formula) -> Formula:
    sides = tuple(dict.fromkeys(map(on_one_line, (formula, result))))
    return Equality(sides) if len(sides) > 1 else sides[0]


def sloping_in(balances: Iterable[Balance], idle: Collection[Symbol]) -> list[Pull | PinLoad]:
    """The forces whose slopes these balances use."""
    forces: list[Pull | PinLoad] = []
    for each in balances:
        used = each.acting(idle) + ([each.square_to] if each.square_to else [])
        forces += (force for force in used if is_sloping(each.body.truss.rough(force.way)))
    return forces


def state_slopes(sheet: Sheet, truss: Truss, forces: Iterable[Pull | PinLoad], *before: Text) -> None:
    """In one paragraph with the words that come `before`, and a table if the slopes are many."""
    problem, numbers = truss.problem, sheet.notation.numbers
    bars, angles = set[End](), dict[str, None]()
    for force in forces:
        if isinstance(force, Pull) and force.bar:
            bars |= {force.bar, force.bar.other}
        elif isinstance(force, PinLoad) and force.passed:
            bars |= {force.passed[0], force.passed[0].other}
        elif not (force.way.x + force.way.y).free_symbols:
            what = "reaction" if isinstance(force, Pull) else "load"
            angle = acute_angle(truss.rough(force.way))
            angles[f"The {what} at {force.joint} is resolved by the cosine and sine of {angle}. "] = None
    slopes: dict[tuple[Expr, ...], list[str]] = {}
    for key in (key for key in truss.bars if key in bars):
        chord = problem.chord(key)
        sizes = (magnitude(problem, chord.x), magnitude(problem, chord.y), problem.member(key).length)
        slopes.setdefault(sizes, []).append(problem.label(key))
    rows, sentences = [], []
    for sizes, names in slopes.items():
        run, rise, length = map(numbers.datum, sizes)
        cosine, sine = (
            line(side / length, numbers.coefficient(sheet.value_of(side / length))) for side in (run, rise)
        )
        long = line(Root(run**2 + rise**2), length)
        whose = f"{listed_names(names)} {'has' if len(names) == 1 else 'have'} the length "
        sentences.append(text(whose, long, ", cosine ", cosine, " and sine ", sine, ". "))
        rows.append(row(", ".join(names), long, cosine, sine))
    is_tabled = len(rows) > _MOST_IN_WORDS
    if words := text(*before, *([] if is_tabled else sentences), *angles):
        sheet.say(*words[:-1], words[-1].rstrip() if isinstance(words[-1], str) else words[-1])
    if is_tabled:
        sheet.add(Table(row("Sloping bars", "Length", "Cosine", "Sine").cells, tuple(rows), "llll"))


def times(sheet: Sheet, cosine: Expr, size: Expr) -> Formula:
    """(0.8)(4.5), with any minus in front. A cosine of 1 is left out."""
    notation = sheet.notation
    first, second = (notation.numbers.coefficient(magnitude(notation.problem, s)) for s in (cosine, size))
    sign = -1 if notation.is_negative(cosine) != notation.is_negative(size) else 1
    return signed(
        sign, second if first == ONE else Bracket(on_one_line(first)) * Bracket(on_one_line(second))
    )


def oblique_shares(sheet: Sheet, balance: Balance, way: Vector, forces: Iterable[Pull | PinLoad]) -> Text:
    """A sloping force's share in a sloping direction is that of its two components together."""
    truss, shares = balance.body.truss, []
    for force in (force for force in forces if is_sloping(truss.rough(force.way))):
        if is_nothing(abs(balance.share(force)) - 1):
            continue
        parts = total([times(sheet, force.way.x, way.x), times(sheet, force.way.y, way.y)])
        name = force.name if isinstance(force, Pull) else f"the load at {force.joint}"
        shares.append(text(worked_out(sheet, parts)[1], " for ", name))
    return listed(shares)


def locate(sheet: Sheet, truss: Truss, bars: tuple[End, End], letter: str) -> Vector:
    """Where the lines of two bars meet: the height between them, over the rate at which it closes."""
    problem, write = truss.problem, sheet.notation.numbers.datum
    first, second = sorted(bars, key=lambda bar: problem.chord(bar).y == 0)
    pairs = ((a, b, problem.position(b) - problem.position(a)) for a in first for b in second)
    origin, _, gap = min(pairs, key=lambda pair: abs(truss.rough(pair[2]).real))

    def gradient(bar: End) -> Formula:
        chord = problem.chord(bar)
        rise, run = (write(magnitude(problem, size)) for size in (chord.y, chord.x))
        falls = sheet.notation.is_negative(chord.y * chord.x)
        return rise if chord.y == 0 else signed(-1 if falls else 1, on_one_line(rise / run))

    is_level = problem.chord(second).y == 0
    height = total([write(gap.y), ZERO if is_level or gap.x == 0 else -(gradient(second) * write(gap.x))])
    closing = total([gradient(first), -gradient(second)])
    is_left = sheet.notation.is_negative(across := sheet.value_of(height / closing))
    if sheet.notation.is_negative(sheet.value_of(height)):
        height = total(-each for each in terms_of(height))
    if sheet.notation.is_negative(sheet.value_of(closing)):
        closing = total([gradient(second), -gradient(first)])
    unit = f" {sheet.notation.units.length}" * (not across.free_symbols)
    distance, worked = worked_out(sheet, height / closing)
    words = text(worked, f"{unit} to the {'left' if is_left else 'right'} of {origin}")
    up = sheet.value_of(gradient(first) * write(across))
    if not is_level:
        slope = gradient(first)
        slope = -slope if sheet.notation.is_negative(sheet.value_of(slope)) else slope
        side = "below" if sheet.notation.is_negative(up) else "above"
        words += text(", and ", worked_out(sheet, slope * distance)[1], f"{unit} {side} it")
    sheet.say(f"The lines of {truss.label(first)} and {truss.label(second)} meet at {letter}, ", words, ".")
    return problem.position(origin) + Vector(across, up)


def passed_loads(sheet: Sheet, truss: Truss) -> Text:
    notation, shares = sheet.notation, []
    for load in truss.loads:
        if load.passed:
            end, force = load.passed
            member, write = truss.problem.member(end), notation.numbers.datum
            arm = member.length - force.at if end == member.key else force.at
            whole = replace(force.size, multiplier=load.way.dot(force.direction))
            share = notation.load_term(whole) * write(sheet.value_of(write(arm))) / write(member.length)
            shares.append(text(worked_out(sheet, share)[1], f" from {truss.label(end)} at {end.near}"))
    opening = "A load along a bar is shared between its joints, which leaves the bar its mean force: "
    return text(opening, listed(shares), ". ") if shares else ()
