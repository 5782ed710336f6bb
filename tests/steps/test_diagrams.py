import pytest
from pytest import approx
from sympy import Rational, symbols

import handcalc
from handcalc.mechanics.statics.curves import deflections, moment_terms
from tests.support.examples import numbers
from tests.support.lines import blocks_of

w, L = symbols("w L", positive=True)


def span(left, right, *loads, length="L", **more):
    loads = [{"member": "AB"} | load for load in loads]
    return {
        "symbols": ["w", "L"],
        "spans": [length],
        "supports": {"A": left, "B": right},
        "loads": loads,
    } | more


def contraflexure(solution):
    tables = [
        table for table in blocks_of(solution.to_dict(), "table") if "contraflexure" in table["caption"]
    ]
    return [row[-1] for table in tables for row in table["rows"]]


def test_propped_cantilever():
    solution = handcalc.solve(span("fixed", "roller", {"udl": "w"}))
    assert solution.quantities["M_AB_max"] == 9 * w * L**2 / 128
    assert contraflexure(solution) == ["L/4"]


def test_fixed_beam():
    solution = handcalc.solve(span("fixed", "fixed", {"udl": "w"}))
    assert solution.quantities["M_AB_max"] == w * L**2 / 24
    assert contraflexure(solution) == ["0.21132L", "0.78868L"]


def test_triangular_load_on_a_simple_span():
    solution = handcalc.solve(span("pin", "roller", {"linear": [0, "w"]}))
    assert numbers(solution, "M_AB_max") == approx([1 / (9 * 3**0.5)])
    assert contraflexure(solution) == []


def test_a_member_named_from_right_to_left_still_sags():
    spec = {
        "symbols": ["w", "L"],
        "joints": {"A": [0, 0], "B": ["L", 0], "C": ["L", "L"]},
        "members": ["BA", "BC"],
    }
    solution = handcalc.solve(
        spec | {"supports": {"A": "pin", "B": "roller"}, "loads": [{"member": "AB", "udl": "w"}]}
    )
    assert solution.quantities["M_BA_max"] == w * L**2 / 8


@pytest.mark.parametrize(("side", "below"), [("tension", True), ("compression", False)])
def test_side_of_the_moment_diagram(side, below):
    solution = handcalc.solve(span("pin", "roller", {"udl": 10}, length=6), moment_side=side)
    [step] = (step for step in solution._trace.steps if step.kind == "diagrams")
    [drawing] = next(b for b in step.blocks if "Bending" in str(getattr(b, "caption", ""))).drawings
    [area] = (shape for shape in drawing.shapes if getattr(shape, "fill", "") == "tint")
    heights = [y for _, y in area.points]
    axis = min(area.points)[1]
    assert (max(heights) == approx(axis)) == below
    assert (min(heights) == approx(axis)) != below


def test_deflection_of_a_simple_span_with_shear():
    members = {"AB": {"EI": 2000, "GA": 5000}}
    problem = handcalc.load(span("pin", "roller", {"udl": 10}, length=6, members=members))
    [member] = problem.members
    terms = moment_terms(problem, member, Rational(0), Rational(30))
    middle = -5 * 10 * 6**4 / (384 * 2000) - 10 * 6**2 / (8 * 5000)
    assert deflections(problem, member, terms, [0, 3, 6]) == approx([0, middle, 0])


def test_both_sides_of_a_couple_are_worked():
    loads = [{"member": "AB", "moment": 40, "at": 1, "direction": "ccw"}]
    found = handcalc.solve({"spans": [4], "supports": {"A": "pin", "B": "roller"}, "loads": loads}).quantities
    assert (found["M_AB_1"], found["Mp_AB_1"]) == (10, -30)


def test_a_dip_in_the_moment_is_not_called_a_maximum():
    loads = [{"member": "AB", "udl": 2}, {"joint": "A", "moment": 30, "direction": "ccw"}]
    loads.append({"joint": "B", "moment": 30, "direction": "cw"})
    found = handcalc.solve({"spans": [4], "supports": {"A": "pin", "B": "roller"}, "loads": loads}).quantities
    assert found["M_AB_1"] == -26
    assert "M_AB_max" not in found
