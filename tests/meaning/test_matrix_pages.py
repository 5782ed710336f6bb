"""The tables, notes and figures of the stiffness methods, held against geometry and the solved structure."""

import math
import re

import pytest

import handcalc
from handcalc.trace.blocks import Matrix, MatrixEquation
from handcalc.trace.drawing import Path
from tests.support.examples import solved
from tests.support.lines import blocks_of
from tests.support.meaning_cases import worked

both = pytest.mark.parametrize("method", ["reduced-stiffness", "stiffness"])
BARS = {
    "AB": (0, 3, 1),
    "BC": (4, 0, 1),
    "CD": (0, -3, 1),
    "AD": (4, 0, 1),
    "AC": (4, 3, 2),
    "BD": (4, -3, 2),
}
"""The run, the rise and the multiple of EA."""


def load_notes(solution):
    lines = blocks_of(solution.to_dict(), "equation")
    return {line["sides"][-1]: line["note"] for line in lines if re.fullmatch(r"F_\d+", line["sides"][0])}


def number_in(cell):
    return float(cell.replace("−", "-").replace("EA", ""))


@pytest.mark.parametrize(("method", "why"), [("reduced-stiffness", ", since u_B = u_C"), ("stiffness", "")])
def test_a_load_is_named_where_it_acts_and_not_where_its_coordinate_is(method, why):
    assert load_notes(solved("sloping-leg-frame", method)) == {"45": f"from the load at B{why}"}


def test_a_load_on_an_overhang_is_not_said_to_act_at_its_root():
    frame = {"joints": {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 0], "E": [7, 4]}}
    frame |= {
        "members": dict.fromkeys(["AB", "BC", "CD", "CE"], "EI"),
        "supports": {"A": "fixed", "D": "fixed"},
    }
    solution = handcalc.solve(frame | {"loads": [{"joint": "E", "point": 10}]}, "reduced-stiffness")
    assert load_notes(solution) == {"-20": "from the load that reaches C"}


@both
def test_a_truss_has_one_table_of_lengths_stiffnesses_and_cosines(method):
    tables = blocks_of(solved("braced-truss", method).to_dict(), "table")
    [table] = (table for table in tables if {"c", "s"} <= {*table["head"]})
    start = table["head"].index("Bar")
    printed = {cells[start]: list(map(number_in, cells[start + 1 : start + 5])) for cells in table["rows"]}
    assert printed.keys() == BARS.keys()
    for bar, (run, rise, multiple) in BARS.items():
        length = math.hypot(run, rise)
        assert printed[bar] == pytest.approx(
            [length, multiple / length, run / length, rise / length], rel=5e-4
        )


def test_the_table_of_deformations_gives_the_end_moments():
    case = worked("sloping-leg-frame", "reduced-stiffness")
    tables = blocks_of(case.solution.to_dict(), "table")
    [rows] = (table["rows"] for table in tables if "Equals" in table["head"])
    moved = {f"θ_{joint}": case.quantity(f"theta_{joint}") for joint in "BC"} | {"u_C": case.quantity("u_C")}

    def size(cell):
        terms = re.findall(r"(−?) ?([θu]_[A-Z])(?:/(\d+))?", cell)
        return sum((-1 if minus else 1) * moved[name] / int(over or 1) for minus, name, over in terms)

    turns = [size(cells[-1]) for cells in rows]
    members = (("AB", 1 / 5, 0), ("BC", 2 / 6, 18 * 6**2 / 12), ("CD", 1 / 4, 0))
    for (end, ratio, fixed), near, far in zip(members, turns[::2], turns[1::2], strict=True):
        assert fixed + ratio * (4 * near + 2 * far) == pytest.approx(case.quantity(f"M_{end}"))


@both
@pytest.mark.parametrize(
    "name", ["braced-truss", "overhang-beam", "spring-propped-cantilever", "one-settlement"]
)
def test_no_matrix_has_one_entry_and_no_label_stands_between_factors(name, method):
    steps = solved(name, method, detail="full")._trace.steps
    lines = [block for step in steps for block in step.blocks if isinstance(block, MatrixEquation)]
    assert lines
    for line in lines:
        matrices = [part for part in line.parts if isinstance(part, Matrix)]
        assert all(len(matrix.rows) * len(matrix.rows[0]) > 1 for matrix in matrices)
        assert not any(part.row_labels for part in line.parts[:-1] if isinstance(part, Matrix))


@pytest.mark.parametrize(("sign", "heading"), [("anticlockwise", -1), ("clockwise", 1)])
def test_a_grids_rotations_are_drawn_over_their_joints_the_positive_way(sign, heading):
    """Both axes run to the right on the page, so an anticlockwise arc over a joint heads left."""
    solution = solved("crossed-beams-grid", "reduced-stiffness", sign=sign)
    [step] = (step for step in solution._trace.steps if step.kind == "coordinates")
    [drawing] = (drawing for block in step.blocks for drawing in getattr(block, "drawings", ()))
    paths = (shape.points for shape in drawing.shapes if isinstance(shape, Path) and shape.ink == "load")
    arcs = [points for points in paths if len(points) > 8]
    assert len(arcs) == sum(name.startswith("theta") for name in solution.to_dict()["unknowns"])
    assert all(heading * (arc[-1][0] - arc[0][0]) > 0 for arc in arcs)


@pytest.mark.parametrize(("name", "has_any"), [("braced-truss", False), ("sloping-leg-frame", True)])
def test_fixed_end_forces_are_spoken_of_only_where_there_are_some(name, has_any):
    for detail in ("brief", "normal"):
        page = " ".join(solved(name, "reduced-stiffness", detail=detail).to_text().split())
        assert ("fixed-end forces" in page) == has_any
