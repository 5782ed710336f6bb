"""Each member as a free body: its end shears from its end moments and loads."""

from collections.abc import Mapping, Sequence

from handcalc.algebra import S
from handcalc.mechanics.statics.forces import handedness, member_loading
from handcalc.model import End, Member, Sense
from handcalc.sheet import Sheet, not_zero, sum_with_sign
from handcalc.trace.formula import ZERO, Symbol, signed, total


def work_shears(sheet: Sheet, moments: Mapping[End, Symbol]) -> dict[End, Symbol]:
    notation, problem = sheet.notation, sheet.notation.problem
    shears = {
        e: notation.valued(notation.of_end("V", e), S.Zero) for m in problem.members if m.bar for e in m.ends
    }
    if members := [member for member in problem.members if not member.bar]:
        arched = any(member.rise is not None for member in members)
        sheet.begin(
            "shears",
            "End shears",
            "Each member is a free body. Moments about one end give the shear at the other, and the forces "
            "across the member give the rest. An end shear acts square to its member, and is positive upward",
            "." if sheet.framework.has_only_beams else ", or to the right on a column.",
            " For an arch, the forces here are square to its chord and along it." if arched else "",
        )
    for member in members:
        sheet.head(f"Member {problem.label(member.key)}")
        shears |= work_member_shears(sheet.about(sheet.framework.elevation(member)), member, moments)
    return shears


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
