"""A solution is as short as a lecturer's: pages of A4, counted in the compiled PDF."""

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.basics.examples import examples
from handcalc.cli import main
from tests.support.examples import problem, solved
from tests.support.pages import pdf_pages

pytestmark = pytest.mark.usefixtures("tex", "poppler")


def length(document):
    return len(pdf_pages(document.to_pdf()))


@pytest.mark.parametrize(
    ("name", "method", "most"),
    [
        ("overhang-beam", "slope-deflection", 3),
        ("sloping-leg-frame", "slope-deflection", 4),
        ("two-settlements", "moment-distribution", 3),
        ("two-storey-frame", "moment-distribution", 8),
        ("sloping-leg-frame", "reduced-stiffness", 5),
        ("braced-truss", "force", 3),
        ("roof-truss", "statics", 3),
        ("fixed-arch", "force", 4),
    ],
)
def test_a_solution_keeps_to_its_pages(name, method, most):
    assert 1 <= length(solved(name, method)) <= most


def test_a_section_through_a_truss_keeps_to_two_pages():
    assert 1 <= length(solved("roof-truss", bars="BC,BG,FG")) <= 2


def test_a_comparison_keeps_to_four_pages():
    assert 1 <= length(handcalc.compare(problem("overhang-beam"))) <= 4


@pytest.mark.parametrize(
    "method", ["slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness", "force"]
)
def test_a_brief_beam_is_one_page(method):
    assert length(solved("overhang-beam", method, detail="brief")) == 1


@pytest.mark.parametrize(
    ("name", "method"),
    [("sloping-leg-frame", "slope-deflection"), ("two-storey-frame", "moment-distribution")],
)
def test_a_worksheet_is_no_longer_than_its_solution(name, method, tmp_path):
    command = ["handout", str(examples()[name]), "-m", method, "-o", str(tmp_path), "--format", "pdf"]
    CliRunner().invoke(main, command)
    worksheet, solution = (
        pdf_pages((tmp_path / f"{n}.pdf").read_bytes()) for n in ("worksheet", "solutions")
    )
    assert len(worksheet) <= len(solution)


@pytest.mark.parametrize(
    ("span", "loads"),
    [
        (6, [{"udl": 30, "from": 3, "to": 5}]),
        (12, [{"point": 20, "at": 3}, {"moment": 48, "at": 9, "direction": "ccw"}]),
        (8, [{"udl": 10}, {"point": 20, "at": 3}]),
        ("L", [{"udl": "w"}]),
    ],
)
def test_a_simple_beam_with_its_diagrams_is_one_page(span, loads):
    beam = {"spans": [span], "supports": {"A": "pin", "B": "roller"}}
    beam |= {"symbols": ["L", "w"]} if span == "L" else {}
    assert (
        length(handcalc.solve(beam | {"loads": [{"member": "AB"} | load for load in loads]}, "statics")) == 1
    )


def test_a_simple_beam_with_its_greatest_moment_is_one_page():
    loads = [{"point": 10, "at": 2}, {"point": 10, "at": 4}]
    solution = handcalc.solve({"spans": [6], "supports": "simply supported", "loads": loads}, "statics")
    assert "x = 2 to 4" in solution.to_text()
    assert length(solution) == 1
