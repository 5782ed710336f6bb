"""The bars that a question names."""

from collections.abc import Iterable

from handcalc.basics.errors import HandcalcError
from handcalc.model import End, Problem

_MOST_LISTED = 40


def bars_named(problem: Problem, names: Iterable[str]) -> list[End]:
    """Either joint may come first, with or without a dash."""
    bars = []
    for name in names:
        if not problem.is_truss:
            raise HandcalcError(
                "--bars cuts a truss, and this structure has members that bend.",
                "Leave it out. For the forces at a section of a member, use --at.",
                problem.place,
            )
        bars.append(_bar(problem, name))
    return list(dict.fromkeys(bars))


def _bar(problem: Problem, name: str) -> End:
    ends = [(end, member.key) for member in problem.members for end in member.ends]
    for fold in (str, str.casefold):
        for dash in ("-", ""):
            keys = {key for end, key in ends if fold(dash.join(end)) == fold(name)}
            if len(keys) == 1:
                return keys.pop()
    labels = [problem.label(member.key) for member in problem.members]
    more = ", and so on" * (len(labels) > _MOST_LISTED)
    raise HandcalcError(
        f"This truss has no bar called {name[:40]!r}.",
        f"Choose from: {', '.join(labels[:_MOST_LISTED])}{more}.",
    )
