import math
import re
from itertools import pairwise

import pytest
from sympy import Rational

import handcalc
from handcalc.algebra.values import same, symbol
from tests.support import generated, stretching
from tests.support.curved_and_crossed import arch_reactions, grid, grid_results
from tests.support.examples import problem, solved
from tests.support.lines import blocks_of, false_lines
from tests.support.specs import differences

w, L, h, P, EI, k = map(symbol, ["w", "L", "h", "P", "EI", "k"])
PROPPED = {
    "symbols": ["w", "L"],
    "spans": ["L"],
    "supports": {"A": "fixed", "B": "roller"},
    "loads": [{"member": "AB", "udl": "w"}],
}
FULL_LOAD = {"member": "AB", "udl": "w", "per": "projection"}


def arch(load, far="pin", **section):
    members = {"AB": {"EI": "EI", "rise": "h", **section}}
    spec = {
        "symbols": ["w", "L", "h", "P", "k"],
        "spans": ["L"],
        "members": members,
        "supports": {"A": "pin", "B": far},
    }
    return handcalc.solve(spec | {"loads": [load]})


def chosen(solution):
    [step] = (s for s in solution.to_dict()["steps"] if s["kind"] == "redundants")
    said = (words for block in step["blocks"] for words in block.get("items", [block.get("text", "")]))
    return re.findall(r"X_\d+ is (\S+), ", " ".join(said))


def test_the_textbook_steps_of_a_propped_cantilever():
    found = handcalc.solve(PROPPED, "force").quantities
    assert [found[name] for name in ("D_1L", "f_11", "X_1")] == [
        -w * L**4 / (8 * EI),
        L**3 / (3 * EI),
        3 * w * L / 8,
    ]
    found = handcalc.solve(PROPPED, "force", redundants="M_A").quantities
    assert [found[name] for name in ("D_1L", "f_11", "X_1")] == [
        w * L**3 / (24 * EI),
        L / (3 * EI),
        -w * L**2 / 8,
    ]


@pytest.mark.parametrize(
    "name, redundants",
    [
        ("overhang-beam", ["M_BA", "M_CB"]),
        ("braced-truss", ["N_BD"]),
        ("cable-stayed-truss", ["N_EF"]),
        ("spring-propped-cantilever", ["F_{B,y}"]),
        ("sloping-leg-frame", ["H_D", "R_D", "M_D"]),
        ("crossed-beams-grid", ["P_{B,EF}", "P_{C,GH}"]),
    ],
)
def test_redundants_are_those_that_a_person_takes(name, redundants):
    assert chosen(solved(name, "force")) == redundants


@pytest.mark.parametrize(
    "redundants, words",
    [
        ("H_A", "leaves a mechanism"),
        ("R_B,M_A", "leaves a mechanism: B could move"),
        ("Q", "no force called 'Q'"),
    ],
)
def test_a_bad_choice_of_redundants_is_refused(redundants, words):
    with pytest.raises(handcalc.HandcalcError, match=words):
        handcalc.solve(PROPPED, "force", redundants=redundants)


@pytest.mark.parametrize("name", ["two-settlements", "braced-truss", "heated-frame", "twin-arches"])
def test_least_work_gives_the_same(name):
    solution = solved(name, "force", form="least-work")
    assert "∂U*/∂X_1" in solution.to_text()
    assert differences(solution, solved(name, "force")) == {}
    assert false_lines(solution.to_dict(), problem(name).samples) == []


def test_least_work_is_kept_however_many_the_redundants():
    joints = "ABCDEFGHI"
    spec = {"symbols": ["w", "L"], "spans": ["L"] * 8, "supports": dict.fromkeys(joints, "pin")}
    spec["loads"] = [{"member": near + far, "udl": "w"} for near, far in pairwise(joints)]
    solution = handcalc.solve(spec, "force", form="least-work")
    page = solution.to_text()
    assert "Least work" in page and "Movements along the redundants" not in page
    assert all(f"∂U*/∂X_{number} =" in page for number in range(1, 8))
    # The three-moment equation gives 41wL²/388 over the first inner support of eight equal spans.
    assert abs(solution.quantities["X_1"] / (w * L**2)) == Rational(41, 388)
    assert false_lines(solution.to_dict(), handcalc.load(spec).samples) == []


def test_a_deflection_is_worked_by_a_unit_load():
    solution = handcalc.solve(PROPPED, "force", deflection="B")
    assert solution.quantities["theta_B"] == -w * L**3 / (48 * EI)
    assert false_lines(solution.to_dict(), handcalc.load(PROPPED).samples) == []


@pytest.mark.parametrize(
    "make", [generated.beam, generated.frame, stretching.truss, stretching.extensible_frame]
)
@pytest.mark.parametrize("seed", range(5))
def test_equals_the_stiffness_method(make, seed):
    case, sign = handcalc.load(make(seed, exotic=seed % 2 == 1)), ["clockwise", "anticlockwise"][seed // 3]
    solution = handcalc.solve(case, "force", sign=sign)
    assert differences(solution, handcalc.solve(case, "stiffness", sign=sign)) == {}
    assert false_lines(solution.to_dict(), {}) == []


def test_a_misfit_in_the_redundant_bar_itself_counts():
    spec = stretching.truss(10, exotic=True) | {"supports": {"A": "pin", "B": "pin"}}
    spec["loads"] = [{"member": "AB", "misfit": 0.003}]
    section = spec["members"]["AB"]["EA"]
    assert handcalc.solve(spec, "force", redundants="AB").axial_forces["AB"] == -section * Rational(1, 1000)


def test_a_uniform_load_does_not_bend_a_parabolic_arch():
    solution = arch(FULL_LOAD)
    assert solution.reactions["A"]["x"] == w * L**2 / (8 * h)
    assert solution.end_shears["AB"] == 0
    assert "bending moment are zero everywhere" in solution.to_text()


def test_a_crown_load():
    solution = arch({"member": "AB", "point": "P", "at": "L/2"})
    assert solution.reactions["A"]["x"] == 25 * P * L / (128 * h)
    [table] = (each for each in blocks_of(solution.to_dict(), "table") if "Q" in each["head"])
    assert [row[-3:] for row in table["rows"] if row[0].startswith("L/2")] == [
        ["7PL/128", "−25PL/(128h)", side] for side in ("P/2", "−P/2")
    ]


def test_a_spring_a_tie_and_an_unloaded_twin_each_ease_the_thrust():
    def thrust(spring):
        return (w * h * L**3 / 15) / (8 * h**2 * L / 15 + EI / spring)

    assert same(arch(FULL_LOAD, {"type": "roller", "kx": "k"}).reactions["A"]["x"], thrust(k))
    assert same(arch(FULL_LOAD, "roller", tie="k L").ties["AB"], thrust(k))
    assert same(solved("twin-arches").reactions["A"]["x"], thrust(15 * EI / (8 * h**2 * L)))


def test_a_heated_arch_pushes_on_its_supports():
    assert arch({"member": "AB", "temperature": 30, "alpha": "1/1000"}).reactions["A"]["x"] == Rational(
        3, 100
    ) * 15 * EI / (8 * h**2)


@pytest.mark.parametrize(
    "lift, ends, tie, name",
    [
        (0, ("fixed", "fixed"), 0, "AB"),
        (5, ("pin", "fixed"), 0, "BA"),
        (5, ("fixed", "pin"), 0, "AB"),
        (0, ("pin", "roller"), 400, "AB"),
    ],
)
def test_arches_agree_with_a_finely_divided_model(lift, ends, tie, name):
    spec = {
        "joints": {"A": [0, 0], "B": [12, lift]},
        "members": {name: {"EI": 1000, "rise": 3} | ({"tie": tie} if tie else {})},
        "supports": dict(zip("AB", ends, strict=True)),
        "loads": [
            {"member": "AB", "point": 50, "at": math.hypot(12, lift) / 4, "direction": [3, -4]},
            FULL_LOAD | {"udl": 4},
        ],
    }
    solution, (reactions, turn) = (
        handcalc.solve(spec, sign="anticlockwise", detail="full"),
        arch_reactions(12, lift, 3, ends, (0.25, 30, -40), 4, tie),
    )
    assert [float(v) for parts in solution.reactions.values() for v in parts.values()] == pytest.approx(
        reactions, abs=0.03
    )
    assert float(solution.displacements["B"]["rotation"]) == pytest.approx(turn, abs=1e-4)
    assert false_lines(solution.to_dict(), {}) == []
    assert "Normal force diagram" in solution.to_html()


@pytest.mark.parametrize("method", ["force", "reduced-stiffness", "stiffness"])
def test_the_lectures_grid(method):
    found = solved("crossed-beams-grid", method).quantities
    assert [float(found[name]) for name in ("P_B_EF", "P_C_GH")] == pytest.approx([45.83] * 2, abs=0.005)


@pytest.mark.parametrize("seed", range(6))
def test_grids_agree_with_pynite_and_with_each_other(seed):
    spec, sign = grid(seed), ["clockwise", "anticlockwise"][seed % 2]
    first, *others = (
        handcalc.solve(spec, method, sign=sign) for method in ("force", "reduced-stiffness", "stiffness")
    )
    rises, reactions = grid_results(spec)
    assert {joint: float(moved["y"]) for joint, moved in first.displacements.items()} == pytest.approx(
        rises, abs=1e-7
    )
    assert {joint: float(parts["y"]) for joint, parts in first.reactions.items()} == pytest.approx(
        reactions, abs=1e-5
    )
    for other in others:
        assert differences(other, first) == {} and other.torques == first.torques
    for solution in (first, *others):
        assert false_lines(solution.to_dict(), {}) == []


def test_a_grid_releases_the_support_moment_that_is_named():
    spec = {"kind": "grid", "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3]}}
    spec["members"] = {name: {"EI": 10, "GJ": 5} for name in ("AB", "BC")}
    spec |= {"supports": {"A": "fixed", "C": "fixed"}, "loads": [{"joint": "B", "point": 5}]}
    solution = handcalc.solve(spec, "force", redundants="T_A,M_A,R_A")
    assert chosen(solution) == ["M_{A,y}", "M_{A,x}", "R_A"]
    assert differences(solution, handcalc.solve(spec, "stiffness", sign="clockwise")) == {}


def test_a_bent_cantilever_needs_torsion():
    spec = {"kind": "grid", "symbols": ["P", "L"], "joints": {"A": [0, 0], "B": ["L", 0], "C": ["L", "L"]}}
    spec |= {"supports": {"A": "fixed"}, "loads": [{"joint": "C", "point": "P"}]}
    with pytest.raises(handcalc.HandcalcError, match="unstable: C can move"):
        handcalc.solve(spec | {"members": ["AB", "BC"]})
    solution = handcalc.solve(spec | {"members": {"AB": {"EI": "EI", "GJ": "GJ"}, "BC": "EI"}})
    assert same(solution.displacements["C"]["y"], -P * L**3 * (2 / (3 * EI) + 1 / symbol("GJ")))
    assert (solution.torques["AB"], solution.reactions["A"]["torque"]) == (-P * L, P * L)
