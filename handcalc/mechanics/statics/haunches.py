"""How a haunched member bends. Its curvature is no polynomial, so its movements are found place by place."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from math import hypot

from handcalc.algebra import Expr, Rational, S, tidy
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.statics.curves import Piece, cut_at_haunches, net, trimmed, value_at
from handcalc.mechanics.statics.elastic import added, times
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem, Vector
from handcalc.model.members.haunched import depth_at

_STEPS = 40
_WINDOWS = (Rational(1, _STEPS), Rational(1, 1000), Rational(1, 10**5))
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 4 / 9), (0.5 + 0.15**0.5, 5 / 18))


def movement_at(
    problem: Problem, member: Member, moments: Sequence[Piece], near: Vector, far: Vector, at: Expr
) -> dict[str, Expr]:
    """x, y and the anticlockwise rotation, from the sagging moments and the movements of the two ends."""
    length, along = member.length, problem.along(member.key)
    assert member.flexural_rigidity is not None
    bending = handedness(problem, member) / member.flexural_rigidity
    curvatures = [(Piece(p.start, p.stop, times([bending], p.coefficients)), 3) for p in moments]
    curvatures.append((Piece(S.Zero, length, (-free_curvature(problem, member),)), 1))

    def summed(weight: Sequence[Expr], stop: Expr) -> list[Expr]:
        found = []
        for piece, power in curvatures:
            if problem.estimate(piece.start) < problem.estimate(stop):
                reach = min(piece.stop, stop, key=problem.estimate)
                whole = Piece(piece.start, reach, times(weight, piece.coefficients))
                for part, haunch in cut_at_haunches(problem, member, whole):
                    found.append(part.area_over(haunch, length, power))
        return found

    bowed = [-area / length for area in summed([length, -S.One], length)]
    offset = net(problem, [*summed([at, -S.One], at), *(turn * at for turn in bowed)])
    shift = near + (far - near) * (at / length) + along.turned_left() * offset
    rotation = net(problem, [along.cross(far - near) / length, *summed([S.One], at), *bowed])
    return {"x": tidy(shift.x), "y": tidy(shift.y), "rotation": rotation}


def sampled_shape(
    problem: Problem, member: Member, moments: Sequence[Piece], near: Vector, far: Vector
) -> list[tuple[float, float, float]]:
    """Distances along the member, each with its movements in x and y, for a drawing."""
    estimate, length = problem.estimate, problem.estimate(member.length)
    bending = handedness(problem, member) / estimate(member.flexural_rigidity)
    curves = [(estimate(piece.stop), piece.sampled(problem)) for piece in moments]

    def moment(x: float) -> float:
        return bending * value_at(next((counts for stop, counts in curves if stop >= x), []), x)

    places = [length * step / _STEPS for step in range(_STEPS + 1)]
    offsets = sampled_offsets(member, moment, -estimate(free_curvature(problem, member)), places)
    first, last, along = (
        complex(*v.estimate(problem.samples)) for v in (near, far, problem.along(member.key))
    )
    gap = last - first - 1j * along * offsets[-1]
    shifts = (first + gap * x / length + 1j * along * v for x, v in zip(places, offsets, strict=True))
    return [(x, shift.real, shift.imag) for x, shift in zip(places, shifts, strict=True)]


def near_largest(
    problem: Problem, member: Member, moments: Sequence[Piece], near: Vector, far: Vector
) -> list[dict[str, Piece]]:
    """x and y wherever the member may move most: at each end, and as cubics that close in on a peak."""
    length, along = member.length, problem.along(member.key)
    found = [
        {part: Piece(at, at, trimmed([getattr(shift, part)])) for part in "xy"}
        for at, shift in ((S.Zero, near), (length, far))
    ]
    shape = sampled_shape(problem, member, moments, near, far)
    across = along.turned_left()
    peak = max(shape[1:-1], key=lambda point: hypot(*point[1:]))[0]
    for reach in _WINDOWS:
        share = Rational(f"{peak / problem.estimate(length):.9f}")
        start, stop = (tidy(length * at) for at in (max(share - reach, S.Zero), min(share + reach, S.One)))
        ends = [movement_at(problem, member, moments, near, far, at) for at in (start, stop)]
        first, last = ((Vector(each["x"], each["y"]).dot(across), each["rotation"]) for each in ends)
        cubic = _hermite(start, stop, first, last)
        if not (level := cubic.slope().zeros(problem)):
            return found
        peak = level[0].at
    slid = along * (near + (far - near) * share).dot(along)
    counts = {p: added([getattr(slid, p)], times([getattr(across, p)], cubic.coefficients)) for p in "xy"}
    return [*found, {part: Piece(start, stop, own) for part, own in counts.items()}]


def _hermite(start: Expr, stop: Expr, first: tuple[Expr, Expr], last: tuple[Expr, Expr]) -> Piece:
    """The cubic with these values and slopes at its two ends."""
    run = stop - start
    chord = (last[0] - first[0]) / run
    rising = (*first, (3 * chord - 2 * first[1] - last[1]) / run, (first[1] + last[1] - 2 * chord) / run**2)
    counts: tuple[Expr, ...] = ()
    for count in reversed(rising):
        counts = added(times(counts, [-start, S.One]), [count])
    return Piece(start, stop, counts)


def sampled_integral(
    member: Member, length: float, top: Callable[[float], float], power: int, start: float, stop: float
) -> float:
    """Of top/depth^power in floats, by Gauss's rule in short steps that break at each toe."""
    toes = (float(haunch.toe) * length for haunch in member.haunches)
    steps = 1 + int(80 * (stop - start) / length)
    places = {start + (stop - start) * n / steps for n in range(steps + 1)}
    return sum(
        weight * (high - low) * top(x) / depth_at(member, x / length) ** power
        for low, high in pairwise(sorted(places | {toe for toe in toes if start < toe < stop}))
        for share, weight in _GAUSS
        for x in [low + share * (high - low)]
    )


def sampled_offsets(
    member: Member, moment: Callable[[float], float], warming: float, places: list[float]
) -> list[float]:
    """From the tangent at the start. `moment` is over the plain EI, and the last place is the far end."""
    length, steps = places[-1], list(pairwise([0.0, *places]))

    def curvature(x: float) -> float:
        return moment(x) + warming * depth_at(member, x / length) ** 2

    areas = accumulate(sampled_integral(member, length, curvature, 3, *step) for step in steps)
    firsts = accumulate(sampled_integral(member, length, lambda x: x * curvature(x), 3, *s) for s in steps)
    return [x * area - first for x, area, first in zip(places, areas, firsts, strict=True)]
