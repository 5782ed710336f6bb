"""The answer in brief, which stands before the working."""

from handcalc.algebra import Expr
from handcalc.mechanics.results import Results
from handcalc.sheet import Notation
from handcalc.steps.closing.requested_results import Group, reaction_letters, requested_results, restrains
from handcalc.trace.blocks import Block, Table, row
from handcalc.trace.steps import Step
from handcalc.trace.text import Text, Words, text


def answer_step(notation: Notation, results: Results) -> Step:
    problem = notation.problem
    blocks: list[Block] = []
    if results.arches:
        blocks.append(_arches(notation, results))
    if any(not member.bar for member in problem.members) and (
        not results.arches or any(moment != 0 for moment in results.end_moments.values())
    ):
        blocks.append(_end_moments(notation, results))
    if any(torque != 0 for torque in results.torques.values()):
        blocks.append(_torques(notation, results))
    if any(member.bar for member in problem.members) or results.ties:
        blocks.append(_bar_forces(notation, results))
    return Step("answer", "The answer in brief", (), (*blocks, _reactions(notation, results)))


def in_units(words: str, unit: str, values: list[Expr]) -> Text:
    return text(words if any(value.free_symbols for value in values) else f"{words} ({unit})")


def _end_moments(notation: Notation, results: Results) -> Table:
    problem, moments, result = notation.problem, results.end_moments, notation.numbers.result
    rows = []
    for member in problem.members:
        if not member.bar:
            cells = (text(notation.of_end("M", e), " = ", result(moments[e])) for e in member.ends)
            rows.append(row(problem.label(member.key), *cells))
    caption = in_units(
        f"End moments, {notation.sense.word} positive", notation.units.moment, [*moments.values()]
    )
    return Table((text("Member"), text("At one end"), text("At the other")), tuple(rows), "lll", caption)


def _arches(notation: Notation, results: Results) -> Table:
    units, arches = notation.units, results.arches
    columns = [
        ("Thrust", units.force, [arch.thrust for arch in arches.values()]),
        ("Most sagging", units.moment, [arch.most_sagging for arch in arches.values()]),
        ("Most hogging", units.moment, [arch.most_hogging for arch in arches.values()]),
    ]
    head, cells = [text("Arch")], list[list[Words]]([[notation.problem.label(key) for key in arches]])
    for title, unit, sizes in columns:
        if known := [size for size in sizes if size is not None]:
            head.append(in_units(title, unit, known))
            cells.append(["–" if size is None else notation.numbers.result(size) for size in sizes])
    rows = tuple(row(*line) for line in zip(*cells, strict=True))
    return Table(tuple(head), rows, "l" + "r" * (len(head) - 1), text("Thrust and bending moment"))


def _torques(notation: Notation, results: Results) -> Table:
    torques = [each for each in requested_results(notation.problem, results) if each.group is Group.TORQUES]
    rows = tuple(row(each.place, notation.numbers.result(each.value)) for each in torques)
    head = (text("Member"), in_units("Torque", notation.units.moment, [each.value for each in torques]))
    return Table(head, rows, "lr", text("Torques, by the right-hand rule"))


def _bar_forces(notation: Notation, results: Results) -> Table:
    problem = notation.problem
    forces = {member.key: results.axial_forces[member.key] for member in problem.members if member.bar}
    forces |= results.ties
    rows = []
    for end, force in forces.items():
        name = problem.label(end) + " tie" * (end in results.ties)
        rows.append(row(name, notation.numbers.result(force), tension_or_compression(force)))
    head = (text("Bar"), in_units("Force", notation.units.force, list(forces.values())), ())
    return Table(head, tuple(rows), "lrl", text("Bar forces, tension positive"))


def tension_or_compression(force: Expr) -> str:
    """Nothing where the symbols' values would decide."""
    return "tension" if force.is_positive else "compression" if force.is_negative else ""


def _reactions(notation: Notation, results: Results) -> Table:
    supports, units = notation.problem.supports, notation.units
    names = {
        "x": ("Horizontal", units.force),
        "y": ("Vertical", units.force),
        "moment": ("Moment", units.moment),
        "torque": ("Torque", units.moment),
    }
    values = {
        part: [results.reactions[joint][part] for joint in supports]
        for part in reaction_letters(notation.problem)
    }
    parts = [part for part in values if part == "y" or any(value != 0 for value in values[part])]

    def cell(joint: str, part: str) -> Words:
        held = restrains(supports[joint], part)
        return notation.numbers.result(results.reactions[joint][part]) if held else "–"

    head = (text("Support"), *(in_units(*names[part], values[part]) for part in parts))
    rows = tuple(row(joint, *(cell(joint, part) for part in parts)) for joint in supports)
    return Table(head, rows, "l" + "r" * len(parts), text("Reactions"))
