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
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.curves import marks_of, moment_curve
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.trace.blocks import Bullets, Table, row
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, counted, listed, text

MOST_SHOWN = 6
"""With more redundants than this, each one's diagram and integrals would fill a book."""


def show_primary(sheet: Sheet, primary: Primary) -> None:
    _count_degree(sheet, primary.structure)
    if primary.idle:
        sheet.say(
            listed([action.name for action in primary.idle]),
            " would strain only members that do not deform, and can wait until the moments are known.",
        )
    if not primary.redundants:
        sheet.say("No redundant is left to solve for: statics is enough.")
        return
    released = counted(len(primary.names), "force")
    why = f"Releasing {released} leaves a primary structure, stable and determinate."
    sheet.begin("redundants", "Redundants", why)
    pairs = list(zip(primary.names, primary.redundants, strict=True))
    meanings = (text(name, " is ", action.name, f", {action.meaning}.") for name, action in pairs)
    sheet.add(Bullets(tuple(meanings)))
    marks = [_mark(primary.structure.problem, name, action) for name, action in pairs]
    drawing = draw_coordinates(_released(primary), marks, sheet.notation.sense, "The primary structure.")
    sheet.draw(drawing, "The primary structure, with the redundants in their positive senses.")


def _count_degree(sheet: Sheet, structure: Structure) -> None:
    # Each contact force comes with an equation of its own, so neither is counted.
    contacts = sum(action.kind == "contact" for action in structure.actions)
    reactions = sum(action.is_reaction for action in structure.actions)
    inner = len(structure.actions) - reactions - contacts
    equations = len(structure.loads) - contacts
    degree = reactions + inner - equations
    sheet.begin(
        "indeterminacy",
        "Degree of indeterminacy",
        f"The unknown forces and moments number {reactions} at the supports and {inner} in the members. "
        f"The joints give {equations} equations of equilibrium, so the degree is "
        f"{reactions} + {inner} − {equations} = {degree}.",
    )
    needed = structure.framework.reactions_needed
    if not degree or needed is None:
        return
    external = reactions - needed
    within = "there is none internally"
    if degree > external:
        within = f"the members add {degree - external} internally"
    elif degree < external:
        within = f"hinges and pins take {external - degree} away"
    sheet.say(
        f"The whole structure needs {needed} reactions, so the external degree is {external}, and {within}."
    )


def _mark(problem: Problem, name: Symbol, action: Action) -> Numbered:
    if action.way:
        return Numbered(name, action.joint, action.way.estimate(problem.samples))
    is_along_member = action.kind in ("axial", "tie", "torque")
    return Numbered(name, action.end or action.joint, (1.0, 0.0) if is_along_member else None)


def _released(primary: Primary) -> Problem:
    """The primary structure, to be drawn."""
    problem = primary.structure.problem
    supports, hinges = dict(problem.supports), problem.hinges
    kept = [each for each in primary.structure.actions if each not in primary.redundants]
    for action in primary.redundants:
        joint = action.joint
        if action.kind == "spring":
            spring = "kr" if action.way is None else "kx" if action.way.x != 0 else "ky"
            supports[joint] = replace(supports[joint], **{spring: S.Zero})
        elif action.kind == "hold":
            ways = (each.way for each in kept if each.kind == "hold" and each.joint == joint)
            supports[joint] = replace(supports[joint], holds=tuple(way for way in ways if way))
        elif action.kind == "clamp":
            supports[joint] = replace(supports[joint], holds_rotation=False)
        elif action.kind == "moment" and action.end:
            hinges |= {action.end}
    return replace(problem, supports=supports, hinges=hinges)


def show_states(sheet: Sheet, primary: Primary) -> None:
    count = len(primary.redundants)
    if not count:
        sheet.begin("primary", "Statics", "Equilibrium gives every force.")
        show_state(sheet, primary, primary.loaded, text("Under the loads"), "")
        return
    why = "Statics solves the primary structure under the loads, and under a unit value of each redundant."
    sheet.begin("primary", "Load and unit diagrams", why)
    show_state(sheet, primary, primary.loaded, text("Under the loads"), "0")
    for name, unit in list(zip(primary.names, primary.units, strict=True))[:MOST_SHOWN]:
        show_state(sheet, primary, unit, text("Under ", name, " = 1"), name.subscript)
    if count > MOST_SHOWN:
        sheet.say(f"The other {count - MOST_SHOWN} go the same way.")


def show_state(sheet: Sheet, primary: Primary, state: State, title: Text, mark: str) -> None:
    """Capitals are for the loads, and small letters for a unit force."""
    notation, structure = sheet.notation, primary.structure
    sheet.head(title)
    acting = [action for action in structure.actions if state[action] != 0 and action.is_stated]
    bars = {action.end: state[action] for action in acting if action.end and structure.problem.is_truss}
    others = [action for action in acting if action.end not in bars]
    bent = VirtualWork(structure).bent_members(state)
    if others:
        write = notation.numbers.result if state.loaded else notation.numbers.coefficient
        forces = [text(action.name, " = ", write(state[action])) for action in others]
        sheet.say("Statics gives ", listed(forces), ".")
    if bent:
        _show_moments(sheet, structure, bent, notation.name("M" if state.loaded else "m", mark))
    if bars:
        _show_bar_forces(sheet, bars, notation.name("N" if state.loaded else "n", mark))
    if not bent and not acting:
        sheet.say("It carries no force.")


def _show_moments(sheet: Sheet, structure: Structure, bent: dict[Member, list[Piece]], name: Symbol) -> None:
    notation, datum, rows = sheet.notation, sheet.notation.numbers.datum, []
    for member, pieces in bent.items():
        for piece in pieces:
            reach = text(datum(piece.start), " to ", datum(piece.stop))
            rows.append(row(structure.problem.label(member.key), reach, polynomial(notation, piece)))
    head = (text("Member"), text(notation.name("x"), ", from its first joint"), text("Moment ", name))
    sheet.add(Table(head, tuple(rows), "lll", text("Bending moments, positive as in the final diagram")))
    for plane in structure.framework.elevations.values():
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
