"""Tells the page how rigidities were got, where members were split, and which joints were moved."""

from handcalc.algebra import Expr
from handcalc.model import End, Problem
from handcalc.reading.context import Context
from handcalc.trace.text import listed_names, text


def note_sections(problem: Problem, context: Context) -> None:
    for words, ends in context.section_notes.items():
        names = dict.fromkeys(map(problem.label, ends))
        whose = "every member" if len(ends) == len(problem.members) > 2 else listed_names(names)
        context.notes.append(text(f"For {whose}, ", words, "."))
    longest = max((member.length for member in problem.members if member.length.is_number), default=None)
    if longest and any(depth.is_number and depth > longest for depth in context.depths.values()):
        context.warnings.append(
            f"A section is deeper than any member is long. With no unit, b and h are read in "
            f"{problem.units.length}. For another unit, write it, as in 'h: 500 mm'."
        )


def note_pieces(problem: Problem, context: Context) -> None:
    for whole, pieces in context.pieces.items():
        name, parts = problem.label(whole), listed_names(map(problem.label, pieces))
        stops = listed_names(piece.far for piece in pieces[:-1])
        if crown := context.crowns.get(whole):
            each = ", each with a quarter of its rise" if len(pieces) == 2 and not problem.has_circle else ""
            said = f"{name} has a hinge at midspan, {crown}, which divides it into the arches {parts}{each}."
        else:
            said = f"{name} passes through {stops}, so it is split there into {parts}."
        if whole in problem.ends_at(whole.near):
            said += f" From here on, {name} is its tie."
        context.notes.append(text(said))
    for joint, member in context.joining.moved.items():
        context.notes.append(text(_moved(joint, member, problem)))


def _moved(joint: str, member: End, problem: Problem) -> str:
    position = problem.position(joint)
    parts: tuple[Expr, ...] = (position.x, position.y)
    to = ""
    if all(part.is_number for part in parts):
        to = f", at ({', '.join(f'{float(part):.6g}' for part in parts)})".replace("-", "−")
    return f"As written, {joint} just misses {problem.label(member)}, and it is taken to lie on it{to}."
