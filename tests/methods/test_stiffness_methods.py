import numpy
import pytest

import handcalc
from tests.support import generated, stretching
from tests.support.element_referee import element_results
from tests.support.examples import problem, solved
from tests.support.lines import blocks_of, false_lines
from tests.support.matrices import printed_matrices
from tests.support.pynite_referee import pynite_results
from tests.support.specs import differences, disagreements

BOTH = ["reduced-stiffness", "stiffness"]
both = pytest.mark.parametrize("method", BOTH)


@pytest.mark.parametrize(
    "example, method, name, expected",
    [
        ("rigid-leg-frame", BOTH[0], "T_D", [[1 / 4, 0], [1 / 4, 1], [-3 / 16, 1], [-7 / 16, 0]]),
        ("rigid-leg-frame", BOTH[0], "K", [[127 / 256, -1 / 32], [-1 / 32, 2]]),
        ("rigid-leg-frame", BOTH[0], "F_net", [[-50], [-50]]),
        ("stepped-fixed-beam", BOTH[0], "T_D", [[-0.1, 0], [-0.1, 1], [0.1, 1], [0.1, 0]]),
        ("stepped-fixed-beam", BOTH[0], "K", [[0.036, -0.06], [-0.06, 1.2]]),
        ("stepped-fixed-beam", BOTH[1], "k_AA", [[0.036, -0.06], [-0.06, 1.2]]),
        ("stepped-fixed-beam", BOTH[1], "F_f", [[100], [-41.667], [50], [125], [50], [-83.333]]),
        ("stepped-fixed-beam", BOTH[1], "F_net", [[-100], [11.667]]),
    ],
)
def test_the_lectures_matrices(example, method, name, expected):
    [matrix] = printed_matrices(solved(example, method, detail="full"), name)
    assert matrix == pytest.approx(numpy.array(expected), rel=5e-4)


def test_linking_coordinates_number_the_active_ones_first():
    tables = blocks_of(solved("stepped-fixed-beam", "stiffness").to_dict(), "table")
    [rows] = (table["rows"] for table in tables if "Linking" in table["head"])
    assert [[cells[0], cells[-1]] for cells in rows] == [["AB", "3, 4, 1, 2"], ["BC", "1, 2, 5, 6"]]


def test_assembly_by_transformation_spreads_each_element_over_every_coordinate():
    solution = solved("stepped-fixed-beam", "stiffness", assembly="transformation")
    [picking] = printed_matrices(solution, "T_{D,AB}")
    assert (picking == numpy.eye(6)[[2, 3, 0, 1]]).all()
    assert differences(solution, solved("stepped-fixed-beam", "stiffness")) == {}


@both
def test_anticlockwise_is_the_default(method):
    assert solved("one-settlement", method).end_moments["AB"] == 216


@both
def test_a_cable_that_would_push_is_refused(method):
    spec = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [0, -3]},
        "members": {"AB": "EI", "BC": {"EA": 500, "cable": True}},
        "supports": {"A": "fixed", "C": "pin"},
        "loads": [{"joint": "B", "point": 5}],
        "given": {"EI": 1000},
    }
    with pytest.raises(handcalc.HandcalcError, match="Cable BC would have to push"):
        handcalc.solve(spec, method)


@pytest.mark.parametrize("make", [generated.beam, generated.frame, generated.mirrored])
@pytest.mark.parametrize("seed", range(6))
def test_three_methods_agree_exactly(make, seed):
    case, sign = handcalc.load(make(seed, exotic=seed % 2 == 1)), ["clockwise", "anticlockwise"][seed // 3]
    reference = handcalc.solve(case, sign=sign)
    for method in BOTH:
        solution = handcalc.solve(case, method, sign=sign)
        assert differences(solution, reference) == {}
        assert false_lines(solution.to_dict(), {}) == []


@both
@pytest.mark.parametrize(
    "name", ["portal-lateral-stiffness", "spring-propped-cantilever", "shear-flexible-beam"]
)
def test_symbolic_problems_agree_exactly(name, method):
    solution = solved(name, method, sign="clockwise", shortcuts="none")
    assert differences(solution, solved(name)) == {}
    assert false_lines(solution.to_dict(), problem(name).samples) == []


@both
@pytest.mark.parametrize("make", [stretching.extensible_frame, stretching.truss])
@pytest.mark.parametrize("seed", range(6))
def test_members_that_stretch_agree_with_the_referees(make, seed, method):
    exotic = seed > 3
    spec = make(seed, exotic=exotic)
    solution = handcalc.solve(spec, method)
    assert disagreements(solution, (element_results if exotic else pynite_results)(spec), 1e-4) == {}
    assert false_lines(solution.to_dict(), {}) == []


@pytest.mark.parametrize(("method", "name"), [("reduced-stiffness", "K"), ("stiffness", "k_AA")])
def test_a_grids_corner_is_held_by_one_members_bending_and_the_others_twist(method, name):
    a, b, torsion = 4, 2, 0.5
    section = {"EI": "EI", "GJ": "0.5EI"}
    spec = {"kind": "grid", "joints": {"A": [0, 0], "B": [a, 0], "C": [a, b]}}
    spec |= {"members": {"AB": section, "BC": section}, "supports": {"A": "fixed", "C": "fixed"}}
    solution = handcalc.solve(spec | {"loads": [{"joint": "B", "point": 10}]}, method, sign="anticlockwise")
    expected = [
        [12 / a**3 + 12 / b**3, -6 / a**2, 6 / b**2],
        [-6 / a**2, 4 / a + torsion / b, 0],
        [6 / b**2, 0, 4 / b + torsion / a],
    ]
    assert printed_matrices(solution, name)[0] == pytest.approx(numpy.array(expected))
