"""Circular arches and curved bars, against closed forms and a polygon of many straight elements."""

import cmath
import math
import random
import re

import numpy
import pytest
from sympy import Rational, Symbol, pi, simplify

import handcalc
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.circular.balance import Primary
from handcalc.mechanics.circular.chain import Chain
from handcalc.reading.problem import read_problem
from handcalc.sheet import Notation, Options, Sheet
from handcalc.steps.circular.writing import Writer
from tests.support import examples
from tests.support.lines import GAUSS
from tests.support.page_reader import Page, calculated

W, w, R, EI = (Symbol(name, positive=True) for name in ("W", "w", "R", "EI"))
PINS = {"A": "pin", "B": "pin"}


def semicircle(loads, supports=PINS, **keys):
    member = {"EI": "EI", "rise": "R", "shape": "circular"} | keys
    joints = {"A": [0, 0], "B": ["2R", 0]}
    return {
        "symbols": ["W", "w", "R"],
        "joints": joints,
        "members": {"AB": member},
        "supports": supports,
        "loads": loads,
    }


CROWN = [{"member": "AB", "point": "W", "at": "R"}]


@pytest.mark.parametrize(
    ("problem", "thrust"),
    [
        (semicircle(CROWN), W / pi),
        (semicircle(CROWN, hinge="crown"), W / 2),
        (semicircle(CROWN, {"A": "fixed", "B": "fixed"}), W * (4 - pi) / (pi**2 - 8)),
        (semicircle([{"member": "AB", "udl": "w", "per": "projection"}]), 4 * w * R / (3 * pi)),
        (semicircle([{"member": "AB", "self-weight": "w"}]), w * R / 2),
    ],
)
def test_thrusts_are_the_textbooks(problem, thrust):
    assert simplify(handcalc.solve(problem, "auto").reactions["A"]["x"] - thrust) == 0


def test_a_quarter_circle_deflects_as_the_textbook_has_it():
    problem = {
        "symbols": ["W", "R"],
        "joints": {"A": [0, 0], "B": ["R", "R"]},
        "members": {"AB": {"EI": "EI", "rise": "R*(1 - sqrt(2)/2)", "shape": "circular"}},
        "supports": {"A": "fixed"},
        "loads": [{"joint": "B", "force": "W"}],
    }
    tip = handcalc.solve(problem, "auto", deflection="B").sections["B"]
    assert tip["y"] == -pi * W * R**3 / (4 * EI)
    assert tip["x"] == W * R**3 / (2 * EI)


def test_forces_at_a_section_are_resolved_on_the_tangent():
    section = handcalc.solve(semicircle(CROWN, hinge="crown"), "auto", at="R/2").sections["R/2"]
    root = Rational(3) ** Rational(1, 2)
    assert simplify(section["moment"] - W * R * (1 - root) / 4) == 0
    assert simplify(section["shear"] - W * (root - 1) / 4) == 0
    assert simplify(section["axial"] + W * (root + 1) / 4) == 0


@pytest.mark.parametrize(
    ("problem", "said"),
    [
        (semicircle(CROWN, rise="1.5R"), "more than a semicircle"),
        (semicircle([{"member": "AB", "udl": "w"}]), "two ways"),
        (semicircle(CROWN, {"A": "pin", "B": "roller"}, hinge="crown"), "mechanism"),
    ],
)
def test_what_cannot_be_worked_is_refused(problem, said):
    with pytest.raises(HandcalcError, match=said):
        handcalc.solve(problem, "auto")


def _polygon(chord, rise, shares):
    """Points on the arc, and the index of that which is plumb with each share of the chord."""
    radius = abs(chord) ** 2 / (8 * rise) + rise / 2
    centre = chord / 2 + 1j * chord / abs(chord) * (rise - radius)
    xs = [chord.real * share for share in shares]
    inner = [complex(x, centre.imag + math.sqrt(radius**2 - (x - centre.real) ** 2)) for x in xs]
    points, marks = [0j], []
    for stop in (*inner, chord):
        start = points[-1] - centre
        sweep = cmath.phase((stop - centre) / start)
        points += [centre + start * cmath.rect(1, sweep * step / 25) for step in range(1, 26)]
        marks.append(len(points) - 1)
    return points, marks


def _element(step, strain):
    length, c, s = abs(step), step.real / abs(step), step.imag / abs(step)
    across = numpy.array([-s, c, 0, s, -c, 0]) / length
    strains = numpy.array([[-c, -s, 0, c, s, 0], across + numpy.eye(6)[2], across + numpy.eye(6)[5]])
    law = numpy.array([[1e6, 0, 0], [0, 4, 2], [0, 2, 4]]) * 5000 / length
    return strains.T @ law @ strains, strains[0] * law[0, 0] * strain * length


@pytest.mark.parametrize("seed", range(8))
def test_random_arches_agree_with_a_polygon(seed):
    draw = random.Random(seed)
    chord = draw.choice([10 + 0j, 12 + 5j, 12 - 3.5j])
    rise, shares = draw.choice([1.5, 2, 3]), [draw.choice([0.2, 0.3]), 0.5, draw.choice([0.6, 0.75])]
    kinds = [("pin", "pin"), ("fixed", "fixed"), ("fixed", "pin"), ("pin", "roller")][seed % 4]
    is_hinged, is_tied, per = seed > 3, "roller" in kinds, draw.choice(["projection", "length"])
    first, _, last = (round(abs(chord) * share, 6) for share in shares)
    member = {"EI": 5000, "rise": rise, "shape": "circular"}
    member |= ({"hinge": "midspan"} if is_hinged else {}) | ({"tie": 2000} if is_tied else {})
    problem = {
        "joints": {"A": [0, 0], "B": [chord.real, chord.imag]},
        "members": {"AB": member},
        "supports": dict(zip("AB", kinds, strict=True)),
        "loads": [
            {"member": "AB", "point": 50, "at": first, "direction": [3, -4]},
            {"member": "AB", "moment": 30, "at": last, "direction": "anticlockwise"},
            {"member": "AB", "udl": 6, "from": first, "per": per},
            {"member": "AB", "temperature": 40, "alpha": 1e-4},
            {"joint": "A", "settlement": 0.02, "direction": "left"},
        ],
    }
    solution = handcalc.solve(problem, "auto", sign="anticlockwise", deflection=f"AB@{last}")

    points, marks = _polygon(chord, rise, shares)
    size = 3 * len(points) + 1
    stiffness, loads, tip = numpy.zeros((size, size)), numpy.zeros(size), size - 4
    for index in range(len(points) - 1):
        step, own = points[index + 1] - points[index], list(range(3 * index, 3 * index + 6))
        if is_hinged and index == marks[1]:
            own[2] = size - 1
        matrix, heat = _element(step, 40e-4)
        stiffness[numpy.ix_(own, own)] += matrix
        loads[own] += heat
        if index >= marks[0]:
            loads[[own[1], own[4]]] -= 3 * (step.real if per == "projection" else abs(step))
    loads[3 * marks[0] : 3 * marks[0] + 2] += (30, -40)
    loads[3 * marks[2] + 2] += 30
    if is_tied:
        own, way = [0, 1, tip, tip + 1], numpy.array([-chord.real, -chord.imag, chord.real, chord.imag])
        stiffness[numpy.ix_(own, own)] += numpy.outer(way, way) * 2000 / abs(chord) ** 3
    parts = {"pin": [0, 1], "fixed": [0, 1, 2], "roller": [1]}
    held = [*parts[kinds[0]], *(tip + part for part in parts[kinds[1]]), *[size - 1] * (not is_hinged)]
    free, moved = [index for index in range(size) if index not in held], numpy.zeros(size)
    moved[0] = -0.02
    moved[free] = numpy.linalg.solve(stiffness[numpy.ix_(free, free)], (loads - stiffness @ moved)[free])

    ours = [float(solution.reactions["A"][part]) for part in ("x", "y", "moment")]
    assert ours == pytest.approx((stiffness @ moved - loads)[:3], abs=0.1)
    ours = [float(solution.sections[f"AB@{last}"][part]) for part in ("x", "y", "rotation")]
    assert ours == pytest.approx(moved[3 * marks[2] : 3 * marks[2] + 3], rel=3e-3, abs=5e-5)
    assert float(solution.displacements["B"]["rotation"]) == pytest.approx(moved[tip + 2], rel=3e-3, abs=5e-5)


def test_a_wrong_thrust_is_followed_through_to_the_greatest_moment():
    marked = handcalc.check(examples.problem("circular-arch"), {"H_A": 20, "H_B": -20, "M_AB_max": 76.08})
    assert marked.to_text().count("follows through") == 2


@pytest.mark.parametrize(
    "supports", [PINS, {"A": "fixed"}, {"B": "fixed"}, {"A": "fixed", "B": "fixed"}], ids=str
)
@pytest.mark.parametrize(("per", "rise"), [("projection", 3), ("length", 3), ("projection", -3)])
def test_a_moment_in_x_and_y_is_the_moment_in_the_angle(supports, per, rise):
    loads = [
        {"member": "AB", "udl": 7, "per": per, "from": 2, "to": 7},
        {"member": "AB", "point": 20, "at": 3, "direction": "right"},
        {"member": "AB", "moment": 15, "at": 8, "direction": "clockwise"},
    ]
    problem = read_problem(semicircle(loads, supports, rise=rise) | {"joints": {"A": [1, 2], "B": [11, 2]}})
    chain = Chain(problem)
    primary, writer = Primary(chain), Writer(Sheet(Notation(problem, Options().style)), chain)
    loading, written = primary.whole(primary.case(chain.loads)), 0
    for stretch in chain.stretches():
        if (formula := writer.moment_of_forces(loading, stretch)) is not None:
            x, y = (stretch.stop.point - chain.legs[0].start.point).estimate({})
            moment = float(chain.moment(loading, stretch).at(stretch.stop.angle))
            assert calculated(formula, {"x": x, "y": y}) == pytest.approx(moment, abs=0.3)
            written += 1
    assert written == (5 if per == "projection" else 3)


def segment(**keys):
    return {
        "joints": {"A": [0, 0], "B": [20, 0]},
        "members": {"AB": {"EI": "EI", "shape": "circular"} | keys},
        "supports": PINS,
        "loads": [{"member": "AB", "point": 80, "at": 5}],
    }


@pytest.mark.parametrize("rise", [2, 4, 5])
def test_each_integral_can_be_keyed_in_from_its_row(rise):
    page = Page(handcalc.solve(segment(rise=rise, hinge="crown"), "auto", deflection="C"))
    [table] = (table for table in page.tables if "Multiplied out" in table.head)
    assert len(table.rows) > 3
    for _, limits, integrand, integral in table.rows:
        low, high = (float(each) for each in re.findall(r"-?[\d.]+", limits))
        keyed = 0
        for share, weight in GAUSS:
            t = low + (high - low) * share
            names = {
                f"{f.__name__}(theta){'**2' * (n - 1)}": f(t) ** n
                for f in (math.sin, math.cos)
                for n in (1, 2)
            }
            keyed += (high - low) * weight * calculated(integrand.formulas[0], names)
        assert keyed == pytest.approx(float(integral), rel=0.005)


def test_a_reaction_is_derived_once_and_before_it_is_used():
    said = handcalc.solve(segment(rise=4), "auto").to_text()
    assert said.count("Moments about B") == 1
    assert said.index("Moments about B") < said.index("Under H_A = 1")


def test_the_answer_leaves_out_the_moment_at_a_hinge():
    assert "M_CA" not in handcalc.solve(segment(rise=4, hinge="crown"), "auto").to_text()


@pytest.mark.parametrize("keys", [{}, {"hinge": "crown"}])
@pytest.mark.parametrize(("radius", "rise"), [(14.5, 4), (-14.5, -4), (10, 10), (12, "12 - sqrt(44)")])
def test_a_radius_gives_the_shorter_arc(radius, rise, keys):
    ours, theirs = (
        handcalc.solve(segment(**size, **keys), "auto") for size in ({"radius": radius}, {"rise": rise})
    )
    assert float(ours.reactions["A"]["x"]) == pytest.approx(float(theirs.reactions["A"]["x"]))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"radius": 9}, "less than half"),
        ({"radius": 12, "rise": 4}, "both"),
        ({"radius": 12, "shape": "parabolic"}, "Only a circular"),
    ],
)
def test_a_radius_that_cannot_be_is_refused(keys, said):
    with pytest.raises(HandcalcError, match=said):
        handcalc.solve(segment(**keys), "auto")
