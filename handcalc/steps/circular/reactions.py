"""The reactions of a chain by statics, in terms of any redundants."""

from collections.abc import Mapping

from handcalc.algebra import Expr, Linear, S, tidy
from handcalc.mechanics.circular.balance import Balance, Case, Primary
from handcalc.mechanics.circular.chain import Restraint
from handcalc.mechanics.circular.series import clean_sum
from handcalc.sheet import value
from handcalc.steps.circular.writing import Writer
from handcalc.steps.solving.elimination import System
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ZERO, Formula, total
from handcalc.trace.rules import System as Solved
from handcalc.trace.rules import condition
from handcalc.trace.text import Words, listed, text


def state_resultants(writer: Writer) -> None:
    chain, numbers = writer.chain, writer.numbers
    origin = chain.legs[0].start.point
    for spread in chain.loads.spreads:
        whole, leg = spread.resultant(spread.stop), chain.legs[int(spread.start.order)]
        if whole.direction and (whole.direction.x == 0 or whole.direction.y == 0):
            axis = "x" if whole.direction.x == 0 else "y"
            at = text(writer.notation.name(axis), " = ", numbers.result(getattr(whole.point - origin, axis)))
            unit = writer.sheet.unit_of(whole.size, f" {writer.notation.units.force}")
            opening = f"The distributed load on {writer.problem.label(leg.member.key)} totals "
            writer.sheet.say(opening, numbers.result(whole.size), unit, ", and acts at ", at, ".")


def _lead(writer: Writer, balance: Balance) -> str:
    if balance.about is None:
        return "Vertically" if balance.direction.x == 0 else "Horizontally"
    if balance.is_hinge:
        return f"About the hinge {balance.joint}, from {next(iter(writer.chain.joints))}"
    return f"Moments about {balance.joint}"


def _terms(writer: Writer, primary: Primary, index: int) -> tuple[dict[Restraint, Expr], list[Formula]]:
    """Each unknown's coefficient, and the loads' terms."""
    balance = primary.balances[index]
    sense = S.One if balance.about is None else writer.notation.sense.convert(S.One)
    counts = {
        key: sense * writer.sense(key) * own[index] for key, own in primary.shares.items() if own[index] != 0
    }
    shares = ((action, sense * balance.share(action)) for action in primary.applied(writer.chain.loads))
    return counts, writer.loads(shares)


def _sum(writer: Writer, counts: Mapping[Restraint, Expr], loads: list[Formula]) -> Formula:
    return total([*(writer.times(writer.names[key], count) for key, count in counts.items()), *loads])


def unfound(writer: Writer) -> list[Restraint]:
    return [key for key, name in writer.names.items() if name.value is None]


def work_reactions(writer: Writer, primary: Primary) -> None:
    """One unknown at a time, where an equation allows. What needs a redundant waits until that is found."""
    sheet, names = writer.sheet, writer.names
    waiting = {index: _terms(writer, primary, index) for index in range(len(primary.balances))}
    unknown = unfound(writer)
    later = {key for key in unknown if key in primary.redundants}
    waiting = {i: own for i, own in waiting.items() if own[0].keys() & unknown and not own[0].keys() & later}
    while waiting:
        wanted = {index: [key for key in unknown if key in counts] for index, (counts, _) in waiting.items()}
        index = min(wanted, key=lambda each: len(wanted[each]))
        if later and len(wanted[index]) != 1:
            return
        if len(wanted[index]) == 1:
            (counts, loads), [key] = waiting.pop(index), wanted[index]
            count = counts.pop(key)
            sign = 1 if writer.notation.is_negative(count) else -1
            rest = _sum(
                writer, {k: sign * n for k, n in counts.items()}, [t if sign > 0 else -t for t in loads]
            )
            formula = rest / writer.numbers.coefficient(tidy(-sign * count)) if rest != ZERO else ZERO
            lead = _lead(writer, primary.balances[index])
            live = {k: sign * n for k, n in counts.items() if value(names[k]) != 0}
            filled = None
            if len(live) < len(counts):  # a force of zero is not put in
                rest = _sum(writer, live, [t if sign > 0 else -t for t in loads])
                filled = (
                    ZERO if rest == ZERO else put_in(rest / writer.numbers.coefficient(tidy(-sign * count)))
                )
            names[key] = sheet.key.work(names[key], formula, writer.unit(key), lead=lead, filled=filled)
            unknown.remove(key)
            continue
        pair = [each for each in wanted if set(wanted[each]) <= set(wanted[index])]
        if len(pair) != len(wanted[index]):
            pair = [each for each in wanted if primary.balances[each].about is not None]
        keys = [key for key in unknown if any(key in wanted[each] for each in pair)]
        if len(pair) != len(keys):
            pair, keys = list(wanted), list(unknown)
        _solve_together(writer, primary, {each: waiting.pop(each) for each in pair}, keys)
        unknown = [key for key in unknown if key not in keys]


def _solve_together(
    writer: Writer,
    primary: Primary,
    equations: Mapping[int, tuple[dict[Restraint, Expr], list[Formula]]],
    keys: list[Restraint],
) -> None:
    sheet, first, forms, rules = writer.sheet, writer.sheet.next_tag, [], []
    for tag, (index, (counts, loads)) in enumerate(equations.items(), first):
        whole = _sum(writer, counts, loads)
        sheet.equate(whole, ZERO, tag=str(tag), lead=_lead(writer, primary.balances[index]))
        known = [count * value(writer.names[key]) for key, count in counts.items() if key not in keys]
        rest = clean_sum([*known, *map(sheet.value_of, loads)])
        forms.append(Linear({key: count for key, count in counts.items() if key in keys}, rest))
        rules.append(condition("statics", "all", [whole], str(tag)))
    writer.names |= System(sheet, {key: writer.names[key] for key in keys}, writer.unit, first=first).solve(
        forms
    )
    solved = Solved(
        tuple(writer.names[key] for key in keys), tuple(each.name for each in rules), of_statics=True
    )
    sheet.record(lambda: [*rules, solved])


def resolve_rollers(writer: Writer) -> None:
    for key, force in writer.names.items():
        way = key.actions[0].direction
        for letter, share in (("H", way.x), ("R", way.y)) if key.letter == "F" else ():
            if (name := writer.notation.name(letter, key.place)) not in writer.names.values():
                writer.sheet.key.work(name, writer.times(force, share), writer.unit(key))


def work_primary_reactions(writer: Writer, primary: Primary, case: Case) -> None:
    """Those that no redundant changes are found here for good. The others hold under the loads alone."""
    work_reactions(writer, primary)
    waiting = [key for key in unfound(writer) if key in primary.kept and case.forces[key] != 0]
    sizes = {key: size * writer.sense(key) for key, size in case.forces.items() if size != 0}
    equations = {index: _terms(writer, primary, index) for index in range(len(primary.balances))}
    shown: list[set[Restraint]] = []  # equations that are yet to be enough for their unknowns
    if waiting:
        writer.sheet.say("Under the loads, with no redundant acting:")
    while waiting:
        wanted = {index: [key for key in waiting if key in own[0]] for index, own in equations.items()}
        index = min((each for each in wanted if wanted[each]), key=lambda each: len(wanted[each]))
        counts, loads = equations.pop(index)
        live = {key: count for key, count in counts.items() if key in sizes}
        shown.append(set(wanted[index]))
        together = set[Restraint]().union(*shown)
        found = [key for key in waiting if key in together] if len(shown) >= len(together) else []
        shown = [] if found else shown
        results = [text(writer.names[key], " = ", writer.numbers.coefficient(sizes[key])) for key in found]
        balance = text(_lead(writer, primary.balances[index]), ": ", _sum(writer, live, loads), " = 0")
        writer.sheet.say(balance, text(", so ", listed(results)) if results else "", ".")
        waiting = [key for key in waiting if key not in found]


def say_forces(writer: Writer, primary: Primary, case: Case, opening: Words) -> None:
    """Those that statics gives, without the zeros."""
    forces = [
        text(writer.names[key], " = ", writer.numbers.coefficient(size * writer.sense(key)))
        for key, size in case.forces.items()
        if size != 0 and key in primary.kept
    ]
    writer.sheet.say(opening, " statics gives ", listed(forces or ["no reactions"]), ".")
