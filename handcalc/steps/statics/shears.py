"""Each member as a free body: its end shears from its end moments and loads."""

from collections.abc import Mapping, Sequence

from handcalc.algebra import S
from handcalc.mechanics.statics.forces import handedness, joint_loading, member_loading
from handcalc.model import End, Member, Problem, Sense
from handcalc.sheet import Notation, Sheet, not_zero, sum_with_sign, value
from handcalc.sheet.rules import load_shares
from handcalc.steps.statics.cells import worked_out
from handcalc.steps.statics.free_bodies import show_free_bodies
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Equality, Formula, Symbol, signed, total
from handcalc.trace.rules import Term, constant
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed_names, sentence, text

Shears = dict[End, Symbol]


def work_shears(sheet: Sheet, moments: Mapping[End, Symbol], title: str) -> Shears:
    """The free bodies, and then one table."""
    notation, problem = sheet.notation, sheet.notation.problem
    shears = {
        e: notation.valued(notation.of_end("V", e), S.Zero) for m in problem.members if m.bar for e in m.ends
    }
    members = [member for member in problem.members if not member.bar]
    if not members:
        return shears
    sheet.begin("shears", title)
    tips = [end for member in members for end in member.ends if _is_free_tip(sheet, end, moments)]
    show_free_bodies(sheet, moments, tips)
    rows: list[Row] = []
    spans = []
    unloaded = not tips and not any(problem.loads_on(member) for member in members)
    for member in members:
        own = sheet.about(sheet.framework.elevation(member))
        if tip := next((end for end in member.ends if end in tips), None):
            found, lines = _overhang(own, tip)
        else:
            found, lines = _span(own, member, moments, unloaded)
            spans.append(member)
        shears |= found
        for end, shear in found.items():
            own.rule(shear, shear_terms, own.notation, own.notation.problem, end, moments)
        rows += lines
    sheet.say(_explanation(sheet, spans, moments))
    sheet.add(_table(sheet, rows, [shears[end] for member in members for end in member.ends]))
    return shears


def _explanation(sheet: Sheet, spans: Sequence[Member], moments: Mapping[End, Symbol]) -> Text:
    """One rule serves every row, since each member is worked from its left end or its top."""
    problem, words = sheet.notation.problem, _positive_ways(sheet, spans)
    bent = [member for member in spans if not_zero(moments[end] for end in member.ends)]
    if not bent:
        return text(words)
    upright = [sheet.framework.elevation(member).chord(member.key).x == 0 for member in bent]
    where = "the top" if all(upright) else "the left end"
    both = (named("M", "ij") + named("M", "ji")) / named("L")
    loaded = any(problem.loads_on(member) for member in spans)
    rule = sentence(
        (" It is the reaction of a simple span, plus the force that" if loaded else " It")
        + " balances the end moments: {share} at {where}, and the opposite at the other end.",
        share=signed(int(sheet.notation.sense.convert(1)), both),
        where=where + " or a column’s top" * (any(upright) and not all(upright)),
    )
    return text(words, rule)


def _positive_ways(sheet: Sheet, spans: Sequence[Member]) -> str:
    problem = sheet.notation.problem
    if sheet.framework.has_only_beams:
        return "An end shear is positive upward."
    chords = [problem.chord(member.key) for member in problem.members if not member.bar]
    if any(member.rise is not None for member in spans):
        column = ", or to the right on a column" * any(chord.x == 0 for chord in chords)
        return f"An end shear acts square to its chord, and is positive upward{column}."
    ways = {
        "upward on a beam": any(chord.y == 0 for chord in chords),
        "to the right on a column": any(chord.x == 0 for chord in chords),
        "towards the upper side of a sloping member": any(chord.x != 0 and chord.y != 0 for chord in chords),
    }
    return f"An end shear is positive as drawn: {listed_names(way for way in ways if ways[way])}."


def _table(sheet: Sheet, rows: Sequence[Row], shears: Sequence[Symbol]) -> Table:
    """Without a column that has nothing in it."""
    unit = "" if any(value(shear).free_symbols for shear in shears) else f" ({sheet.notation.units.force})"
    head = ("At end", "As a simple span", "From the end moments", f"End shear{unit}")
    kept = [index for index in range(len(head)) if any(each.cells[index] for each in rows)]
    rows = [Row(tuple(each.cells[index] for index in kept)) for each in rows]
    return Table(tuple(text(head[i]) for i in kept), tuple(rows), "l" * len(kept), finds=tuple(shears))


def _leading_end(sheet: Sheet, member: Member) -> End:
    """The left end, or a column's top."""
    return member.key if handedness(sheet.notation.problem, member) > 0 else member.key.other


def _from_moments(sheet: Sheet, member: Member, moments: Mapping[End, Symbol]) -> Formula:
    """At the member's leading end."""
    first = _leading_end(sheet, member)
    ends = not_zero([moments[first], moments[first.other]])
    if not ends:
        return ZERO
    return signed(int(sheet.notation.sense.convert(1)), total(ends) / sheet.notation.length(member))


def _as_simple_span(sheet: Sheet, end: End) -> Formula:
    """By moments about the other end, or half of the loads if they are all central."""
    notation, problem = sheet.notation, sheet.notation.problem
    member = problem.member(end)
    loading, across = member_loading(problem, member), problem.across(end)
    central = all(2 * f.at == member.length and f.direction.cross(across) == 0 for f in loading.forces)
    if central and loading.forces and not loading.couples:
        return total(notation.load_terms(loading.components(-across))) / 2
    hand = handedness(problem, member) * (1 if end == member.key else -1)
    terms = notation.load_terms(loading.moments(problem.position(end.far), Sense.of(hand)))
    return total(terms) / put_in(notation.length(member)) if terms else ZERO


def shear_terms(
    notation: Notation, problem: Problem, end: End, moments: Mapping[End, Symbol], has_tips: bool = True
) -> list[Term]:
    """An end shear's rule: by moments about the other end, or on an overhang by adding up the loads."""
    member, across = problem.member(end), problem.across(end)
    loading, whole = member_loading(problem, member), (notation.whole or notation).problem
    for tip in member.ends if has_tips else ():
        if tip.near not in whole.supports and len(whole.ends_at(tip.near)) == 1 and member.rise is None:
            at_tip = joint_loading(problem, tip.near)
            return load_shares(
                at_tip.components(across) if end == tip else (loading + at_tip).components(-across)
            )
    hand = handedness(problem, member) * (1 if end == member.key else -1)
    loads = load_shares(loading.moments(problem.position(end.far), Sense.of(hand)), 1 / member.length)
    lever = constant(notation.sense.convert(hand) / member.length)
    return [*loads, *(Term(lever * moments[each], "end-moment") for each in (end, end.other))]


def _span(
    sheet: Sheet, member: Member, moments: Mapping[End, Symbol], unloaded: bool
) -> tuple[Shears, list[Row]]:
    """A member with no load across it takes one row, and one cell if all the members are `unloaded`."""
    notation, label = sheet.notation, sheet.notation.problem.label
    couple = _from_moments(sheet, member, moments)
    share, share_worked = worked_out(sheet, couple, in_symbols=False)
    first = _leading_end(sheet, member)
    ends = (first, first.other)
    simple = [_as_simple_span(sheet, end) for end in ends]
    shears, rows = {}, []
    for end, formula, part, cell in zip(ends, simple, (couple, -couple), (share_worked, -share), strict=True):
        _, worked = worked_out(sheet, formula)
        shear = shears[end] = notation.valued(
            notation.of_end("V", end), sheet.value_of(total([formula, part]))
        )
        summed = Equality((shear, put_in(shear)), finds=shear)
        rows.append(row(label(end), worked, "" if couple == ZERO else cell, summed))
    if simple != [ZERO, ZERO]:
        return shears, rows
    near, far = shears.values()
    if unloaded:
        working = share_worked.sides[:-1] if isinstance(share_worked, Equality) else ()
        return shears, [row(label(first), "", "", Equality((near, -far, *working, put_in(near)), finds=near))]
    opposite = Equality((near, -far, put_in(near)), finds=near)
    return shears, [row(label(first), "", "" if couple == ZERO else share_worked, opposite)]


def _overhang_shears(sheet: Sheet, tip: End) -> tuple[Formula, Formula]:
    """At the root, and at the tip."""
    notation, problem = sheet.notation, sheet.notation.problem
    at_tip, across = joint_loading(problem, tip.near), problem.across(tip)
    carried = member_loading(problem, problem.member(tip)) + at_tip
    root = total(notation.load_terms(carried.components(-across)))
    return root, total(notation.load_terms(at_tip.components(across)))


def _is_free_tip(sheet: Sheet, end: End, moments: Mapping[End, Symbol]) -> bool:
    """Not where the end moments were rounded so that they no longer agree with the loads."""
    problem = sheet.notation.problem
    member = problem.member(end)
    if end.near in problem.supports or len(problem.ends_at(end.near)) > 1 or member.rise is not None:
        return False
    if sheet.framework.elevation(member) is not problem:
        return False
    share = signed(1 if end == _leading_end(sheet, member) else -1, _from_moments(sheet, member, moments))
    _, at_tip = _overhang_shears(sheet, end)
    return bool(sheet.value_of(total([_as_simple_span(sheet, end), share, -at_tip])) == 0)


def _overhang(sheet: Sheet, tip: End) -> tuple[Shears, list[Row]]:
    notation = sheet.notation
    shears, rows = {}, []
    reasons = ("an overhang: all of its load", "a free end: the load there")
    for end, formula, why in zip((tip.other, tip), _overhang_shears(sheet, tip), reasons, strict=True):
        shears[end], line = sheet.work_inline(notation.of_end("V", end), formula)
        # A beam's working uses no shear at a right-hand tip.
        used = not notation.problem.is_beam or end == notation.problem.member(end).key
        if end != tip or (used and formula != ZERO):
            rows.append(row(notation.problem.label(end), why, "", line))
    return shears, rows


def work_member_shears(
    sheet: Sheet, member: Member, moments: Mapping[End, Symbol], names: Sequence[Symbol] = (), way: int = 1
) -> dict[End, Symbol]:
    """A `way` of −1 reverses the direction in which they are positive."""
    notation, problem = sheet.notation, sheet.notation.problem
    start, end = member.ends
    names = names or [notation.of_end("V", each) for each in member.ends]
    hand, loading = way * handedness(problem, member), member_loading(problem, member)
    terms = notation.load_terms(loading.moments(problem.position(member.end), Sense.of(hand)))
    if ends := not_zero([moments[start], moments[end]]):
        turning = notation.sense.convert(hand)
        terms += ends if turning > 0 else [signed(turning, total(ends))]
    formula = total(terms) / notation.length(member) if terms else ZERO
    unit = notation.units.force
    first = sheet.work(names[0], formula, unit, f"moments about {member.end}")
    loads = notation.load_terms(loading.components(problem.across(start) * S(way)))
    rest = sum_with_sign(-1, loads) if first.value == 0 else total([*(-load for load in loads), -first])
    return {start: first, end: sheet.work(names[1], rest, unit)}
