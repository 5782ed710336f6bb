"""The steps that count the redundants, release them, and show the primary structure's diagrams."""

from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.figures.coordinates import Numbered, draw_coordinates
from handcalc.figures.diagrams.diagram import draw_diagram
from handcalc.figures.inputs import Curve
from handcalc.mechanics.statics.curves import Piece
from handcalc.methods.force.redundants import Primary, State
from handcalc.methods.force.structure import Action, Structure
from handcalc.methods.force.virtual_work import VirtualWork
from handcalc.model import End, Member, Problem
from handcalc.sheet import Notation, Sheet
from handcalc.steps.diagrams.curves import marks_of, moment_curve
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.trace.blocks import Bullets, Table, row
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, counted, listed, text

MOST_SHOWN = 6
"""With more redundants than this, each one's diagram and integrals would fill a book."""


def redundant_names(notation: Notation, primary: Primary) -> list[Symbol]:
    return [notation.name("X", str(number)) for number in range(1, len(primary.redundants) + 1)]


def show_primary(sheet: Sheet, primary: Primary) -> None:
    structure, problem, notation = primary.structure, primary.structure.problem, sheet.notation
    nominal = sum(action.kind == "nominal" for action in structure.actions)
    contacts = sum(action.kind == "contact" for action in structure.actions)
    reactions = sum(action.is_reaction for action in structure.actions)
    inner = len(structure.actions) - reactions - nominal - contacts
    equations = len(structure.loads) - nominal - contacts
    degree, overall = reactions + inner - equations, 3 - nominal
    unknown = f"{reactions} at the supports and {inner} in the members"
    sheet.begin(
        "indeterminacy",
        "Degree of indeterminacy",
        f"The unknown forces and moments number {unknown}. "
        f"The joints give {equations} equations of equilibrium, so the degree is "
        f"{reactions} + {inner} − {equations} = {degree}.",
    )
    if degree and not problem.is_grid:
        internal = degree - (reactions - overall)
        within = (
            f"the members add {internal} internally"
            if internal > 0
            else f"hinges and pins take {-internal} away"
            if internal
            else "there is none internally"
        )
        sheet.say(
            f"The whole structure needs {overall} reactions, so the external degree is "
            f"{reactions - overall}, and {within}."
        )
    if primary.idle:
        sheet.say(
            listed([action.name for action in primary.idle]),
            " would strain only members that do not deform, and can wait until the moments are known.",
        )
    if not primary.redundants:
        sheet.say("No redundant is left to solve for: statics is enough.")
        return
    names = redundant_names(notation, primary)
    why = f"Releasing {counted(len(names), 'force')} leaves a primary structure, stable and determinate."
    sheet.begin("redundants", "Redundants", why)
    pairs = list(zip(names, primary.redundants, strict=True))
    sheet.add(
        Bullets(tuple(text(name, " is ", action.name, f", {action.meaning}.") for name, action in pairs))
    )
    marks = [_mark(problem, name, action) for name, action in pairs]
    drawing = draw_coordinates(
        _released(problem, primary.redundants), marks, notation.sense, "The primary structure."
    )
    sheet.draw(drawing, "The primary structure, with the redundants in their positive senses.")


def _mark(problem: Problem, name: Symbol, action: Action) -> Numbered:
    way = action.way.estimate(problem.samples) if action.way else None if action.turns else (1.0, 0.0)
    return Numbered(name, action.end or action.joint, (1.0, 0.0) if action.kind == "torque" else way)


def _released(problem: Problem, redundants: list[Action]) -> Problem:
    supports = dict(problem.supports)
    for action in (action for action in redundants if action.is_reaction):
        support = supports[action.joint]
        if action.kind == "spring":
            spring = "kr" if action.way is None else "kx" if action.way.x != 0 else "ky"
            supports[action.joint] = replace(support, **{spring: S.Zero})
        elif action.way:
            supports[action.joint] = replace(
                support, holds=() if problem.is_grid else tuple(w for w in support.holds if w != action.way)
            )
        else:
            supports[action.joint] = replace(support, holds_rotation=False)
    cuts = {action.end for action in redundants if action.kind == "moment" and action.end}
    return replace(problem, supports=supports, hinges=problem.hinges | cuts)


def show_states(sheet: Sheet, primary: Primary) -> None:
    notation, count = sheet.notation, len(primary.redundants)
    if not count:
        sheet.begin("primary", "Statics", "Equilibrium gives every force.")
        show_state(sheet, primary, primary.loaded, text("Under the loads"), "")
        return
    why = "Statics solves the primary structure under the loads, and under a unit value of each redundant."
    sheet.begin("primary", "Load and unit diagrams", why)
    show_state(sheet, primary, primary.loaded, text("Under the loads"), "0")
    for name, unit in list(zip(redundant_names(notation, primary), primary.units, strict=True))[:MOST_SHOWN]:
        show_state(sheet, primary, unit, text("Under ", name, " = 1"), name.subscript)
    if count > MOST_SHOWN:
        sheet.say(f"The other {count - MOST_SHOWN} go the same way.")


def show_state(sheet: Sheet, primary: Primary, state: State, title: Text, mark: str) -> None:
    """Capitals are for the loads, and small letters for a unit force."""
    notation, structure = sheet.notation, primary.structure
    sheet.head(title)
    acting = [action for action in structure.actions if state[action] != 0 and action.is_stated]
    bars = [action for action in acting if action.end and structure.problem.is_truss]
    write = notation.numbers.result if state.loaded else notation.numbers.coefficient
    if forces := [text(action.name, " = ", write(state[action])) for action in acting if action not in bars]:
        sheet.say("Statics gives ", listed(forces), ".")
    work = VirtualWork(structure)
    moments = {member: work.pieces(state, member) for member in work.bending}
    bent = {m: pieces for m, pieces in moments.items() if any(piece.coefficients for piece in pieces)}
    if bent:
        _show_moments(sheet, structure, bent, notation.name("M" if state.loaded else "m", mark))
    if bars:
        tensions = {bar.end: state[bar] for bar in bars if bar.end}
        _show_bar_forces(sheet, tensions, notation.name("N" if state.loaded else "n", mark))
    if not bent and not acting:
        sheet.say("It carries no force.")


def _show_moments(sheet: Sheet, structure: Structure, bent: dict[Member, list[Piece]], name: Symbol) -> None:
    notation, datum, label = sheet.notation, sheet.notation.numbers.datum, structure.problem.label
    rows = (
        row(
            label(member.key),
            text(datum(piece.start), " to ", datum(piece.stop)),
            polynomial(notation, piece),
        )
        for member, pieces in bent.items()
        for piece in pieces
    )
    head = (text("Member"), text(notation.name("x"), ", from its first joint"), text("Moment ", name))
    sheet.add(Table(head, tuple(rows), "lll", text("Bending moments, positive as in the final diagram")))
    for plane in structure.grid.beams if structure.grid else [structure.problem]:
        in_plane = sheet.about(plane).notation
        if curves := {m.key: moment_curve(in_plane, m, bent[m]) for m in plane.members if m in bent}:
            drawing = draw_diagram(plane, curves, "Bending moment in the primary structure.")
            sheet.draw(drawing, name, f", on the {notation.style.moment_side} side.")


def _show_bar_forces(sheet: Sheet, tensions: dict[End, Expr], name: Symbol) -> None:
    problem, curves = sheet.notation.problem, {}
    for key, force in tensions.items():
        marks = marks_of(sheet.notation, [(S.Zero, force), (problem.member(key).length, force)], 1)
        curves[key] = Curve(tuple((mark.at, mark.value.size) for mark in marks), marks)
    drawing = draw_diagram(problem, curves, "Bar forces in the primary structure.", signs=True)
    sheet.draw(drawing, name, ", tension positive.")
