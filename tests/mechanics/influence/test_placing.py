"""No finely stepped position of a moving load beats the one that is found."""

import random
from itertools import accumulate, pairwise

import pytest

from handcalc.algebra import Rational, S, symbol
from handcalc.mechanics.influence.line import Line, line_through
from handcalc.mechanics.influence.placing import GREATEST, LEAST, worst_placing
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.model.moving import MovingLoad
from handcalc.reading.problem import read_problem_text

BEAM = "supports: {A: pin, B: roller}\n"
PLAIN = read_problem_text(BEAM + "spans: [12]")


def straight(*points):
    return line_through(PLAIN, [(S(x), S(y)) for x, y in points])


def random_line(rng):
    breaks = list(accumulate((rng.randint(1, 5) for _ in range(rng.randint(1, 4))), initial=0))
    degree = rng.choice((1, 1, 2, 3))
    pieces = []
    for start, stop in pairwise(breaks):
        x = symbol("x")
        curve = sum(Rational(rng.randint(-9, 9), 4**n) * (x - start) ** n for n in range(degree + 1)).expand()
        pieces.append(Piece(S(start), S(stop), trimmed([curve.coeff(x, n) for n in range(degree + 1)])))
    return Line(PLAIN, tuple(pieces))


def stepped(line, load):
    """Each of the load's effects, at steps of 1/40, which miss the breaks."""
    pieces = [(float(p.start), float(p.stop), [float(c) for c in p.coefficients]) for p in line.pieces]
    ys = [
        sum(c * x**n for a, b, counts in pieces if a < x < b for n, c in enumerate(counts))
        for x in ((step + 0.5) / 40 for step in range(40 * int(line.length)))
    ]
    if load.length:
        trains = [[(float(load.udl) / 40, step) for step in range(int(40 * load.length))]]
    else:
        gaps = [int(40 * gap) for gap in accumulate(load.spacing, initial=0)]
        ways = (1, -1) if load.reversible else (1,)
        trains = [[(float(p), way * gap) for p, gap in zip(load.axles, gaps, strict=True)] for way in ways]
    for train in trains:
        reach = max(abs(gap) for _, gap in train) + 1
        for at in range(-reach, len(ys) + reach):
            yield sum(size * ys[at + gap] for size, gap in train if 0 <= at + gap < len(ys))


@pytest.mark.parametrize("seed", range(40))
def test_no_stepped_position_is_worse(seed):
    rng = random.Random(seed)
    line, count = random_line(rng), rng.randint(1, 5)
    axles = tuple(S(rng.randint(1, 9)) for _ in range(count))
    # Eighths keep two axles from standing at two breaks at once, which no step could find.
    spacing = tuple(rng.randint(0, 3) + Rational(1, 8) for _ in range(count - 1))
    train = MovingLoad(axles, spacing, reversible=rng.random() < 0.5)
    for load in (train, MovingLoad(udl=S(3), length=Rational(rng.randint(1, 12), 2))):
        sizes = list(stepped(line, load))
        scale = max(map(abs, sizes))
        for sign in (GREATEST, LEAST):
            excess = sign * float(worst_placing(line, load, sign).size) - max(sign * size for size in sizes)
            assert -1e-3 * scale <= excess <= 0.06 * scale


def test_a_short_udl_is_divided_by_the_peak_as_the_span_is():
    found = worst_placing(straight((0, 0), (4, "8/3"), (12, 0)), MovingLoad(udl=S(4), length=S(3)), GREATEST)
    assert (found.covered, found.size) == (((3, 6),), 28)


def test_a_train_stands_on_either_side_of_a_jump():
    line = straight((0, 0), (4, "-1/3"), (4, "2/3"), (12, 0))
    train = MovingLoad((S(30), S(60)), (S(2),))
    assert [worst_placing(line, train, sign).size for sign in (GREATEST, LEAST)] == [50, -25]


def test_axles_may_stand_on_both_tips_at_once():
    found = worst_placing(straight((0, 1), (6, 1)), MovingLoad((S(2), S(3)), (S(6),)), GREATEST)
    assert found.size == 5


def test_a_load_that_could_only_relieve_stays_off():
    found = worst_placing(straight((0, 1), (6, 0)), MovingLoad((S(2),)), LEAST)
    assert found.is_off
    assert found.size == 0


def test_one_axle_on_a_curve_stands_where_it_is_level():
    problem, span = read_problem_text(BEAM + "symbols: [L]\nspans: [L]"), symbol("L")
    line = Line(problem, (Piece(S.Zero, span, (S.Zero, S.One, -1 / span)),))
    found = worst_placing(line, MovingLoad((S(8),)), GREATEST)
    assert (found.load_at, found.size) == (span / 2, 2 * span)
