"""The primary structure under the loads and under each unit force: its figures, and its table of moments."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.basics.records import record
from handcalc.figures.parts.label_text import with_unit
from handcalc.figures.primary import Case, draw_case
from handcalc.figures.releases import Applied, Release
from handcalc.mechanics.statics.forces import Loading, magnitude, whole_loading
from handcalc.sheet import Notation, Sheet
from handcalc.steps.diagrams.curves import moment_curve
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.primary.arch_cases import are_derivable, derive_unit_cases
from handcalc.steps.primary.moment_lines import write_beyond_load
from handcalc.steps.primary.primary_reactions import PrimaryReactions
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.releases import applied, releases_of
from handcalc.steps.primary.structure import Action
from handcalc.steps.primary.truss_joints import work_joints
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ONE, Formula, Symbol, on_one_line
from handcalc.trace.text import Text, Words, listed, text

MOST_SHOWN = 6
"""With more redundants than this, each one's diagram and integrals would fill a book."""


@record
class NamedState:
    """A state of a primary structure, and what causes it: the loads or a redundant."""

    state: State
    cause: Text
    subscript: str = ""
    primes: int = 0
    redundants: Sequence[Action] = ()
    cut: Release | None = None
    """Where a unit pair acts, in place of the primary structure's own releases."""

    def name(self, notation: Notation, letter: str) -> Symbol:
        """Capitals are for the loads, and small letters for a unit force."""
        return notation.name(letter if self.state.loaded else letter.lower(), self.subscript, self.primes)


def show_cases(sheet: Sheet, primary: Primary) -> None:
    count = len(primary.redundants)
    cases = [NamedState(primary.loaded, text("the loads"), "0" if count else "")]
    for name, unit, action in list(zip(primary.names, primary.units, primary.redundants, strict=True)):
        cases.append(NamedState(unit, text(name, " = 1"), name.subscript, redundants=[action]))
    cases = cases[: MOST_SHOWN + 1]
    if count:
        sheet.begin("primary", "Load and unit cases")
    else:
        sheet.begin("primary", "Statics", "Nothing need be released: equilibrium gives every force.")
    # A truss's load case is one figure, so it has room for a unit case beside it.
    first = len(cases) if sheet.notation.problem.is_truss else 1
    draw_cases(sheet.flowing(), primary, cases[:first])
    statics = None if sheet.notation.problem.is_grid else PrimaryReactions(sheet, primary)
    list_forces(sheet, primary, cases[0], statics.under_loads(primary.loaded) if statics else ())
    moment, is_derived = cases[0].name(sheet.notation, "M"), are_derivable(primary)
    pieces = VirtualWork(primary.structure).bent_members(primary.loaded).values()
    is_written = is_derived and [len(each) for each in pieces] == [2]
    if is_derived:
        write_beyond_load(sheet, primary, moment, both=is_written)
        if not is_written:
            tabulate_moments(sheet, primary, cases[:1])
    if count == 3 and not sheet.notation.problem.is_plain and not sheet.notation.problem.is_grid:
        # The thrust's figure is the widest, so equal shares of the page would not hold it.
        for column, case in zip(sheet.columns(3), cases[first:], strict=True):
            draw_cases(column, primary, [case], 3)
    else:
        draw_cases(sheet.flowing(), primary, cases[first:])
    for case in cases[1:]:
        found = (
            statics.under_unit(case.state, case.cause, case.subscript) if statics and not is_derived else ()
        )
        list_forces(sheet, primary, case, found)
    if sheet.notation.problem.is_truss:
        _say_if_self_balanced(sheet, primary)
        work_joints(sheet, primary, cases)
    if is_derived:
        derive_unit_cases(sheet, primary)
    else:
        write_beyond_load(sheet, primary, moment)
        tabulate_moments(sheet, primary, cases)
    if count > MOST_SHOWN:
        sheet.say(f"The other {count - MOST_SHOWN} go the same way.")


def _say_if_self_balanced(sheet: Sheet, primary: Primary) -> None:
    reactions = [action for action in primary.structure.actions if action.is_reaction]
    pairs = zip(primary.names, primary.units, strict=True)
    if names := [name for name, unit in pairs if all(unit[action] == 0 for action in reactions)]:
        each = "The pair " if len(names) == 1 else "Each of the pairs "
        sheet.say(each, listed(names), " is in balance by itself, so it causes no reactions.")


def draw_cases(sheet: Sheet, primary: Primary, cases: Sequence[NamedState], abreast: int = 2) -> None:
    """A unit case has room for its diagram on its free body. The loads' case and a grid have not."""
    notation, structure = sheet.notation, primary.structure
    problem, work = structure.problem, VirtualWork(structure)
    side = f", on the {notation.style.moment_side} side"
    abreast = 3 if len(cases) % 3 == 0 and not problem.is_grid and not problem.is_truss else abreast
    for case in cases:
        body, bent = _free_body(primary, case), work.bent_members(case.state)
        if case.state.loaded and whole_loading(problem) == Loading():
            sheet.say("No load acts, so with its redundants at zero it carries no force.")
            continue
        moment, caption = case.name(notation, "M"), text("Under ", case.cause)
        diagrams = {}
        for name, plane in structure.framework.elevations.items():
            in_plane = sheet.about(plane).notation
            if curves := {m.key: moment_curve(in_plane, m, bent[m]) for m in plane.members if m in bent}:
                diagrams[name] = curves
        if diagrams and not case.state.loaded and not problem.is_grid:
            body, caption = replace(body, moments=diagrams.popitem()[1]), text(caption, ", with ", moment)
        if body.tensions:
            caption = text(caption, ", with ", case.name(notation, "N"), " (tension +)")
        if problem.is_grid and any(each.direction is None for each in body.applied):
            caption = text(caption, " (a double head is a couple)")
        under = "the loads" if case.state.loaded else "a unit action"
        description = f"The primary structure under {under}."
        sheet.draw(draw_case(problem, body, notation.numbers, description, abreast=abreast), caption, ".")
        for name, curves in diagrams.items():
            plane, description = (
                structure.framework.elevations[name],
                "Bending moment in the primary structure.",
            )
            outline = Case({} if name else body.releases, moments=curves)
            drawing = draw_case(plane, outline, notation.numbers, description)
            sheet.draw(drawing, moment, f" in {name}" if name else side, ".")


def _free_body(primary: Primary, case: NamedState) -> Case:
    structure, state = primary.structure, case.state
    notation, problem = structure.notation, structure.problem
    forces: list[Applied] = []
    for action in (action for action in structure.actions if action.is_reaction and state[action] != 0):
        if action not in case.redundants:
            size = _written(notation, state, magnitude(problem, state[action]))
            label = with_unit(size, action.unit(notation)) if state.loaded else size
            forces.append(applied(structure, action, state[action], label, "reaction"))
        elif action.is_rigid_reaction:
            forces.append(applied(structure, action, S.One, ONE, "load"))
    tensions = {}
    for action in structure.actions:
        is_bar = action.kind == "axial" and action.end and problem.member(action.end).bar
        if action.end and is_bar and action not in primary.redundants and (problem.is_truss or state[action]):
            tensions[action.end] = _written(notation, state, state[action])
    releases = releases_of(primary, dict.fromkeys(case.redundants, ONE))
    releases = {case.cut: ONE} if case.cut else releases
    return Case(releases, forces, tensions=tensions, loaded=state.loaded)


def _written(notation: Notation, state: State, size: Expr) -> Formula:
    if state.loaded:
        return notation.numbers.result(size)
    # 1/24 shows where it came from, and 0.04167 does not.
    if size.is_Rational and abs(size.p) == 1 and 1000 % size.q:
        return on_one_line(notation.times(size, ONE))
    return notation.numbers.coefficient(size)


def list_forces(sheet: Sheet, primary: Primary, case: NamedState, worked: Collection[Action] = ()) -> None:
    """What is not `worked`: forces that the figure shows, and those in members that also bend."""
    notation, problem, state = sheet.notation, primary.structure.problem, case.state
    acting = [action for action in primary.structure.actions if action.is_stated and state[action] != 0]
    acting = [action for action in acting if action not in case.redundants and action not in worked]
    forces = [text(action.name, " = ", _written(notation, state, state[action])) for action in acting]
    is_drawn = all(a.is_reaction or (a.end and problem.member(a.end).bar) for a in acting)
    how = "resolving at the joints" if worked else "equilibrium"
    if forces:
        (sheet.drawn if is_drawn else sheet).say("Under ", case.cause, f", {how} gives ", listed(forces), ".")


def tabulate_moments(sheet: Sheet, primary: Primary, cases: Sequence[NamedState]) -> None:
    notation, problem, work = sheet.notation, primary.structure.problem, VirtualWork(primary.structure)
    bent, datum = [work.bent_members(case.state) for case in cases], notation.numbers.datum
    rows, alone = [], len(problem.members) == 1
    for member in (member for member in problem.members if any(member in each for each in bent)):
        curves = [work.pieces(case.state, member) for case in cases]
        spans = max(curves, key=len)
        for index, span in enumerate(spans):
            moments = (polynomial(notation, pieces[min(index, len(pieces) - 1)]) for pieces in curves)
            labels = [] if alone else ["" if index else problem.label(member.key)]
            rows.append(row(*labels, text(datum(span.start), " to ", datum(span.stop)), *moments))
    if not rows:
        return
    head: list[Words] = [] if alone else ["Member"]
    head += [notation.name("x"), *(case.name(notation, "M") for case in cases)]
    origin = problem.members[0].start if alone else "a member's first joint"
    has_columns = not problem.is_grid and any(problem.chord(m.key).x == 0 for m in problem.members)
    positive = "sagging positive" + " (on a column, tension on the left)" * has_columns
    caption = text(f"Moments, {positive}, at ", notation.name("x"), f" from {origin}")
    sheet.add(Table(row(*head).cells, tuple(rows), "l" * len(head), caption))
