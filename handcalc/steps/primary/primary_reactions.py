"""The reactions of a plane primary structure under the loads, each from one equation of statics."""

from collections.abc import Iterator

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.mechanics.statics.forces import Loading, Term, joint_loading, magnitude, member_loading
from handcalc.model import RIGHT, UP, End, Member, Problem
from handcalc.sheet import Sheet
from handcalc.sheet.notation import sum_with_sign
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.structure import Action
from handcalc.trace.formula import Symbol


@record
class _Balance:
    """The reactions times their multipliers, and the loads' terms, add up to zero."""

    multipliers: dict[Action, Expr]
    loads: list[Term]
    note: str

    @property
    def effort(self) -> int:
        """A term with a lever arm counts twice."""
        has_arms = any(term.arm for term in self.loads)
        return (len(self.multipliers) + len(self.loads)) * (2 if has_arms else 1)


@record
class _Part:
    joints: list[str]
    members: list[Member]


def work_primary_reactions(sheet: Sheet, primary: Primary) -> None:
    """A reaction that only simultaneous equations give is left to the figure."""
    notation, loaded = sheet.notation, primary.loaded
    if notation.problem.is_grid:
        return
    waiting = [action for action in primary.structure.actions if action.is_reaction and loaded[action] != 0]
    balances = sorted(_balances(primary, waiting), key=lambda balance: balance.effort)
    found: dict[Action, Symbol] = {}
    if notation.problem.is_truss and any(len(balance.multipliers) == 1 for balance in balances):
        sheet.head("Reactions under the loads")
    lines = sheet.flowing()
    while balance := next((b for b in balances if len(b.multipliers.keys() - found.keys()) == 1), None):
        [action] = balance.multipliers.keys() - found.keys()
        own = balance.multipliers[action]
        terms = notation.load_terms(balance.loads)
        terms += [notation.times(n, found[each]) for each, n in balance.multipliers.items() if each in found]
        others = sum_with_sign(1 if notation.is_negative(own) else -1, terms)
        formula = others / notation.numbers.datum(magnitude(notation.problem, own))
        name = notation.name(action.name.letter, f"{action.name.subscript},0")
        found[action] = lines.work(name, formula, action.unit(notation), balance.note, repeats=True)


def _balances(primary: Primary, reactions: list[Action]) -> Iterator[_Balance]:
    problem = primary.structure.problem
    whole = _Part([*problem.joints], [*problem.members])
    loading = _loading(problem, whole)
    for way, word in ((RIGHT, "horizontal"), (UP, "vertical")):
        shares = {action: action.way.dot(way) for action in reactions if action.way}
        yield _Balance({a: n for a, n in shares.items() if n != 0}, loading.components(way), f"{word} forces")
    for joint in dict.fromkeys(action.joint for action in reactions):
        yield _moments(primary, whole, joint, reactions, f"moments about {joint}")
    released = [action.end for action in primary.redundants if action.kind == "moment" and action.end]
    for end in sorted({*problem.hinges, *released}):
        for part in _either_side(problem, end):
            if held := [a.joint for a in reactions if a.joint in part.joints and a.joint != end.near]:
                note = f"moments about hinge {end.near}, on {held[0]}'s side"
                yield _moments(primary, part, end.near, reactions, note)


def _loading(problem: Problem, part: _Part) -> Loading:
    on_members = (member_loading(problem, member) for member in part.members)
    return sum([*on_members, *(joint_loading(problem, joint) for joint in part.joints)], Loading())


def _moments(primary: Primary, part: _Part, pivot: str, reactions: list[Action], note: str) -> _Balance:
    problem, sense = primary.structure.problem, primary.structure.notation.sense
    point, levers = problem.position(pivot), {}
    for action in (action for action in reactions if action.joint in part.joints):
        arm = problem.position(action.joint) - point
        levers[action] = tidy(sense.swing(arm).dot(action.way)) if action.way else S.One
    loads = _loading(problem, part).moments(point, sense)
    return _Balance({action: lever for action, lever in levers.items() if lever != 0}, loads, note)


def _either_side(problem: Problem, hinge: End) -> list[_Part]:
    """The two parts that a hinge joins, or none if they are also joined elsewhere."""
    beyond, member = [hinge.far], problem.member(hinge)
    for joint in beyond:
        ends = (end for end in problem.ends_at(joint) if problem.member(end) != member)
        beyond += [end.far for end in ends if end.far not in beyond]
    if hinge.near in beyond:
        return []
    far = _Part(beyond, [m for m in problem.members if m.start in beyond or m.end in beyond])
    near = [joint for joint in problem.joints if joint not in beyond]
    return [far, _Part(near, [m for m in problem.members if m not in far.members])]
