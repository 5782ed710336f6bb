"""A load as arrows and words. It goes by the load's terms, so a new kind needs nothing here."""

from collections.abc import Iterator, Sequence
from typing import Any

from handcalc.algebra import Expr
from handcalc.figures.parts.distributed import of_one_sign, outline_of
from handcalc.figures.parts.label_text import magnitude, small_length
from handcalc.model import End, Member, Problem
from handcalc.model.hanging import Shape
from handcalc.model.loads import Load
from handcalc.model.loads.terms import Profile, Terms
from handcalc.render.text.plain import plain_of, plain_words
from handcalc.trace.numbers import Numbers

Mark = dict[str, Any]

_CURVE_STEPS = 16


def point_on(problem: Problem, member: Member, along: float) -> list[float]:
    """`along` is measured on an arch's chord."""
    (x, y), (far_x, far_y) = (problem.position(joint).estimate(problem.samples) for joint in member.key)
    share = along / problem.estimate(member.length)
    if problem.hanging_cable:
        return [x + along, y + Shape(problem, problem.hanging_cable).height(along)]
    rise = 0 if member.rise is None else problem.estimate(member.rise)
    point = member.point(complex(far_x - x, far_y - y), rise, share)
    return [x + point.real, y + point.imag]


def stations(member: Member, start: float, stop: float) -> list[float]:
    """Enough of them to follow the member's curve."""
    steps = 1 if member.rise is None else _CURVE_STEPS
    return [start + (stop - start) * step / steps for step in range(steps + 1)]


def marks_of(load: Load, problem: Problem, heaviest: float) -> Iterator[Mark]:
    terms = load.terms
    member = problem.member(load.site) if isinstance(load.site, End) else None

    def placed(along: float) -> Mark:
        if member is None:
            return {"at": list(problem.position(str(load.site)).estimate(problem.samples))}
        return {"at": point_on(problem, member, along), "member": problem.label(member.key), "along": along}

    # A grid is drawn in plan, where no arrow can point the way that its loads act.
    if terms.is_imposed or problem.is_grid:
        places = [problem.estimate(at) for at in terms.positions]
        whole = problem.estimate(member.length) if member else 0
        yield {"shape": "note", **placed(sum(places) / len(places) if places else whole / 2)}
        return
    for force in terms.forces:
        direction = _way(problem, terms, problem.estimate(force.size))
        yield {"shape": "force", **placed(problem.estimate(force.at)), "direction": direction}
    for couple in terms.couples:
        clockwise = problem.estimate(couple.size) < 0
        yield {"shape": "couple", **placed(problem.estimate(couple.at)), "clockwise": clockwise}
    for part in (part for profile in terms.profiles for part in of_one_sign(outline_of(problem, profile))):
        assert member is not None
        if len(part) == 2:
            (start, first), (stop, last) = part
            places = stations(member, start, stop)
            part = [(at, first + (last - first) * n / (len(places) - 1)) for n, at in enumerate(places)]
        yield {
            "shape": "spread",
            "member": problem.label(member.key),
            "points": [[*point_on(problem, member, at), abs(size) / (heaviest or 1)] for at, size in part],
            "direction": _way(problem, terms, sum(size for _, size in part)),
        }


def _way(problem: Problem, terms: Terms, size: float) -> list[float]:
    return [(-part if size < 0 else part) + 0.0 for part in terms.direction.estimate(problem.samples)]


def label_of(parts: Sequence[Load], problem: Problem, numbers: Numbers) -> str:
    """Empty if its parts have no one label, as where a load that varies is shared among members."""
    labels = {", ".join(_words(part.terms, problem, numbers)) for part in parts}
    return labels.pop() if len(labels) == 1 else ""


def _words(terms: Terms, problem: Problem, numbers: Numbers) -> Iterator[str]:
    units = problem.units

    def amount(size: Expr, unit: str) -> str:
        return plain_words(magnitude(problem, numbers, size, unit))

    def unseen_way(size: Expr) -> str:
        x, y = _way(problem, terms, problem.estimate(size))
        return "" if x and y else " down" if y < 0 else " up" if y else " left" if x < 0 else " right"

    def pushing(words: str, size: Expr) -> str:
        return words + unseen_way(size) if problem.is_grid else words

    for force in terms.forces:
        yield pushing(amount(force.size, units.force), force.size)
    for couple in terms.couples:
        yield amount(couple.size, units.moment)
    for profile in terms.profiles:
        middle = profile.at((profile.start + profile.stop) / 2)
        yield pushing(_intensity(profile, problem, numbers), middle)
    for shift in terms.shifts:
        yield f"moves {plain_words(small_length(problem, numbers, shift))}{unseen_way(shift)}"
    for angle in terms.rotations:
        yield f"turns {amount(angle, 'rad')} {'' if problem.estimate(angle) < 0 else 'anti'}clockwise"
    for excess in terms.excesses:
        fault = "short" if problem.estimate(excess) < 0 else "long"
        yield f"{plain_words(small_length(problem, numbers, excess))} too {fault}"
    for heat in terms.warmings:
        top, bottom = (_warming(change, problem, numbers) for change in (heat.top, heat.bottom))
        if top == bottom:
            yield f"temp. {top}"
        else:
            # Which face is the top depends on the way that the member is named.
            yield f"temp. {top} and {bottom}"


def _warming(change: Expr, problem: Problem, numbers: Numbers) -> str:
    sign = "+" if problem.estimate(change) > 0 else ""
    return f"{sign}{plain_of(numbers.datum(change))}{'' if change.free_symbols else '°'}"


def _intensity(profile: Profile, problem: Problem, numbers: Numbers) -> str:
    if not profile.is_straight:
        return ""
    ends = dict.fromkeys(profile.at(end) for end in (profile.start, profile.stop))
    sign = -1 if all(problem.estimate(size) <= 0 for size in ends) else 1
    sizes = " to ".join(plain_of(numbers.datum(sign * size)) for size in ends)
    return sizes if any(size.free_symbols for size in ends) else f"{sizes} {problem.units.intensity}"
