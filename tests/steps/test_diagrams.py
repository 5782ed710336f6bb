import pytest
from pytest import approx
from sympy import Rational, symbols

import handcalc
from handcalc.mechanics.statics.curves import deflections, moment_terms, pieces_of, value_at
from tests.support.examples import numbers, solved
from tests.support.lines import blocks_of, false_lines
from tests.support.page_reader import Page, calculated

w, L = symbols("w L", positive=True)


def span(left, right, *loads, length="L", **more):
    loads = [{"member": "AB"} | load for load in loads]
    return {
        "symbols": ["w", "L"],
        "spans": [length],
        "supports": {"A": left, "B": right},
        "loads": loads,
    } | more


def contraflexure(spec):
    tables = blocks_of(handcalc.solve(spec, detail="full").to_dict(), "table")
    [table] = (table for table in tables if "contraflexure" in table["caption"])
    return [row[-1] for row in table["rows"] if row[-1]]


def diagrams_step(solution):
    [step] = (step for step in solution.to_dict()["steps"] if step["kind"] == "diagrams")
    return step


def test_propped_cantilever():
    spec = span("fixed", "roller", {"udl": "w"})
    solution = handcalc.solve(spec)
    assert solution.quantities["M_AB_max"] == 9 * w * L**2 / 128
    assert contraflexure(spec) == ["L/4"]


def test_fixed_beam():
    spec = span("fixed", "fixed", {"udl": "w"})
    solution = handcalc.solve(spec)
    assert solution.quantities["M_AB_max"] == w * L**2 / 24
    assert contraflexure(spec) == ["0.2113L and 0.7887L"]


def test_triangular_load_on_a_simple_span():
    spec = span("pin", "roller", {"linear": [0, "w"]})
    solution = handcalc.solve(spec)
    assert numbers(solution, "M_AB_max") == approx([1 / (9 * 3**0.5)])
    assert contraflexure(spec) == []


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
    [(drawing, _)] = Page(solution).drawings("moment diagram")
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


MIXED_LOADS = [
    {"linear": [18, 4], "from": 1, "to": 5.5},
    {"point": 9, "at": 0.5},
    {"udl": 3, "from": 0.25, "to": 0.75},
    {"moment": 6, "at": 0.8, "direction": "ccw"},
]


@pytest.mark.parametrize("far", [[6, 0], [-6, 0], [4.8, 3.6], [-4.8, 3.6]])
def test_a_span_moment_is_worked_where_its_printed_shear_vanishes(far):
    spec = {"joints": {"A": [0, 0], "B": far}, "members": ["AB"], "supports": {"A": "fixed", "B": "pin"}}
    solution = handcalc.solve(spec | {"loads": [{"member": "AB"} | load for load in MIXED_LOADS]})
    [table] = Page(solution).tables_with("span", "section")
    [(shear, _, root)] = (row[1].formulas for row in table.rows if row[1].startswith("shear"))
    x = calculated(root, {})
    assert calculated(shear, {"x": x}) == approx(0, abs=0.02)
    assert false_lines(solution.to_dict(), {}) == []
    problem = handcalc.load(spec | {"loads": [{"member": "AB"} | load for load in MIXED_LOADS]})
    [member] = problem.members
    start = problem.label(member.key)
    terms = moment_terms(problem, member, -solution.end_moments[start], solution.end_shears[start])
    along = [piece for piece in pieces_of(problem, member, terms) if piece.start < x < piece.stop]
    assert float(solution.quantities[f"M_{start}_max"]) == approx(
        value_at(along[0].sampled(problem), x), rel=1e-4
    )
    # Whichever way the member runs, a downward load makes the diagram's shear fall from left to right.
    rightward = (far[0] > 0) == (start == "AB")
    assert (calculated(shear, {"x": x - 0.1}) > 0) == rightward


@pytest.mark.parametrize(
    ("name", "usual", "extra"),
    [
        ("overhang-beam", ["Shear force diagram. Bending moment diagram."], ["The points of contraflexure."]),
        ("sloping-leg-frame", ["Shear force diagram.", "Bending moment diagram."], ["Axial force diagram."]),
        ("braced-truss", ["Axial force diagram."], ["The deflected shape."]),
    ],
)
def test_only_the_diagrams_that_were_asked_for_are_drawn(name, usual, extra):
    def drawn(**options):
        blocks = diagrams_step(solved(name, **options))["blocks"]
        return [said for block in blocks if block["type"] == "figure" for said in block["drawings"]]

    assert drawn() == usual
    assert {*usual, *extra} <= set(drawn(detail="full"))


@pytest.mark.parametrize("rise", [1, 1.3])
def test_an_arch_has_no_radial_shear_at_a_peak_and_no_dust(rise):
    spec = {
        "joints": {"A": [0, 0], "B": [10, 4], "C": [20, 0]},
        "members": {"AB": {"EI": "EI", "rise": rise}, "BC": {"EI": "EI", "rise": rise}},
        "supports": {"A": "pin", "C": "pin"},
        "hinges": ["B"],
        "loads": [{"member": "AB", "linear": [3, 12], "per": "projection"}],
    }
    solution = handcalc.solve(spec)
    rows = [row for table in Page(solution).tables_with("^Q$") for row in table.rows]
    assert sum(row[-1].value() == 0 for row in rows) >= 2
    assert all(cell.value() == 0 or abs(cell.value()) > 1e-6 for row in rows for cell in row)
    assert len({tuple(row) for row in rows}) == len(rows)
    assert false_lines(solution.to_dict(), {}) == []
