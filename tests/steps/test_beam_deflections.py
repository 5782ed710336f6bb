"""Macaulay's method, moment-area and the conjugate beam, against closed forms and the stiffness method."""

import random
from dataclasses import replace

import pytest
from sympy import Rational, sqrt, symbols, sympify

import handcalc
from handcalc.render.html.mathml import mathml_of
from handcalc.render.json.python import python_of
from handcalc.render.latex.maths import latex_of
from handcalc.render.text.plain import plain_of
from handcalc.trace.blocks import Figure
from handcalc.trace.drawing import Label
from handcalc.trace.formula import Angled
from handcalc.trace.symbols import named
from tests.support.generated import beam
from tests.support.lines import false_lines

WAYS = ("macaulay", "moment-area", "conjugate-beam")
every_way = pytest.mark.parametrize("by", WAYS)
w, P, L, a, k, EI = symbols("w P L a k EI", positive=True)


def worked(spec, by, *places, sign="anticlockwise"):
    """The solution, once each line of its deflections has been keyed in, and that step as JSON."""
    solution = handcalc.solve(spec, method="stiffness", sign=sign, deflection=list(places), by=by)
    steps = [step for step in solution.to_dict()["steps"] if step["kind"] == "deflection"]
    assert not false_lines({"steps": steps}, {EI: 7, **handcalc.load(spec).samples})
    return solution, steps[-1]


def span(supports, *loads, names=("w", "P", "L"), member="AB"):
    return {
        "symbols": list(names),
        "joints": {"A": 0, "B": "L"},
        "members": {member: "EI"},
        "supports": supports,
        "loads": list(loads),
    }


SIMPLE = {"A": "pin", "B": "roller"}
UDL = {"member": "AB", "udl": "w"}
CLOSED_FORMS = [
    (span(SIMPLE, UDL), "max-deflection", {"at": L / 2, "y": -5 * w * L**4 / (384 * EI), "rotation": 0}),
    (span(SIMPLE, UDL, member="BA"), "B", {"y": 0, "rotation": w * L**3 / (24 * EI)}),
    (span({"B": "fixed"}, UDL), "A", {"y": -w * L**4 / (8 * EI), "rotation": w * L**3 / (6 * EI)}),
    (span({"A": "fixed", "B": "fixed"}, UDL), "AB@mid", {"y": -w * L**4 / (384 * EI)}),
    (span({"A": "guided", "B": "roller"}, UDL), "A", {"y": -5 * w * L**4 / (24 * EI), "rotation": 0}),
    (
        span(SIMPLE, {"joint": "B", "moment": "P*L", "direction": "ccw"}),
        "max-deflection",
        {"at": L / sqrt(3), "y": -P * L**3 / (9 * sqrt(3) * EI)},
    ),
    (
        span(SIMPLE, {"member": "AB", "point": "P", "at": "a"}, names=("P", "L", "a")),
        "AB@a",
        {"y": -P * a**2 * (L - a) ** 2 / (3 * EI * L)},
    ),
    (
        span({"A": "pin", "B": {"ky": "k"}}, UDL, names=("w", "L", "k")),
        "AB@mid",
        {"y": -5 * w * L**4 / (384 * EI) - w * L / (4 * k)},
    ),
]


@every_way
@pytest.mark.parametrize(("spec", "place", "expected"), CLOSED_FORMS)
def test_closed_forms(by, spec, place, expected):
    solution, _ = worked(spec, by, place)
    found = solution.to_dict()["results"]["sections"][place]
    names = {str(name): name for name in (w, P, L, a, k, EI)}
    for part, size in expected.items():
        assert (sympify(found[part]["expression"], names) - size).simplify() == 0, part


@every_way
def test_a_root_with_no_closed_form_is_a_decimal(by):
    _, step = worked(span(SIMPLE, {"member": "AB", "linear": [0, "w"]}), by, "max-deflection")
    lines = [block.get("text", "") for block in step["blocks"]]
    assert "x = 0.5193L" in lines
    assert any("−0.006522wL⁴/EI" in line for line in lines)


OVERHANG = {
    "joints": {"A": 0, "B": 6, "C": 8},
    "members": {"AB": "2EI", "BC": "EI"},
    "supports": SIMPLE,
    "loads": [{"member": "AB", "udl": 12, "from": 0, "to": 4}, {"joint": "C", "point": 20}],
}


@every_way
def test_a_tip_is_compared_with_the_peak_in_the_span(by):
    solution, step = worked(OVERHANG, by, "max-deflection")
    assert solution.quantities["v_C"] == Rational(-176, 3) / EI
    assert float(solution.quantities["v_AB"] * EI) == pytest.approx(-33.51, abs=0.005)
    assert "v_C is the greatest deflection: it is larger in size than v_AB." in str(step)


def test_the_steps_of_a_simple_span():
    spec = {"spans": [8], "supports": SIMPLE, "loads": [{"member": "AB", "point": 70, "at": 3}]}
    found = {by: worked(spec, by, "3")[0].quantities for by in WAYS}
    slope = Rational(-70 * 5 * (8**2 - 5**2), 6 * 8)
    assert (found["macaulay"]["C_1"], found["macaulay"]["C_2"]) == (slope, 0)
    assert found["moment-area"]["t_B_A"] == -8 * slope / EI
    assert found["conjugate-beam"]["Vc_A"] == slope / EI
    assert (found["conjugate-beam"]["A_1"], found["conjugate-beam"]["A_2"]) == (1400 / EI, -875 / EI)


@every_way
def test_only_the_span_that_is_needed_is_worked(by):
    supports = {"A": "pin"} | dict.fromkeys("BCDE", "roller")
    spec = {"spans": [4, 5, 6, 4], "supports": supports, "loads": [{"member": "CD", "udl": 10}]}
    _, step = worked(spec, by, "CD@mid")
    assert [block["text"] for block in step["blocks"] if block["type"] == "heading"] == ["From C to D"]


def varied(seed):
    spec = beam(seed, exotic=True)
    stretchy = {name: {"EI": 2000, "EA": 5000} for name, kind in spec["members"].items() if kind in SHEARING}
    return spec | {"members": spec["members"] | stretchy}


SHEARING = [{"EI": 2000, "GA": 3000}]


@pytest.mark.parametrize("seed", [3, 5, 9, 11, 14, 19, 21, 26])
def test_every_joint_moves_as_the_stiffness_method_finds(seed):
    spec, sign = varied(seed), random.Random(seed).choice(["clockwise", "anticlockwise"])
    for by in WAYS:
        solution, step = worked(spec, by, *spec["joints"], sign=sign)
        sections = solution.to_dict()["results"]["sections"]
        hinged = {end[0] for end in spec["hinges"]}
        for joint, moved in solution.displacements.items():
            for part in moved.keys() - ({"rotation"} if joint in hinged else set()):
                assert sections[joint][part]["expression"] == str(moved[part]), (by, joint, part)
        for block in (block for block in step["blocks"] if block.get("note", "").endswith("ward")):
            assert ("= −" in block["text"].rpartition("/EI")[2]) == (block["note"] == "downward")


@pytest.mark.parametrize("seed", range(3))
def test_a_place_in_a_span_moves_as_a_joint_put_there(seed):
    rng = random.Random(seed)
    at, load, stiff = rng.choice([5, 6, 8]), rng.randint(5, 20), rng.choice([1000, 3000])
    supports = {"A": rng.choice(["fixed", "pin"]), "B": "roller", "C": rng.choice(["roller", {"ky": 400}])}
    common = {"supports": supports}
    ends = [{"joint": "B", "settlement": 0.02}, {"member": "AB", "linear": [load, 3]}]
    whole = common | {
        "joints": {"A": 0, "B": 4, "C": 9},
        "members": {"AB": 2000, "CB": stiff},
        "loads": [*ends, {"member": "CB", "udl": load}],
    }
    split = common | {
        "joints": {"A": 0, "B": 4, "X": at, "C": 9},
        "members": {"AB": 2000, "BX": stiff, "XC": stiff},
        "loads": [*ends, {"member": "BX", "udl": load}, {"member": "XC", "udl": load}],
    }
    expected = handcalc.solve(split, sign="anticlockwise").displacements["X"]
    for by in WAYS:
        found = worked(whole, by, str(at))[0].to_dict()["results"]["sections"][str(at)]
        assert {part: found[part]["expression"] for part in expected} == {
            p: str(v) for p, v in expected.items()
        }


@every_way
def test_both_rotations_at_a_hinge(by):
    spec = {
        "spans": [4, 2, 6],
        "given": {"EI": 10000},
        "supports": {"A": "fixed", "C": "roller", "D": "roller"},
        "hinges": ["B"],
        "loads": [{"member": "AB", "udl": 12}, {"member": "BC", "point": 20, "at": 0}],
    }
    found = worked(spec, by, "B", sign="clockwise")[0].to_dict()["results"]["sections"]["B"]
    assert found["before"]["rotation"]["value"] == pytest.approx(0.00853333)
    assert found["rotation"]["value"] == pytest.approx(-0.0152)


@every_way
def test_shear_deformation_is_refused_with_the_way_that_takes_it(by):
    spec = OVERHANG | {"members": {"AB": SHEARING[0], "BC": 1000}}
    with pytest.raises(handcalc.HandcalcError, match="unit-load"):
        worked(spec, by, "C")


def test_the_figures_name_what_the_lines_use():
    def labels(by):
        step = next(s for s in worked(OVERHANG, by, "C")[0]._trace.steps if s.kind == "deflection")
        drawings = (each for block in step.blocks if isinstance(block, Figure) for each in block.drawings)
        shapes = (shape for each in drawings for shape in each.shapes if isinstance(shape, Label))
        return {"".join(run if isinstance(run, str) else plain_of(run) for run in s.text) for s in shapes}

    parts = {"1", "2", "3", "4", "76/EI", "−108/EI", "12/EI", "−40/EI"}
    assert labels("moment-area") >= parts | {"t_{A/B}", "t_{C/B}"}
    assert labels("conjugate-beam") >= parts


def test_the_bracket_in_every_format():
    term = Angled(named("x") - 3) ** 2
    assert plain_of(term) == "⟨x − 3⟩²"
    assert latex_of(term) == r"\langle x - 3\rangle ^{2}"
    assert mathml_of(term).startswith('<msup><mrow><mo form="prefix" stretchy="false">⟨</mo>')
    assert python_of(replace(term, exponent=0)) == "SingularityFunction(x - 3, 0, 0)"
