"""Holds a reworked trace against what an engine finds."""

from handcalc.trace.reworking import Reworking, Rulebook


def book_of(solution):
    return Rulebook(solution._whole.rules)


def named_values(solution, book):
    """Without local names, such as x, which mean a different thing each time that they are found."""
    found = solution._whole.found
    local = {name for name, symbol in found.items() if f"{name}#2" in book.rules or symbol.letter == "x"}
    return {name: book.estimate(symbol.value) for name, symbol in found.items() if name not in local}


def misses(reworking: Reworking, expected, tolerance):
    """Forces and movements are each judged against the largest of them. A name without a rule is a miss."""
    rules, wrong = reworking.book.rules, {}
    moving = {name for name in expected if name.split("_")[0] in ("theta", "psi", "Delta", "u", "v")}
    for names in (moving, expected.keys() - moving):
        scale = max([1e-6, *(abs(expected[name]) for name in names)])
        for name in names:
            found = reworking.value(name) if name in rules else None
            if found is None or abs(found - expected[name]) > tolerance * scale:
                wrong[name] = (found, expected[name])
    return wrong
