"""Reads a place: a joint, a distance along a member or in plan, or one of the largest values."""

import re
from collections.abc import Iterable, Iterator

from handcalc.algebra import Expr, S, add_up, sstr, symbol, tidy
from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.model import Problem
from handcalc.model.places import Largest, Location
from handcalc.model.runs import Run, at_joint, lengths_along, level_run, located, run_between
from handcalc.reading.document.spelling import suggestion
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.reading.quantities.arithmetic import Quantity
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.quantities.parser import evaluate
from handcalc.reading.quantities.symbol_table import check_dimension
from handcalc.reading.quantities.tokens import tokens_of
from handcalc.reading.quantities.units import UNITS, UnitSystem

_MIDDLE = ("mid", "middle", "midspan", "centre", "center")
_LARGEST = {each.value: each for each in Largest}


def read_places(problem: Problem, entries: Iterable[str], path: Run = ()) -> dict[str, Location | Largest]:
    """By each place as it was written."""
    return {written: read_place(problem, written, path) for written in _apart(problem, entries)}


def _apart(problem: Problem, entries: Iterable[str]) -> Iterator[str]:
    """Spaces part the names in `B C`, and not a distance from its unit."""
    for entry in entries:
        words = entry.split()
        whole = (word in problem.joints or word in _LARGEST or re.fullmatch(".+@.+", word) for word in words)
        yield from words if all(whole) else [entry]


def read_place(problem: Problem, written: str, path: Run = ()) -> Location | Largest:
    """On a truss or a frame, a plain distance is measured in plan along a moving load's `path`."""
    if written in problem.joints:
        return at_joint(problem, written)
    if largest := _LARGEST.get(re.sub(r"[\s_]", "-", written.lower())):
        return largest
    name, sign, distance = (part.strip() for part in written.partition("@"))
    if sign:
        run = read_run(problem, name)
        return _along(problem, written, distance, run, lengths_along(problem, run), name)
    if _runs_named(problem, written):
        raise HandcalcError(
            f"{written} is a member, and not a place on it.", f"Write {written}@mid, or the like."
        )
    cable = problem.hanging_cable
    run = (cable.key,) if cable else level_run(problem) or path
    is_name = re.fullmatch(r"[^\W\d][\w-]*", written) and not _is_distance(problem, written)
    if is_name or not run:
        example = problem.label(problem.members[0].key)
        cause = f"There is no joint called {written!r}."
        if not is_name:
            cause += " A plain distance is a place only on a beam or a single arch."
        near = suggestion(written, [*problem.joints, *(() if cable else _LARGEST)])
        peaks = "" if cable else ", or max-moment or max-deflection"
        others = f"A place may also be like {example}@mid{peaks}."
        raise HandcalcError(cause, f"{near}Choose from: {', '.join(problem.joints)}. {others}")
    if cable:
        return _along(problem, written, written, run, lengths_along(problem, run), "the cable's span")
    whose = "the beam" if problem.is_beam else "the arch" if level_run(problem) else "the path"
    return _along(problem, written, written, run, [problem.chord(end).x for end in run], whose)


def _runs_named(problem: Problem, name: str) -> list[Run]:
    splits = [(name[:cut], name[cut + gap :]) for cut in range(len(name)) for gap in (0, name[cut] == "-")]
    pairs = (pair for pair in dict.fromkeys(splits) if all(joint in problem.joints for joint in pair))
    return [run for first, last in pairs if (run := run_between(problem, first, last))]


def read_run(problem: Problem, name: str) -> Run:
    """`AB` or `A-B`, either way round. It may pass through other joints."""
    runs = _runs_named(problem, name)
    if len(runs) == 1:
        return runs[0]
    if runs:
        readings = " or ".join(f"{run[0].near}-{run[-1].far}" for run in runs)
        raise HandcalcError(f"{quoted(name)} could be {readings}.", "Put a dash between the joints.")
    wholes = ((problem.whole_arch(member.key) or member).key for member in problem.members)
    names = ", ".join(dict.fromkeys(map(problem.label, wholes)))
    raise HandcalcError(f"There is no member called {name!r}.", f"Choose from: {names}.")


def _meanings(problem: Problem, length: Expr) -> dict[str, Quantity]:
    values = {symbol("L"): length} | {name: name for name in problem.samples} | dict(problem.given)
    return {str(name): Quantity(value, open=True) for name, value in values.items()}


def _is_distance(problem: Problem, word: str) -> bool:
    try:
        tokens = tokens_of(word, _meanings(problem, S.One))
    except HandcalcError:
        return word.lower() in _MIDDLE
    return tokens[0].kind == "symbol"


def _distance(problem: Problem, written: str, typed: str, length: Expr) -> Expr:
    if typed.lower() in _MIDDLE and typed not in _meanings(problem, length):
        return tidy(length / 2)
    meanings = _meanings(problem, length)
    system = UnitSystem(UNITS[problem.units.force], UNITS[problem.units.length])
    try:
        quantity = evaluate(tokens_of(typed, meanings), system, meanings)
    except HandcalcError as error:
        mend = "Write a distance such as 2.5, 500 mm, 0.25L or mid, in numbers or the problem's own symbols."
        raise HandcalcError(f"Cannot read the place {quoted(written)}: {error.cause}.", mend) from None
    check_dimension(quantity, LENGTH, Scalar(NOWHERE, typed), "a place")
    lengths = {name for joint in problem.joints.values() for name in joint.position.x.free_symbols}
    lengths |= {name for member in problem.members for name in member.length.free_symbols}
    lengths |= {name for load in problem.loads for at in load.terms.positions for name in at.free_symbols}
    if strays := sorted(map(str, quantity.value.free_symbols - lengths)):
        cause = f"{quoted(written)} is no place: {strays[0]} is not one of the problem's lengths."
        raise HandcalcError(cause, "Write a distance such as 2.5, 0.25L or mid.")
    return quantity.value


def _along(problem: Problem, written: str, typed: str, run: Run, lengths: list[Expr], whose: str) -> Location:
    total = add_up(lengths)
    left = distance = _distance(problem, written, typed, total)
    reach = f"from 0 to {_typed(problem, total)}, measured from {run[0].near}"
    if distance != 0 and distance.is_number and lengths[0].free_symbols:
        cause = f"Whether {quoted(written)} is on {whose} depends on the symbols: it runs {reach}."
        raise HandcalcError(cause, "Write the distance in those symbols, or give them values with --set.")
    for end, length in zip(run, lengths, strict=True):
        if problem.estimate(left) >= 0 and problem.estimate(tidy(length - left)) >= 0:
            return located(problem, end, tidy(left * problem.member(end).length / length), run)
        left = tidy(left - length)
    mend = "Choose a distance in that range."
    if "L" in typed and symbol("L") in {*problem.samples, *problem.given}:
        mend += " L is the problem's own symbol here."
    raise HandcalcError(f"The place {quoted(written)} is not on {whose}, which runs {reach}.", mend)


def _typed(problem: Problem, length: Expr) -> str:
    return sstr(length) if length.free_symbols else f"{problem.estimate(length):.6g} {problem.units.length}"
