import math

import pytest
from sympy import Rational, S, sqrt

from handcalc.model import loads
from handcalc.model.structure import End
from handcalc.model.vector import DOWN, LEFT, RIGHT, UP, Vector
from handcalc.reading.problem import read_problem_text

FRAME = """
joints: {A: [0, 0], B: [3, 4], C: [9, 4]}
members: [AB, BC]
supports: {A: fixed, C: {kx: 5, kr: 5}}
"""
AB, BC = End("A", "B"), End("B", "C")


def fifths(x, y):
    return Vector(Rational(x, 5), Rational(y, 5))


def read(entry):
    return read_problem_text(f"{FRAME}loads: [{{{entry}}}]")


@pytest.mark.parametrize(
    ("entry", "load"),
    [
        ("joint: B, point: -7", loads.JointForce("B", -7, DOWN)),
        ("joint: B, point: 7, direction: upwards", loads.JointForce("B", 7, UP)),
        ("joint: B, point: 7, direction: [3, -4]", loads.JointForce("B", 7, fifths(3, -4))),
        ("joint: B, point: 7, direction: 240 deg", loads.JointForce("B", 7, Vector(-S.Half, -sqrt(3) / 2))),
        ("joint: B, point: 7, direction: -180°", loads.JointForce("B", 7, LEFT)),
        *(
            (f"joint: B, moment: 7, direction: {way}", loads.JointCouple("B", -7))
            for way in ("clockwise", "cw")
        ),
        *(
            (f"joint: B, moment: 7, direction: {way}", loads.JointCouple("B", 7))
            for way in ("anticlockwise", "counterclockwise", "counter-clockwise", "ccw")
        ),
        ("joint: A, settlement: 5 mm", loads.Settlement("A", Rational(1, 200), DOWN)),
        ("joint: C, settlement: 1, direction: right", loads.Settlement("C", 1, RIGHT)),
        ("joint: C, rotation: 0.01, direction: cw", loads.SupportRotation("C", Rational(-1, 100))),
        ("member: AB, point: 7, at: 1", loads.PointLoad(AB, 1, 7, DOWN)),
        ("member: BA, point: 7, at: 1", loads.PointLoad(AB, 4, 7, DOWN)),
        ("member: AB, point: 7, at: 5, direction: normal", loads.PointLoad(AB, 5, 7, fifths(4, -3))),
        ("member: BA, point: 7, at: 5, direction: normal", loads.PointLoad(AB, 0, 7, fifths(-4, 3))),
        ("member: AB, udl: 2, per: projection", loads.LinearLoad(AB, DOWN, 0, 5, True, 2, 2)),
        ("member: BC, linear: [2, 8], from: 1, to: 4", loads.LinearLoad(BC, DOWN, 1, 4, False, 2, 8)),
        ("member: CB, linear: [2, 8], from: 1, to: 4", loads.LinearLoad(BC, DOWN, 2, 5, False, 8, 2)),
        ("member: CB, udl: 2, to: 1", loads.LinearLoad(BC, DOWN, 5, 6, False, 2, 2)),
        ("member: CB, moment: 7, at: 2, direction: cw", loads.MemberCouple(BC, 4, -7)),
        ("member: CB, misfit: -2 mm", loads.Misfit(BC, Rational(-1, 500))),
        ("member: BC, temperature: 9 °F, alpha: 2/°F", loads.Temperature(BC, 9, 9, 2, None)),
        (
            "member: BC, temperature: {top: 9, bottom: 1}, alpha: 2, depth: 3",
            loads.Temperature(BC, 9, 1, 2, 3),
        ),
        ("member: CB, temperature: {top: 9, bottom: 1}, α: 2, depth: 3", loads.Temperature(BC, 1, 9, 2, 3)),
    ],
)
def test_load(entry, load):
    problem = read(entry)
    assert problem.loads == (load,)
    assert problem.exact


@pytest.mark.parametrize("degrees", [20, 110, 179.5, 200, -70, 22.5])
def test_an_awkward_angle_is_rounded_to_a_true_unit_vector(degrees):
    problem = read(f"joint: B, point: 1, direction: {degrees} deg")
    direction, angle = problem.loads[0].direction, math.radians(degrees)
    assert not problem.exact
    assert direction.dot(direction) == 1
    assert direction.estimate({}) == pytest.approx((math.cos(angle), math.sin(angle)), abs=1e-14)


def test_mirrored_angles_stay_mirrored():
    right, left = (read(f"joint: B, point: 1, direction: {n} deg").loads[0].direction for n in (20, 160))
    assert left == Vector(-right.x, right.y)
