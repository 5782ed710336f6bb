"""Checks a table by what it never used: the members that meet at a joint must turn through one angle."""

from collections.abc import Mapping
from dataclasses import replace

from handcalc.algebra import Expr
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.steps.fixed_ends.elements import Element
from handcalc.trace.formula import ZERO, Bracket, Formula, Sum, Symbol, on_one_line, total
from handcalc.trace.numbers import Numbers
from handcalc.trace.rounding import USUAL_FIGURES, Figures
from handcalc.trace.symbols import named
from handcalc.trace.text import listed_names, text

_FEWEST_FIGURES = 3


def check_rotation(
    distribution: Distribution, elements: Mapping[End, Element], moments: Mapping[End, Symbol]
) -> bool:
    """Whether it was written. It needs one finished table, and a joint with two ordinary members."""
    cases, network, sheet = distribution.cases, distribution.network, distribution.closing_sheet
    if len(cases) != 1 or distribution.stopped_early or not distribution.entries:
        return False
    if len(distribution.plan.parts[0]) != 1 or any(
        network.share(index).free_symbols for index in network.shares
    ):
        return False
    notation = sheet.notation
    starts = {column.end: cell for column, cell in zip(network.columns, distribution.first_row, strict=True)}

    def gain(end: End) -> Formula:
        if end not in elements:
            return ZERO
        return total([notation.numbers.result(value(moments[end])), -starts[end]])

    def rotation(end: End) -> Formula:
        member, far = elements[end].member, gain(end.other)
        EI, length = notation.flexural(member).stands_for, notation.numbers.datum(member.length)
        near = gain(end)
        if far != ZERO and isinstance(near, Sum):
            near = Bracket(near)
        bent = near if far == ZERO else near - on_one_line(far / 2)
        return bent / on_one_line(3 * (EI or notation.flexural(member)) / length)

    pairs = []
    for group in network.free.values():
        ends = [end for index in group if (end := network.columns[index].end) and end in elements]
        usual = [e for e in ends if elements[e].member.prismatic and elements[e].condition != "guided"]
        if len(usual) > 1:
            pairs.append({end: rotation(end) for end in usual[:2]})

    def size(pair: dict[End, Formula]) -> float:
        return min(abs(notation.problem.estimate(sheet.value_of(formula))) for formula in pair.values())

    # The largest rotation is the least blurred by rounding.
    best = max(pairs, key=size, default=None)
    return (
        best is not None
        and size(best) > 0
        and _write(sheet, best, [e for e in best if gain(e.other) == ZERO])
    )


def _write(sheet: Sheet, rotations: dict[End, Formula], unchanged: list[End]) -> bool:
    """The far ends of the `unchanged` members keep their fixed-end moments."""
    notation = sheet.notation
    angles = [sheet.value_of(formula) for formula in rotations.values()]
    numbers = _agreeing(notation.numbers, angles)
    if numbers is None:
        return False
    joint, gain = next(iter(rotations)).near, "m"
    bent = named(gain, "near") - on_one_line(named(gain, "far") / 2)
    general = on_one_line(bent / (3 * named("EI") / notation.any_length()))
    members = listed_names(map(notation.problem.label, rotations))
    sheet.begin("checks", sheet.steps[-1].title)
    sheet.say(
        f"Check of the factors of {members}: these ends must turn alike. By slope-deflection, ",
        text(named("θ"), " = ", general, ", where ", named(gain), " is the total less the FEM."),
    )
    for (end, formula), angle in zip(rotations.items(), angles, strict=True):
        lead = text(notation.name("θ", joint), f" from {notation.problem.label(end)}")
        if end in unchanged:
            lead = text(lead, ", with ", named(gain, "far"), " = 0")
        unit = sheet.unit_of(angle, "rad")
        sheet.equate(formula, numbers.result(angle), unit=unit, lead=lead)
    return True


def _agreeing(numbers: Numbers, angles: list[Expr]) -> Numbers | None:
    """With only the figures that the table's rounding has left sound."""
    for count in range(USUAL_FIGURES, _FEWEST_FIGURES - 1, -1):
        figures = Figures()
        figures.count = count
        short = replace(numbers, decimals=None, figures=figures, tabulated={}, rough=True)
        one, other = ([getattr(p, "printed", None) for p in short.result(angle).walk()] for angle in angles)
        if one == other:
            return short
    return None
