"""Movements by a unit load and by Castigliano's theorem."""

import random
import re

import pytest

import handcalc
from handcalc.algebra import Rational, symbol, tidy
from handcalc.sheet import Notation, Style
from handcalc.trace.blocks import Table
from handcalc.trace.evaluation import evaluate, keyed_in
from handcalc.trace.formula import Bracket, Integral, Symbol
from tests.support import curved_and_crossed, generated, stretching
from tests.support.examples import problem
from tests.support.lines import calculate, false_lines
from tests.support.pynite_referee import pynite_results, pynite_section

WAYS = ["unit-load", "castigliano"]
P, w, L, h, a, EI, EA, GA, k = map(symbol, ["P", "w", "L", "h", "a", "EI", "EA", "GA", "k"])
SIMPLE = {"symbols": ["P", "w", "L"], "spans": ["L"], "supports": {"A": "pin", "B": "roller"}}
UDL, CENTRAL = [{"member": "AB", "udl": "w"}], [{"member": "AB", "point": "P", "at": "L/2"}]
FIXED = {"A": "fixed", "B": "fixed"}
HINGED = {
    "spans": [4, 2, 6],
    "given": {"EI": 10000},
    "supports": {"A": "fixed", "C": "roller", "D": "roller"},
    "hinges": ["B"],
    "loads": [{"member": "AB", "udl": 12}, {"joint": "B", "point": 20}],
}
CORNER = {
    "symbols": ["P", "a", "h"],
    "joints": {"A": [0, 0], "B": [0, "h"], "C": ["a", "h"]},
    "members": {"AB": {"EI": "EI", "EA": "EA"}, "BC": "EI"},
    "supports": {"A": "fixed"},
    "loads": [{"joint": "C", "point": "P"}],
}
SHEARING = {
    "symbols": ["P", "L", "GA"],
    "joints": {"A": 0, "B": "L"},
    "members": {"BA": {"EI": "EI", "GA": "GA"}},
}
SPRUNG = {"symbols": ["P", "L", "k"], "supports": {"A": "pin", "B": {"ky": "k"}}}
HEATED = [{"member": "AB", "temperature": {"top": -20, "bottom": 20}, "alpha": 1e-5, "depth": 0.4}]
ARCH = {"joints": {"A": [0, 0], "B": [20, 0]}, "members": {"AB": {"EI": 1000, "rise": 4}}}
WARM_ARCH = ARCH | {"loads": [{"member": "AB", "temperature": 30, "alpha": 1e-5}]}

CLOSED_FORMS = [
    (SIMPLE | {"loads": UDL}, "AB@mid", "y", -5 * w * L**4 / (384 * EI)),
    (SIMPLE | {"loads": UDL}, "A", "rotation", w * L**3 / (24 * EI)),
    (SIMPLE | {"loads": CENTRAL}, "BA@0.25L", "y", -11 * P * L**3 / (768 * EI)),
    (SIMPLE | {"loads": UDL, "supports": FIXED}, "AB@mid", "y", -w * L**4 / (384 * EI)),
    (SIMPLE | SPRUNG | {"loads": CENTRAL}, "AB@mid", "y", -P * L**3 / (48 * EI) - P / (4 * k)),
    (
        SHEARING | {"supports": SIMPLE["supports"], "loads": CENTRAL},
        "AB@mid",
        "y",
        -P * L**3 / (48 * EI) - P * L / (4 * GA),
    ),
    (SIMPLE | {"loads": HEATED, "spans": [6]}, "AB@mid", "y", -Rational(1, 1000) * 6**2 / 8),
    (SIMPLE | {"loads": [{"joint": "B", "settlement": 0.02}]}, "AB@0.25L", "y", -Rational(1, 200)),
    (CORNER, "C", "x", P * a * h**2 / (2 * EI)),
    (CORNER, "C", "y", -P * a**2 * (a + 3 * h) / (3 * EI) - P * h / EA),
    (CORNER, "AB@mid", "y", -P * h / (2 * EA)),
    (WARM_ARCH | {"supports": SIMPLE["supports"]}, "AB@mid", "y", Rational(3, 10000) * 4),
]


def movement_steps(solution):
    return [step for step in solution.to_dict()["steps"] if step["kind"] == "deflection"]


@pytest.mark.parametrize("by", WAYS)
@pytest.mark.parametrize("spec, place, part, expected", CLOSED_FORMS)
def test_closed_forms(spec, place, part, expected, by):
    case = handcalc.load(spec)
    solution = handcalc.solve(case, "force", deflection=place, by=by, sign="clockwise")
    assert tidy(solution.sections[place][part] - expected) == 0
    assert false_lines(solution.to_dict(), case.samples) == []


@pytest.mark.parametrize("by", WAYS)
def test_both_rotations_at_a_hinge_are_worked(by):
    solution = handcalc.solve(HINGED, "slope-deflection", deflection="B", by=by, sign="clockwise")
    assert (
        solution.quantities["theta_BA"] == solution.sections["B"]["before"]["rotation"] == Rational(16, 1875)
    )
    assert solution.quantities["theta_BC"] == solution.sections["B"]["rotation"] == Rational(-19, 1250)
    page = solution.to_text()
    assert re.search(r"θ_BA = .*\[clockwise\]", page) and re.search(r"θ_BC = .*\[anticlockwise\]", page)
    assert re.search(r"v_B = .*\[downward\]", page)


@pytest.mark.parametrize("by", WAYS)
def test_what_a_support_holds_is_not_worked(by):
    [step] = movement_steps(handcalc.solve(HINGED, deflection="A", by=by))
    assert not any(block["type"] in ("table", "equation") for block in step["blocks"])


def test_the_reactions_of_a_unit_load_are_worked():
    page = " ".join(
        handcalc.solve(
            {"spans": [5], "supports": SIMPLE["supports"], "loads": [{"member": "AB", "udl": 6}]},
            deflection="2",
        )
        .to_text()
        .split()
    )
    assert "r_B = (1)(2)/5 = 0.4" in page and "r_A = 1 − 0.4 = 0.6" in page


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_the_reactions_with_dummy_loads_are_those_of_real_ones(sign):
    spec = HINGED | {"supports": {"A": "fixed", "D": "roller"}}
    loads = [{"member": "CD", "point": 7, "at": 2}, {"member": "CD", "moment": 3, "at": 2, "direction": sign}]
    real = handcalc.solve(spec | {"loads": spec["loads"] + loads}, sign=sign).reactions
    [step] = movement_steps(handcalc.solve(spec, deflection="CD@2", by="castigliano", sign=sign))
    lines = {line["sides"][0]: line["sides"][1:] for line in step["blocks"] if line.get("general")}
    for name, size in {"R_A": real["A"]["y"], "M_A": real["A"]["moment"], "R_D": real["D"]["y"]}.items():
        for side in lines[name]:
            assert calculate(side, {"Q_v": 7, "Q_theta": 3})[0] == pytest.approx(float(size), rel=2e-3)


@pytest.mark.parametrize("by", WAYS)
def test_a_direction_is_given_only_where_the_symbols_decide_it(by):
    spec = SIMPLE | {"symbols": ["P", "L", "a"], "loads": [{"member": "AB", "point": "P", "at": "a"}]}
    solution = handcalc.solve(spec, deflection="AB@a", by=by)
    assert tidy(solution.sections["AB@a"]["y"] + P * a**2 * (L - a) ** 2 / (3 * EI * L)) == 0
    [step] = movement_steps(solution)
    assert {b["finds"]: b["note"] for b in step["blocks"] if b.get("finds")} == {
        "v_C": "downward",
        "theta_C": "",
    }


def test_the_unit_load_stands_on_the_force_methods_own_primary_structure():
    page = handcalc.solve(HINGED, "force", deflection="B", redundants="M_A").to_text()
    assert "with M_A released" in " ".join(page.split())


def test_a_frame_with_more_redundants_than_the_force_method_takes(monkeypatch):
    monkeypatch.setattr("handcalc.steps.primary.redundants.MOST_REDUNDANTS", 1)
    solution = handcalc.solve(problem("symmetric-portal"), "stiffness", deflection="B")
    assert solution.quantities["theta_B"] == solution.displacements["B"]["rotation"] != 0


def places_in(case, rng):
    member = rng.choice(case.members)
    within = [] if member.bar else [f"{case.label(member.key)}@0.25L"]
    return member, [rng.choice(list(case.joints)), *within]


@pytest.mark.parametrize(
    "make, seed", [(generated.beam, n) for n in range(4)] + [(generated.frame, 1), (stretching.truss, 2)]
)
def test_equals_pynite(make, seed):
    spec = make(seed)
    case, expected = handcalc.load(spec), pynite_results(spec)
    member, (joint, *within) = places_in(case, random.Random(seed))
    asked = {"deflection": [joint, *within], "sign": "anticlockwise"}
    one, other = (handcalc.solve(case, "stiffness", by=by, **asked) for by in WAYS)
    assert one.sections == other.sections
    for part in "xy":
        theirs = expected["displacements", f"{joint} {part}"]
        assert float(one.sections[joint][part]) == pytest.approx(theirs, abs=1e-6)
    for place in within:
        cut = pynite_section(spec, case.label(member.key), 0.25)
        for part in ("x", "y", "rotation"):
            assert float(one.sections[place][part]) == pytest.approx(cut[part], abs=1e-6)
    for solution in (one, other):
        assert false_lines(solution.to_dict(), {}) == []
        assert tables_that_fail(solution, case) == []


@pytest.mark.parametrize(
    "source",
    [
        generated.beam(5, exotic=True),
        stretching.truss(1, exotic=True),
        curved_and_crossed.grid(3),
        "heated-frame",
        "rigid-leg-frame",
        "twin-arches",
    ],
)
def test_equals_the_elastic_curve(source):
    case = problem(source) if isinstance(source, str) else handcalc.load(source)
    _, places = places_in(case, random.Random(1))
    expected = handcalc.solve(case, "force", at=places).sections
    for by in WAYS:
        solution = handcalc.solve(case, "force", deflection=places, by=by)
        for place in places:
            assert all(tidy(solution.sections[place][p] - expected[place][p]) == 0 for p in "xy")
        assert false_lines(solution.to_dict(), case.samples) == []
        assert tables_that_fail(solution, case) == []


def tables_that_fail(solution, case):
    """Each row of a table of bending is integrated again from its printed digits, with no dummy load."""
    steps = (step for step in solution._whole.steps if step.kind == "deflection")
    tables = (b for step in steps for b in step.blocks if isinstance(b, Table) and "Bending" in b.caption[0])
    samples, x, wrong = {**case.samples, **dict.fromkeys(DUMMIES, Rational(0))}, Symbol("x", "x"), []
    for table in tables:
        first = table.head.index(("Limits",)) + 1
        has_rigidity = table.head[first][0].name == "EI"
        count = table.groups[-1].span if table.groups else 1
        for row in (row for row in table.rows if not row.strong):
            (low, _, high), cells = row.cells[first - 1], [cell[0] for cell in row.cells[first:]]
            moment, *rest = cells[has_rigidity:]
            for unit, printed in zip(rest[:count], rest[count:], strict=True):
                area = keyed_in(Integral(Bracket(moment) * Bracket(unit), x, low, high), samples)
                times = case.estimate(
                    evaluate(cells[0] * printed if has_rigidity else printed * reference(case))
                )
                if area != pytest.approx(times, rel=5e-3, abs=5e-3):
                    wrong.append((row, area, times))
    return wrong


MARKS = ("", "_u", "_v", "_theta", "_theta_x", "_theta_y")
DUMMIES = [symbol(letter + mark) for letter in "QF" for mark in MARKS]


def reference(case):
    return Notation(case, Style()).reference
