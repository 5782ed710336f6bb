"""Parts that look joined and are not."""

from collections.abc import Iterator
from itertools import islice

from handcalc.model import End, Member, Problem
from handcalc.trace.text import counted, listed_names

_NEAR = 0.005
"""As a share of the member's length."""
_MOST_NAMED = 4


def near_misses(problem: Problem) -> Iterator[str]:
    # With several symbols in the geometry, a near miss may be an accident of their sample values.
    symbols = {name for joint in problem.joints.values() for name in _symbols_of(problem, joint.name)}
    if problem.is_beam or len(symbols) > 1:
        return
    points = {joint: complex(*problem.position(joint).estimate(problem.samples)) for joint in problem.joints}
    found = (words for member in problem.members for words in _near(problem, member, points))
    yield from islice(dict.fromkeys(found), _MOST_NAMED)


def _symbols_of(problem: Problem, joint: str) -> set[object]:
    position = problem.position(joint)
    return {*position.x.free_symbols, *position.y.free_symbols}


def _near(problem: Problem, member: Member, points: dict[str, complex]) -> Iterator[str]:
    start, chord = points[member.start], points[member.end] - points[member.start]
    rise = 0.0 if member.rise is None else problem.estimate(member.rise)
    for joint, point in points.items():
        share = (point - start).real / chord.real if rise else ((point - start) / chord).real
        if not -_NEAR <= share <= 1 + _NEAR or joint in member.key:
            continue
        nearest = start + member.point(chord, rise, share)
        if abs(point - nearest) > _NEAR * abs(chord):
            continue
        end = member.start if share < _NEAR else member.end if share > 1 - _NEAR else ""
        if not end:
            yield _beside_member(problem, member, joint)
        elif End(joint, end) not in problem.ends_at(joint):
            first, second = sorted((joint, end))
            yield (
                f"The joints {first} and {second} are almost in one place, but are not joined. "
                "To join them, use one name for both."
            )


def _beside_member(problem: Problem, member: Member, joint: str) -> str:
    name = problem.label(member.key)
    parts = f"{problem.label(End(member.start, joint))} and {problem.label(End(joint, member.end))}"
    mend = f"write {name} as two {'members' if member.rise is None else 'arches'}, {parts}"
    return f"{joint} is almost on {name}, but is not joined to it. To join them, {mend}."


def separate_pieces(problem: Problem) -> Iterator[str]:
    pieces: list[list[str]] = []
    left = dict.fromkeys(problem.joints)
    while left:
        piece = [next(iter(left))]
        del left[piece[0]]
        for joint in piece:
            for end in problem.ends_at(joint):
                if end.far in left:
                    del left[end.far]
                    piece.append(end.far)
        pieces.append(piece)
    if len(pieces) > 1:
        firsts = listed_names(piece[0] for piece in pieces[:_MOST_NAMED])
        yield (
            f"The structure is in {counted(len(pieces), 'separate piece')}: no members lead between "
            f"{firsts}. If they should act together, add the missing member, or give them a joint in common."
        )
