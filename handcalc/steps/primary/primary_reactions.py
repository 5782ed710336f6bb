"""The reactions of a plane primary structure in each case, by the equations that statics would choose."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.equilibrium.assembly import Assembly
from handcalc.steps.equilibrium.balances import Balance, Stage, balances_of, plan
from handcalc.steps.equilibrium.forces import Push, Unknown, loads_of, shares_about, shares_along
from handcalc.steps.equilibrium.rules import share_terms, stage_rules
from handcalc.steps.equilibrium.solving import solve_together, solved_for
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.rules import Strains
from handcalc.steps.primary.structure import Action
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Equality, Formula, Symbol, on_one_line, unbracketed
from handcalc.trace.rules import Node, rule
from handcalc.trace.text import Text, joined, listed, text


def loaded_name(notation: Notation, name: Symbol) -> Symbol:
    """Of a force in the load case. Where a joint is called 0, M_1_0 would be a member's end moment."""
    own = notation.name(name.letter, f"{name.subscript},0")
    return replace(own, name=f"{own.name}_loads") if "0" in notation.problem.joints else own


@record
class Solved:
    """What one equation gives, or several together, which have no `formula`."""

    equations: Text
    found: dict[Unknown, Symbol]
    formula: Formula | None = None


class PrimaryReactions:
    """With the bars of a frame. What only many equations together would give is left to the figure."""

    def __init__(self, sheet: Sheet, primary: Primary, added: Sequence[Push] = ()) -> None:
        """Unit or dummy loads that are `added` act in place of the problem's, and leave no reaction out."""
        self.sheet, self.notation, self.added = sheet, sheet.notation, added
        self.structure = primary.structure
        released = [*primary.redundants, *primary.idle]
        self.assembly = Assembly(primary.structure, released)
        self.given = {
            each: each.action for each in self.assembly.unknowns if each.action and each.action in released
        }
        self.balances = list(balances_of(self.assembly, added or list(loads_of(self.notation))))

    def _stages(self, state: State) -> list[Stage]:
        is_truss = self.notation.problem.is_truss
        own = (each for each in self.assembly.unknowns if each not in self.given)
        wanted = [u for u in own if u.action and state[u.action] != 0 and (u.is_reaction or not is_truss)]
        idle = {each for each, action in self.given.items() if state[action] == 0}
        balances = [each.without(idle, loaded=state.loaded or bool(self.added)) for each in self.balances]
        return plan(balances, wanted, self.given, in_pairs=not self.added)

    def _known(self, state: State) -> dict[Unknown, Symbol]:
        return {each: self.notation.valued(each.name, state[action]) for each, action in self.given.items()}

    def name(self, unknown: Unknown, subscript: str) -> Symbol:
        name = unknown.action.name if unknown.action else unknown.name
        return self.notation.name(name.letter, ",".join(filter(None, (name.subscript, subscript))))

    def _lead(self, balance: Balance) -> Text:
        is_whole = balance.part == self.assembly.whole
        return balance.title if is_whole else text(balance.title, f" on {self.assembly.label(balance.part)}")

    def sense(self, unknown: Unknown) -> str:
        """Of a force at a hinge, which no figure shows."""
        if not unknown.hinge:
            return ""
        way = next(push.way for push in self.assembly.pushes if push.unknown is unknown)
        return (
            f"{'upward' if way and way.y else 'to the right'} on {self.notation.problem.label(unknown.hinge)}"
        )

    def under_loads(self, state: State) -> set[Action]:
        """Returns what it has found."""
        notation, found, stages = self.notation, self._known(state), self._stages(state)
        if stages and notation.problem.is_truss:
            self.sheet.head("Reactions under the loads")
        lines = self.sheet.flowing()
        for balances, unknowns in stages:
            names, leads = {each: self.name(each, "0") for each in unknowns}, list(map(self._lead, balances))
            if unknowns[1:]:
                senses = [text(names[u], f" acts {self.sense(u)}") for u in unknowns if u.hinge]
                if senses:
                    self.sheet.say(listed(senses), ".")
                found |= solve_together(self.sheet, (balances, unknowns), found, names, leads, is_key=False)
                lines = self.sheet.flowing()
                continue
            [unknown] = unknowns
            formula, unit = solved_for(notation, balances[0], unknown, found), unknown.unit(notation)
            found[unknown] = (lines.extra if formula == ZERO else lines).work(
                names[unknown], formula, unit, self.sense(unknown), lead=leads[0], repeats=True
            )
        self.sheet.record(self._rules, state, stages, found)
        return {each.action for each in found if each.action}

    def _rules(self, state: State, stages: list[Stage], worked: dict[Unknown, Symbol]) -> Iterator[Node]:
        """The reactions under the loads, and the end forces that they give."""
        notation, problem, assembly = self.notation, self.notation.problem, self.assembly
        sizes = {each: state[each.action] for each in assembly.unknowns if each.action}
        sizes |= {each: value(name) for each, name in worked.items()}
        found = {
            each: notation.valued(loaded_name(notation, each.action.name if each.action else each.name), size)
            for each, size in sizes.items()
        }
        yield from stage_rules(assembly, stages, found, "loads")
        loads, strains = (
            list(loads_of(notation)),
            Strains(self.structure, state, partial(loaded_name, notation)),
        )
        if assembly.closing_hinges() and len(found) < len(assembly.unknowns):
            return
        for member in strains.members:
            end = strains.origin(member)
            part, pushes = assembly.beyond(end, found, loads)
            if member.key in part:
                continue  # a closed loop
            moment, shear = strains.end_forces(member)
            yield rule(moment, share_terms(shares_about(notation, pushes, problem.position(end.near)), {}))
            yield rule(shear, share_terms(shares_along(notation, pushes, problem.across(end)), {}))

    def solve(
        self, state: State, name: Callable[[Unknown], Symbol], write: Callable[[Expr], Formula]
    ) -> Iterator[Solved]:
        """Off the page, for the caller to say briefly."""
        notation, found = self.notation, self._known(state)
        for balances, unknowns in self._stages(state):
            names, formula = {each: name(each) for each in unknowns}, None
            if unknowns[1:]:
                own = solve_together(Sheet(notation), (balances, unknowns), found, names, [()] * len(names))
                own = {each: notation.valued(names[each], value(own[each]), write) for each in unknowns}
            else:
                [unknown] = unknowns
                formula = put_in(solved_for(notation, balances[0], unknown, found))
                own = {unknown: self.sheet.work_inline(names[unknown], formula, write=write)[0]}
            found |= own
            yield Solved(listed([self._lead(balance) for balance in balances]), own, formula)

    def in_words(self, solved: Sequence[Solved]) -> list[Text]:
        """A clause for each, unless it has no terms."""
        said = []
        for each in (each for each in solved if each.formula != ZERO):
            lines = []
            for unknown, name in each.found.items():
                sides = (side for side in (name, each.formula, name.stands_for) if side is not None)
                line = Equality(tuple(dict.fromkeys(on_one_line(unbracketed(side)) for side in sides)))
                lines.append(text(line, f" ({self.sense(unknown)})" if unknown.hinge else ""))
            said.append(text(each.equations, " together give " if lines[1:] else " gives ", listed(lines)))
        return said

    def under_unit(self, state: State, cause: Text, subscript: str) -> set[Action]:
        """In one sentence. Returns what it has found."""
        name = partial(self.name, subscript=subscript)
        solved = list(self.solve(state, name, self.notation.numbers.coefficient))
        if said := self.in_words(solved):
            self.sheet.say("Under ", cause, ": ", joined("; ", said), ".")
        return {*self.given.values(), *(u.action for each in solved for u in each.found if u.action)}
