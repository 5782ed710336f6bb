"""The bar forces of a primary truss, each from one balance of one joint."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from handcalc.algebra import Expr, S, tidy
from handcalc.drawing import unit
from handcalc.figures.parts.view import estimated
from handcalc.figures.sections import Push, draw_pin
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import RIGHT, UP, Vector
from handcalc.sheet import Notation, Sheet
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.structure import Action, Structure
from handcalc.steps.statics.cells import worked_out
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Bracket, Equality, Formula, Root, on_one_line, total
from handcalc.trace.text import Text, Words, listed_names, text

_MOST_ROWS = 13
_MOST_UNIT_CASES = 2


@dataclass(frozen=True, eq=False)
class _Balance:
    """The forces on a joint in one direction."""

    structure: Structure
    joint: str
    way: Vector
    direction: str

    @cached_property
    def _keys(self) -> dict[Coordinate, Expr]:
        return {Coordinate(self.joint, "x"): self.way.x, Coordinate(self.joint, "y"): self.way.y}

    @cached_property
    def shares(self) -> dict[Action, Expr]:
        shares = {
            action: tidy(-sum(action.movement[key] * part for key, part in self._keys.items()))
            for action in self.structure.actions
            if any(key in action.movement.terms for key in self._keys)
        }
        return {action: share for action, share in shares.items() if share != 0}

    @cached_property
    def loads(self) -> list[Expr]:
        """One for each component."""
        sizes = (self.structure.loads.get(key, S.Zero) * part for key, part in self._keys.items())
        return [tidy(size) for size in sizes if size != 0]

    @cached_property
    def bars(self) -> set[Action]:
        return {action for action in self.shares if not action.is_reaction}


def _square_balances(structure: Structure) -> list[_Balance]:
    ways = ((RIGHT, "horizontal"), (UP, "vertical"))
    return [_Balance(structure, joint, *way) for joint in structure.problem.joints for way in ways]


def _oblique_balances(structure: Structure, waiting: set[Action]) -> Iterator[_Balance]:
    """Square to a sloping bar, whose own force then drops out."""
    problem = structure.problem
    for end in (bar.end for bar in structure.actions if bar in waiting and bar.end):
        along = problem.along(end)
        if along.x != 0 and along.y != 0:
            for joint in end:
                yield _Balance(structure, joint, along.turned_left(), f"square to {problem.label(end)}")


def _in_order(primary: Primary) -> list[tuple[_Balance, Action]]:
    """Each balance with the one bar that it gives. They stop if every joint has too many unknowns."""
    structure, order = primary.structure, list[tuple[_Balance, Action]]()
    waiting = {a for a in structure.actions if not a.is_reaction and a not in primary.redundants}
    square = _square_balances(structure)

    def effort(balance: _Balance) -> tuple[bool, bool]:
        moves_on = not order or balance.joint != order[-1][0].joint
        return len(balance.shares) > len(balance.bars), moves_on

    while waiting and len(order) <= _MOST_ROWS:
        ready = [each for each in square if len(each.bars & waiting) == 1]
        ready = ready or [b for b in _oblique_balances(structure, waiting) if len(b.bars & waiting) == 1]
        if not ready:
            break
        balance = min(ready, key=effort)
        [bar] = balance.bars & waiting
        order.append((balance, bar))
        waiting.remove(bar)
    return order


def work_joints(sheet: Sheet, primary: Primary) -> None:
    notation, structure, order = sheet.notation, primary.structure, _in_order(primary)[:_MOST_ROWS]
    if not order:
        sheet.say("Every joint has too many unknown bars to start at, so their balances are solved together.")
        return
    states = [primary.loaded, *primary.units[:_MOST_UNIT_CASES]]
    cut = [action for action in primary.redundants if not action.is_reaction]
    figure, words = sheet.columns(2)
    _draw_joint(figure, structure, order[0][0].joint)
    words.say(
        _slopes(sheet),
        "Each row resolves the forces at a joint, to find one bar.",
        " In a unit case the loads are left out." * bool(primary.units and structure.problem.loads),
        text(" The cut bar has ", notation.name("N", "0"), " = 0 and ", notation.name("n", "1"), " = 1.")
        if len(cut) == len(primary.units) == 1
        else " A cut bar carries 1 in its own unit case, and otherwise nothing." * bool(cut),
    )
    rows = []
    for balance, bar in order:
        assert bar.end
        forces = [_times(notation, share, action.name) for action, share in balance.shares.items()]
        equation = on_one_line(total([*forces, *map(notation.numbers.result, balance.loads)]))
        found = (_solved(sheet, balance, bar, state) for state in states)
        place = f"{balance.joint}, {balance.direction}"
        rows.append(row(place, text(equation, " = 0"), structure.problem.label(bar.end), *found))
    letters = [notation.name("n" if n else "N", str(n) if primary.units else "") for n in range(len(states))]
    head = row("Joint", "Balance", "Bar", *letters).cells
    sheet.add(Table(head, tuple(rows), "l" * len(head)))
    if len(order) + len(cut) < len(structure.problem.members):
        sheet.say("The balances of the joints give the other bars too, as the figures show.")


def _times(notation: Notation, share: Expr, force: Formula) -> Formula:
    return notation.numbers.coefficient(share) * force


def _slopes(sheet: Sheet) -> Text:
    problem, numbers = sheet.notation.problem, sheet.notation.numbers
    slopes: dict[tuple[Expr, ...], list[str]] = {}
    for member in problem.members:
        chord = problem.chord(member.key)
        if chord.x != 0 and chord.y != 0:
            sizes = (magnitude(problem, chord.x), magnitude(problem, chord.y), member.length)
            slopes.setdefault(sizes, []).append(problem.label(member.key))
    sentences: list[Words] = []
    for sizes, names in slopes.items():
        run, rise, length = map(numbers.datum, sizes)
        cosine, sine = (
            _line(side / length, numbers.coefficient(sheet.value_of(side / length))) for side in (run, rise)
        )
        whose = f"{listed_names(names)} {'has' if len(names) == 1 else 'have'} the length "
        long = _line(Root(run**2 + rise**2), length)
        sentences.append(text(whose, long, ", cosine ", cosine, " and sine ", sine, ". "))
    return text(*sentences)


def _line(formula: Formula, result: Formula) -> Formula:
    sides = tuple(dict.fromkeys(map(on_one_line, (formula, result))))
    return Equality(sides) if len(sides) > 1 else sides[0]


def _solved(sheet: Sheet, balance: _Balance, bar: Action, state: State) -> Formula:
    notation, own = sheet.notation, balance.shares[bar]
    write = notation.numbers.result if state.loaded else notation.numbers.coefficient
    across = 1 if notation.is_negative(own) else -1
    terms = [
        _times(
            notation,
            across * share,
            write(state[action]) if abs(share) == 1 else Bracket(write(state[action])),
        )
        for action, share in balance.shares.items()
        if action is not bar and state[action] != 0
    ]
    terms += [write(across * load) for load in balance.loads if state.loaded]
    if not terms:
        return write(state[bar])
    return _line(total(terms) / notation.numbers.coefficient(-across * own), write(state[bar]))


def _draw_joint(sheet: Sheet, structure: Structure, joint: str) -> None:
    notation, problem = sheet.notation, structure.problem
    bars: list[Push] = []
    others: list[Push] = []
    for action in structure.actions:
        if action.end and joint in action.end:
            end = action.end if action.end.near == joint else action.end.other
            bars.append((unit(estimated(problem, problem.chord(end))), action.name, "result"))
        elif action.joint == joint and action.way:
            others.append((estimated(problem, action.way), action.name, "reaction"))
    for key, way in ((Coordinate(joint, "x"), 1 + 0j), (Coordinate(joint, "y"), 1j)):
        if (load := structure.loads.get(key, S.Zero)) != 0:
            size = notation.numbers.result(magnitude(problem, load))
            others.append((-way if notation.is_negative(load) else way, size, "load"))
    sheet.draw(draw_pin(joint, bars, others), f"Joint {joint}.")


def check_spare_joints(sheet: Sheet, primary: Primary, forces: Mapping[Action, Expr]) -> None:
    """A gap closes on wrong primary forces too, so their test is the balances that did not find them."""
    notation, order = sheet.notation, _in_order(primary)
    if len(order) > _MOST_ROWS or len(order) + len(primary.redundants) < len(notation.problem.members):
        return
    used = {(each.joint, each.direction) for each, _ in order}
    spare = [each for each in _square_balances(primary.structure) if (each.joint, each.direction) not in used]

    def sides(balance: _Balance) -> list[Sequence[Formula]]:
        """The bars against the reactions and loads, or without those, one way against the other."""
        acting = {a: share for a, share in balance.shares.items() if forces[a] != 0}
        terms = {
            a: _times(notation, share, notation.valued(a.name, forces[a])) for a, share in acting.items()
        }
        bars = [term for action, term in terms.items() if not action.is_reaction]
        back = [term for action, term in terms.items() if action.is_reaction]
        back += map(notation.numbers.result, balance.loads)
        if not back:
            back = [term for term in bars if notation.is_negative(sheet.value_of(term))]
            bars = [term for term in bars if term not in back]
        return [bars, [-term for term in back]]

    rows, tested = [], set[Action]()
    for each in sorted(spare, key=lambda each: -len(each.bars)):
        if each.bars - tested and all(sides(each)):
            tested |= each.bars
            worked = (worked_out(sheet, total(side))[1] for side in sides(each))
            rows.append(row(f"{each.joint}, {each.direction}", *worked))
    if rows:
        sheet.say("Joint balances that were not used to find a bar check the statics. Their two sides agree:")
        sheet.add(Table(row("Joint", "Bar forces", "Balanced by").cells, tuple(rows), "lll"))
