"""The answer in brief, which stands before the working."""

from sympy import Expr

from handcalc.mechanics.results import Results
from handcalc.model.structure import Support
from handcalc.trace.blocks import Block, Table, row
from handcalc.trace.steps import Step
from handcalc.trace.text import Text, Words, text
from handcalc.working.notation import Notation

REACTION_LETTERS = {"x": "H", "y": "R", "moment": "M"}


def answer_step(notation: Notation, results: Results) -> Step:
    problem = notation.problem
    blocks: list[Block] = []
    if any(not member.bar for member in problem.members):
        blocks.append(_end_moments(notation, results))
    if any(member.bar for member in problem.members) or results.ties:
        blocks.append(_bar_forces(notation, results))
    return Step("answer", "The answer in brief", (), (*blocks, _reactions(notation, results)))


def in_units(words: str, unit: str, values: list[Expr]) -> Text:
    return text(words if any(value.free_symbols for value in values) else f"{words} ({unit})")


def _end_moments(notation: Notation, results: Results) -> Table:
    problem, moments = notation.problem, results.end_moments
    rows = [
        row(
            problem.label(member.key),
            *(text(notation.of_end("M", e), " = ", notation.numbers.result(moments[e])) for e in member.ends),
        )
        for member in problem.members
        if not member.bar
    ]
    caption = in_units(
        f"End moments, {notation.style.sign} positive", notation.units.moment, [*moments.values()]
    )
    return Table((text("Member"), text("At one end"), text("At the other")), tuple(rows), "lll", caption)


def _bar_forces(notation: Notation, results: Results) -> Table:
    problem = notation.problem
    forces = {member.key: results.axial_forces[member.key] for member in problem.members if member.bar}
    forces |= results.ties
    rows = [
        row(
            problem.label(end) + " tie" * (end in results.ties),
            notation.numbers.result(force),
            tension_or_compression(force),
        )
        for end, force in forces.items()
    ]
    head = (text("Bar"), in_units("Force", notation.units.force, list(forces.values())), ())
    return Table(head, tuple(rows), "lrl", text("Bar forces, tension positive"))


def tension_or_compression(force: Expr) -> str:
    """Nothing where the symbols' values would decide."""
    return "tension" if force.is_positive else "compression" if force.is_negative else ""


def restrains(support: Support, component: str) -> bool:
    if component == "moment":
        return support.holds_rotation or support.kr != 0
    spring = support.kx if component == "x" else support.ky
    return spring != 0 or any(getattr(way, component) != 0 for way in support.holds)


def _reactions(notation: Notation, results: Results) -> Table:
    supports, units = notation.problem.supports, notation.units
    names = {
        "x": ("Horizontal", units.force),
        "y": ("Vertical", units.force),
        "moment": ("Moment", units.moment),
    }
    values = {part: [results.reactions[joint][part] for joint in supports] for part in names}
    parts = [part for part in names if part == "y" or any(value != 0 for value in values[part])]

    def cell(joint: str, part: str) -> Words:
        held = restrains(supports[joint], part)
        return notation.numbers.result(results.reactions[joint][part]) if held else "–"

    head = (text("Support"), *(in_units(*names[part], values[part]) for part in parts))
    rows = tuple(row(joint, *(cell(joint, part) for part in parts)) for joint in supports)
    return Table(head, rows, "l" + "r" * len(parts), text("Reactions"))
