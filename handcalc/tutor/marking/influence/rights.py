"""The values that a name may rightly have on one line, and those that the usual slips give."""

from collections.abc import Iterator
from dataclasses import field
from itertools import combinations

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Extreme
from handcalc.tutor.marking.influence.lines import Worked
from handcalc.tutor.marking.influence.names import Name

SLIPS = {
    "other-end": "That is the ordinate with the load measured from the other end.",
    "area-not-halved": "That is twice the area. A triangle's area is half its base times its height.",
    "line-as-straight": "That takes the line as straight, but an indeterminate structure's line is curved.",
    "extremes-exchanged": "That is the extreme of the opposite sign.",
    "permanent-omitted": "That is for the moving loads alone. Add what the problem's own loads give.",
    "maximum-at-midspan": "That is the greatest at mid-span. The absolute maximum lies at another section.",
    "train-misplaced": "That has the train in another position. Try each axle at the line's peak.",
}


@record
class Rights:
    values: list[Expr]
    """The usual one first. Any of them is right."""
    largest: float
    """Of its kind, for judging a value near zero."""
    sizes: list[Expr] = field(default_factory=list)
    """Right only as they stand, whatever the student's signs."""
    is_certain: bool = True
    """The name can mean nothing else, so another value is wrong."""


def rights_of(name: Name, worked: Worked, has_least: bool) -> Rights | None:
    """`has_least` is whether the page gives the least value too. None, if the line has no such thing."""
    if name.what in ("extreme", "section") and worked.question.problem.moving:
        return _extreme(name, worked, has_least) if name.what == "extreme" else _section(name, worked)
    if worked.effect.is_envelope or name.what == "section":
        return None
    if name.what == "ordinate":
        return _ordinate(name, worked)
    if name.what == "area":
        return _area(name, worked)
    if name.what == "plain":
        ends = [worked.extremes.greatest, worked.extremes.least] if worked.question.problem.moving else []
        return Rights([each.size for each in ends if each.size != 0], 0.0, is_certain=False)
    return _peak(name, worked)


def _ordinate(name: Name, worked: Worked) -> Rights | None:
    if (x := worked.x_of(name.places[0])) is None:
        return None
    line = worked.line
    sides = [line.at(x, side) for side in (LEFT_OF, RIGHT_OF) if line.piece_at(x, side)]
    if worked.effect.kind == "shear" and x == worked.question.section_x and x in (0, line.length):
        sides.append(tidy(sides[0] + (-1 if x == 0 else 1)))  # with the load beyond the section
    return Rights(sides, worked.height) if sides else None


def _area(name: Name, worked: Worked) -> Rights | None:
    line, estimate = worked.line, worked.estimate
    largest = max((abs(estimate(each)) for each in worked.lobes), default=0.0)
    if name.places:
        start, stop = map(worked.x_of, name.places)
        if start is None or stop is None:
            return None
        area = line.area(*sorted((start, stop), key=estimate))
        return Rights([area], largest, [_size(worked, area)], not name.sign)
    parts = {way: [each for each in worked.lobes if way * estimate(each) > 0] for way in (1, -1)}
    above, below = add_up(parts[1]), add_up(parts[-1])
    is_certain = all(load.length is None for load in worked.question.problem.moving)  # or it may be under one
    if name.sign:
        own, other = (above, below)[:: name.sign]
        flipped = [other] * worked.has_either_sign
        sizes = [_size(worked, each) for each in (own, *parts[name.sign], *flipped)]
        return Rights([own, *parts[name.sign], *flipped], largest, sizes, is_certain)
    is_one = not (parts[1] and parts[-1])
    whole = [tidy(above - below)] * (is_one or name.is_whole)
    if name.is_whole:
        return Rights([line.area()], largest, whole, is_certain)
    stretches = [line.area(*pair) for pair in combinations(worked.cuts[:12], 2)]
    values = [line.area(), above, below, *stretches]
    values = [each for each in values if each != 0]
    return Rights(values, largest, [_size(worked, each) for each in values], is_certain=False)


def _size(worked: Worked, value: Expr) -> Expr:
    return -value if worked.estimate(value) < 0 else value


def _either_end(name: Name, worked: Worked, greatest: Expr, least: Expr, has_least: bool) -> Rights:
    """A least value may be given as a size, and `max` may be the larger size of the two."""
    estimate = worked.estimate
    own, other = (greatest, least)[:: name.way]
    values, largest = [own], max(abs(estimate(greatest)), abs(estimate(least)))
    if name.way > 0 and not name.sign and not has_least and abs(estimate(least)) >= largest:
        values.append(least)
    if name.way < 0 and name.sign == 0 and estimate(greatest) <= 0 and not has_least:
        values.append(other)
    if name.sign and name.sign * estimate(own) < 0:
        values.append(S.Zero)  # it never has that sign
    signed = [least] * (name.way > 0 and not name.sign and not has_least and estimate(least) < 0)
    return Rights(values, largest, [*(_size(worked, each) for each in values), *signed])


def _peak(name: Name, worked: Worked) -> Rights:
    ordinates = sorted(worked.ordinates, key=worked.estimate)
    found = _either_end(name, worked, ordinates[-1], ordinates[0], False)
    return Rights(found.values, found.largest, found.sizes, name.what == "peak")


def _extreme(name: Name, worked: Worked, has_least: bool) -> Rights:
    return _either_end(name, worked, worked.extremes.greatest.size, worked.extremes.least.size, has_least)


def _section(name: Name, worked: Worked) -> Rights | None:
    """From either end, which also takes in a mirror image."""
    if not worked.effect.is_envelope:
        return None
    ends: list[Extreme] = [worked.extremes.greatest, worked.extremes.least][:: name.way]
    meant = _extreme(name, worked, False).values
    places = [each.section for each in ends if each.section is not None and each.size in meant]
    length = worked.question.path.length
    mirrored = [tidy(length - each) for each in places]
    return Rights([], 0.0, places + mirrored, worked.effect.kind == "moment") if places else None


def slips(name: Name, worked: Worked, right: Expr) -> Iterator[tuple[float, str]]:
    """The value that each gives, with its id."""
    estimate = worked.estimate
    if name.what == "ordinate" and (x := worked.x_of(name.places[0])) is not None:
        line = worked.line
        yield estimate(line.at(tidy(line.length - x))), "other-end"
        if (piece := line.piece_at(x)) and not line.is_straight:
            share = estimate(x - piece.start) / estimate(piece.stop - piece.start)
            ends = estimate(piece.at(piece.start)), estimate(piece.at(piece.stop))
            yield ends[0] + share * (ends[1] - ends[0]), "line-as-straight"
    if name.what == "area" and worked.line.is_straight:
        yield 2 * estimate(right), "area-not-halved"
    if name.what == "extreme":
        yield (
            estimate((worked.extremes.least, worked.extremes.greatest)[name.way < 0].size),
            "extremes-exchanged",
        )
        if worked.question.problem.loads:
            alone = worked.without_own_loads().extremes
            yield estimate((alone.greatest, alone.least)[name.way < 0].size), "permanent-omitted"
        if worked.effect.is_envelope:
            if worked.effect.kind == "moment" and name.way > 0 and (middle := worked.at_midspan()):
                yield estimate(middle.extremes.greatest.size), "maximum-at-midspan"
        elif not worked.question.problem.loads and len(worked.question.problem.moving) == 1:
            yield from ((total, "train-misplaced") for total in _with_each_axle_at_a_break(worked))


def _with_each_axle_at_a_break(worked: Worked) -> Iterator[float]:
    (train,), line = worked.question.problem.moving, worked.line
    for offsets in map(train.offsets, train.ways if train.axles else ()):
        for first in (at - offset for at in line.breaks if line.at(at) != 0 for offset in offsets):
            pairs = zip(train.axles, offsets, strict=True)
            yield sum(worked.estimate(axle * line.at(tidy(first + offset))) for axle, offset in pairs)
