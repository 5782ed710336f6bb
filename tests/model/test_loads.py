"""A polynomial load against closed forms, and what every kind of load must say."""

import pytest
from sympy import Rational, integrate, symbols, sympify

import handcalc
from handcalc.basics.records import record
from handcalc.model import End
from handcalc.model.loads import MemberLoad

METHODS = ("slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness", "force")
FIXED = {"A": "fixed", "B": "fixed"}
x = symbols("x")


def beam(spans, supports, *loads, **more):
    return {"spans": spans, "supports": supports, "loads": list(loads), **more}


def curve(member, formula, **more):
    return {"member": member, "distributed": formula, **more}


def results(problem, method):
    return handcalc.solve(problem, method, sign="clockwise").to_dict()["results"]


def moments(problem, method):
    return {end: found["value"] for end, found in results(problem, method)["end_moments"].items()}


def held(w, start, stop, length):
    """The clockwise fixed-end moments, as sums of Pab²/L²."""
    arms = (-x * (length - x) ** 2, x**2 * (length - x))
    return [float(integrate(w * arm, (x, start, stop)) / length**2) for arm in arms]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("load", "w", "start", "stop"),
    [
        (curve("AB", "2x^2"), 2 * x**2, 0, 6),
        (curve("BA", "2x^2 kN/m"), 2 * (6 - x) ** 2, 0, 6),
        (curve("AB", "8 - x^3/3", **{"from": 1, "to": 4}), 8 - x**3 / 3, 1, 4),
        (curve("BA", "3 + x²", to=4, direction="up"), -3 - (6 - x) ** 2, 2, 6),
        (curve("BA", "x(6 - x)"), x * (6 - x), 0, 6),
        (curve("BA", "(x - 3)^3"), (3 - x) ** 3, 0, 6),
        (curve("BA", "1 + 2x", **{"from": 1}), 13 - 2 * x, 0, 5),
    ],
)
def test_a_fixed_beam(method, load, w, start, stop):
    found = results(beam([6], FIXED, load), method)
    ends = [found["end_moments"][end]["value"] for end in ("A-B", "B-A")]
    assert ends == pytest.approx(held(w, start, stop, 6), rel=1e-4)
    lifted = sum(found["reactions"][joint]["y"]["value"] for joint in "AB")
    assert lifted == pytest.approx(float(integrate(w, (x, start, stop))), abs=1e-6)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("formula", "divisors"), [("w*x^2/L^2", (60, 30)), ("4w*x*(L - x)/L^2", (15, 15))])
def test_in_symbols(method, formula, divisors):
    found = results(beam(["L"], FIXED, curve("AB", formula), symbols=["w", "L"]), method)["end_moments"]
    ends = [sympify(found[end]["expression"]) for end in ("A-B", "B-A")]
    assert ends == [sympify(f"-w*L**2/{divisors[0]}"), sympify(f"w*L**2/{divisors[1]}")]


@pytest.mark.parametrize("method", METHODS)
def test_on_an_overhang(method):
    found = moments(beam([6, 3], {"A": "fixed", "B": "roller"}, curve("CB", "2x^2")), method)
    root = float(integrate(2 * x**2 * (3 - x), (x, 0, 3)))
    assert [found["A-B"], found["B-A"]] == pytest.approx([root / 2, root], rel=1e-4)


@pytest.mark.parametrize("method", METHODS)
def test_two_spans_that_mirror_each_other_are_each_fixed_in_the_middle(method):
    problem = beam(
        [6, 6], {"A": "fixed", "B": "roller", "C": "fixed"}, curve("AB", "x^2"), curve("CB", "x^2")
    )
    found = moments(problem, method)
    assert [found["A-B"], found["B-A"]] == pytest.approx(held(x**2, 0, 6, 6), rel=1e-4)


@pytest.mark.parametrize("method", ["slope-deflection", "stiffness", "force"])
def test_along_and_across_a_sloping_member(method):
    rafter = {"joints": {"A": [0, 0], "B": [4, 3]}, "members": ["AB"], "supports": FIXED}
    found = results({**rafter, "loads": [curve("AB", "x^2", per="projection")]}, method)
    assert found["end_moments"]["A-B"]["value"] == pytest.approx(held(x**2 * Rational(16, 25), 0, 5, 5)[0])
    assert sum(found["reactions"][joint]["y"]["value"] for joint in "AB") == pytest.approx(0.8 * 5**3 / 3)


@pytest.mark.parametrize("method", ["reduced-stiffness", "stiffness", "force"])
def test_on_a_grid(method):
    joints = {"A": [0, 0], "B": [3, 0], "C": [3, 2]}
    members = {name: {"EI": "EI", "GJ": "EI"} for name in ("AB", "BC")}
    grid = {"kind": "grid", "joints": joints, "members": members, "supports": {"A": "fixed", "C": "pin"}}
    found = results({**grid, "loads": [curve("AB", "x^2")]}, method)["reactions"]
    # C is pushed back up through bending of AB and BC, and twisting of AB.
    drop = integrate(x**2 * x**2 * (9 - x) / 6, (x, 0, 3))
    flexibility = Rational(3**3 + 2**3, 3) + 2**2 * 3
    assert found["C"]["y"]["value"] == pytest.approx(float(drop / flexibility))


def test_on_a_two_hinged_arch():
    arch = {"joints": {"A": [0, 0], "B": [10, 0]}, "members": {"AB": {"EI": "EI", "rise": 2}}}
    loaded = {**arch, "supports": {"A": "pin", "B": "pin"}, "loads": [curve("AB", "x^2", per="projection")]}
    free, height = (1000 * x - x**4) / 12, 8 * x * (10 - x) / 100
    thrust = integrate(free * height, (x, 0, 10)) / integrate(height**2, (x, 0, 10))
    assert results(loaded, "force")["reactions"]["A"]["x"]["value"] == pytest.approx(float(thrust))


def test_the_checker_marks_it_and_finds_it_measured_from_the_wrong_end():
    problem = beam([6, 4], {"A": "fixed", "B": "roller", "C": "fixed"}, curve("AB", "2x^2"))

    def script(near, far):
        return {"M_AB": near - 0.2 * far, "M_BA": 0.6 * far, "M_BC": -0.6 * far, "M_CB": -0.3 * far}

    near, far = held(2 * x**2, 0, 6, 6)
    assert set(handcalc.check(problem, script(near, far)).verdicts.values()) == {"correct"}
    assert "measured from the wrong end" in handcalc.check(problem, script(-far, -near)).to_text()


def test_the_statement_and_the_figure_give_the_formula_and_its_origin():
    solution = handcalc.solve(beam([6], FIXED, curve("BA", "3 + 2x^2")))
    words = " ".join(solution.to_text().split())
    assert "A load of (3 + 2x²) kN/m downward on AB, with x measured from B." in words
    assert "from B</" in solution.to_html().split("<svg")[1].split("</svg>")[0]


@pytest.mark.parametrize(
    ("formula", "more", "cause"),
    [
        ("1/x", {}, "not a polynomial in x"),
        ("sqrt(x)", {}, "not a polynomial in x"),
        ("2^x", {}, "a power must be a plain number"),
        ("x^7", {}, "may go up to 6"),
        ("x^999", {}, "power is too large"),
        ("2x^2 kN", {}, "is a force per length"),
        ("2x^2 lb/ft", {}, "not clear that x is in m"),
        ("2x^2", {"symbols": ["x"]}, "x is also a symbol"),
    ],
)
def test_refusals(formula, more, cause):
    with pytest.raises(handcalc.HandcalcError, match=cause):
        handcalc.load(beam([6], FIXED, curve("AB", formula), **more))


def test_a_kind_that_leaves_a_piece_out_cannot_be_built():
    @record
    class Unfinished(MemberLoad):
        noun = "load"

    with pytest.raises(TypeError, match="terms"):
        Unfinished(End("A", "B"))
