"""A bar's force under the unit load, from the sections and joints that a person would take."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from handcalc.algebra import S
from handcalc.figures.free_bodies.trusses import PinForce
from handcalc.model import DOWN, End, Vector
from handcalc.sheet import Sheet
from handcalc.steps.trusses.bodies import Writer, draw_loaded, name_of
from handcalc.steps.trusses.planning import Mirrored, Planner, Together, Visit
from handcalc.steps.trusses.slopes import sloping_in, state_slopes
from handcalc.steps.trusses.truss import Balance, Body, Truss
from handcalc.trace.formula import ONE, Negative, Symbol, on_one_line
from handcalc.trace.text import listed_names, text
from handcalc.tutor.influence.determinate.bodies import Bodies
from handcalc.tutor.influence.determinate.conditions import Condition, Term

Move = Visit | Together


def moves_to(truss: Truss, known: Collection[Symbol], bars: Sequence[End], wanted: set[Symbol]) -> list[Move]:
    """Only those that lead to what is wanted."""
    if len(wanted) == 1 and (alone := _at_one_joint(truss, bars)):
        return [alone]
    visits = Planner(truss, set(known)).only(bars)
    moves = list(Planner(truss, set(known)).every_bar()) if visits is None else visits
    needed, kept = set(wanted), list[Move]()
    for move in reversed(moves):
        assert not isinstance(move, Mirrored)
        if isinstance(move, Together):
            if needed.intersection(move.unknowns):
                needed.update(name for each in move.balances for name in each.names)
                kept.insert(0, move)
            continue
        for name, balance in reversed(list(move.finds.items())):
            needed |= balance.names if name in needed else set()
        if finds := {name: balance for name, balance in move.finds.items() if name in needed}:
            kept.insert(0, Visit(move.body, finds))
    return kept


def _at_one_joint(truss: Truss, bars: Sequence[End]) -> Visit | None:
    """A hanger's force needs no section and no reaction."""
    for bar in bars:
        for balance in (each for joint in bar for each in truss.pins[joint].sums):
            if balance.names == {truss.bars[bar]}:
                return Visit(balance.body, {truss.bars[bar]: balance})
    return None


def work_moves(sheet: Sheet, bodies: Bodies, truss: Truss, moves: Sequence[Move]) -> None:
    forces = bodies.forces
    writer = Writer(truss, {name: replace(name, value=S.Zero) for name in forces.idle})
    sloping = sloping_in([each for move in moves for each in move.balances], forces.idle)
    state_slopes(sheet, truss, sloping, text("Each bar is drawn in tension. "))
    for move in moves:
        if isinstance(move, Together):
            figures = sheet.flowing()
            for body in dict.fromkeys(each.body for each in move.balances):
                _draw(figures, bodies, body, {})
            writer.place_centres(sheet, [each for each in move.balances if not each.body.pin])
            conditions = [_condition(sheet, bodies, writer, each, placed=True) for each in move.balances]
            forces.work_together(sheet, move.unknowns, conditions)
            continue
        body, (figure, words) = move.body, sheet.columns(2)
        cut = listed_names(map(truss.label, body.cut))
        taken = f"Take {name_of(body)}." if body.pin or not cut else f"Cut {cut}, and keep {name_of(body)}."
        loaded = [str(site.node) for site in bodies.sites_on(body.joints)]
        is_mixed = 0 < len(loaded) < len(forces.sites) and not body.pin
        words.say(
            taken,
            f" The load is on this part from {loaded[0]} to {loaded[-1]}." if is_mixed and loaded[1:] else "",
        )
        _draw(figure, bodies, body, {} if body.pin else writer.place_centres(words, move.balances))
        lines = words if body.pin else sheet
        for name, balance in move.finds.items():
            forces.work(lines, name, _condition(lines, bodies, writer, balance))


def _condition(
    sheet: Sheet, bodies: Bodies, writer: Writer, balance: Balance, *, placed: bool = False
) -> Condition:
    written, terms = writer.written(sheet, balance), []
    for pull in balance.pulls:
        count = on_one_line(written.multiplier(pull))
        sign, size = (-1, count.inner) if isinstance(count, Negative) else (1, count)
        terms.append(Term(pull.name, sign, [size]))
    title, loaded = writer.lead(sheet, written, placed=placed), bodies.sites_on(balance.body.joints)
    if not balance.centre:
        return Condition(title, terms, loaded, DOWN.dot(written.way))
    centre = written.meeting or writer.truss.problem.position(balance.centre.joint)
    return Condition(title, terms, loaded, sheet.notation.sense.convert(S.NegativeOne), bodies.x_of(centre))


def _draw(sheet: Sheet, bodies: Bodies, body: Body, centres: dict[str, Vector]) -> None:
    problem, arrows = body.truss.problem, []
    idle = [each.name for each in body.pulls if not each.bar and each.name in bodies.forces.idle]
    if loaded := [str(site.node) for site in bodies.sites_on(body.joints)]:
        joint = next((joint for joint in loaded if joint not in problem.supports), loaded[0])
        arrows.append(
            PinForce(joint, DOWN, text(ONE, " at ", bodies.forces.x) if loaded[1:] else ONE, "load")
        )
    sheet.draw(draw_loaded(body, arrows, idle, centres))
