"""Trusses by statics: inspection, joints, sections and their fallbacks."""

import random
import re

import pytest

import handcalc
from handcalc.algebra.values import same, symbol
from handcalc.drawing import beside
from handcalc.figures.diagrams.diagram import bar_spots
from handcalc.figures.parts.members import underside
from handcalc.figures.parts.view import View, estimated
from tests.support import stretching, trusses
from tests.support.examples import printed_lines, problem, solved
from tests.support.lines import blocks_of, false_lines
from tests.support.pynite_referee import pynite_results
from tests.support.specs import differences, disagreements
from tests.support.trusses import (
    CAMELBACK,
    COMPLEX,
    FINK,
    GABLE,
    K_TRUSS,
    NESTED,
    ON_A_WALL,
    PRATT,
    THREE_HINGED,
)


def page(spec, **options):
    return " ".join(handcalc.solve(spec, "statics", **options).to_text().split())


def assert_true(spec, **options):
    solution = handcalc.solve(spec, "statics", sign="anticlockwise", detail="full", **options)
    assert disagreements(solution, pynite_results(spec), 1e-6) == {}
    assert false_lines(solution.to_dict(), {}) == []


@pytest.mark.parametrize("seed", range(5))
def test_a_random_truss_agrees_with_pynite_by_joints_and_by_sections(seed):
    spec = trusses.random_truss(seed)
    assert_true(spec)
    assert_true(spec, bars=random.Random(seed).sample(sorted(spec["members"]), 2))


@pytest.mark.parametrize("spec", [PRATT, K_TRUSS, FINK, NESTED, COMPLEX, THREE_HINGED, GABLE, ON_A_WALL])
def test_each_textbook_kind_agrees_with_pynite(spec):
    assert_true(spec)


def test_zero_force_bars_are_found_again_as_others_drop_out():
    words = page(ON_A_WALL | {"loads": [{"joint": joint, "point": 30} for joint in "AC"]})
    assert "At B: AB and BC are in line, and only BD acts across them, so N_BD = 0" in words
    assert "At D: without BD, CD and DE are in line, and only AD acts across them, so N_AD = 0" in words


def test_symmetry_is_said_where_it_is_used():
    assert "symmetric" in page(PRATT) and "Joint E" not in page(PRATT)
    assert "symmetr" not in page(PRATT, shortcuts="none") + page(CAMELBACK)


def test_a_compound_truss_takes_a_section_and_a_complex_one_simultaneous_equations():
    assert "so a section is needed" in page(FINK) and "solved together" not in page(FINK)
    assert "nine equations of the joints are solved together" in page(COMPLEX)
    assert "No sections give AD" in page(COMPLEX, bars="DA")


def test_one_cut_gives_three_bars_and_the_page_has_no_others():
    solution = handcalc.solve(PRATT, bars="HG,C-H,BC")
    words = " ".join(solution.to_text().split())
    assert solution.method == "statics" and words.count("Cut ") == 1 and "N_DE" not in words
    assert "Moments about C:" in words and "Moments about H:" in words
    assert [solution.quantities[f"N_{bar}"] for bar in ("GH", "CH", "BC", "DE")] == [-120, 50, 80, 80]


def test_a_diagonal_between_sloping_chords_takes_moments_where_they_meet():
    assert "meet at O, 3/(1.5/4) = 8 m to the left of H" in page(CAMELBACK, bars="CH")
    assert float(handcalc.solve(CAMELBACK, bars="CH").quantities["N_CH"]) == pytest.approx(-25 / 6)


def test_a_k_truss_is_cut_through_four_bars():
    assert "Cut BC, FG, BJ and JF" in page(K_TRUSS, bars="FG")
    assert_true(K_TRUSS, bars="FG,JG,JC")


@pytest.mark.parametrize("bars", [None, "CH,GH"])
def test_symbols(bars):
    places = {
        "A": (0, 0),
        "B": (1, 0),
        "C": (2, 0),
        "D": (3, 0),
        "E": (4, 0),
        "F": (3, 1),
        "G": (2, 1),
        "H": (1, 1),
    }
    joints = {name: [f"{x}*a", f"{y}*h"] for name, (x, y) in places.items()}
    spec = PRATT | {"symbols": ["a", "h", "P"], "joints": joints, "loads": [{"joint": "B", "point": "P"}]}
    solution = handcalc.solve(spec, "statics", bars=bars)
    assert same(solution.quantities["N_GH"], -symbol("P") * symbol("a") / (2 * symbol("h")))
    assert false_lines(solution.to_dict(), handcalc.load(spec).samples) == []


@pytest.mark.parametrize("bars", [None, "CH,BH"])
@pytest.mark.parametrize(
    "change",
    [
        {"supports": {"A": "pin", "E": {"type": "roller", "angle": 30}}},
        {"supports": {"A": "pin", "E": {"ky": 400}}},
        {
            "supports": {"A": "fixed", "E": "roller"},
            "loads": [{"joint": "A", "moment": 5, "direction": "cw"}],
        },
        {"loads": [{"joint": "H", "point": 20, "direction": [3, -4]}]},
        {
            "loads": [
                {"member": "BH", "udl": 4, "direction": "down"},
                {"member": "GH", "point": 9, "at": 1, "direction": "left"},
            ]
        },
    ],
)
def test_sloping_forces_springs_and_loads_along_bars_agree_with_the_stiffness_method(change, bars):
    ours = handcalc.solve(PRATT | change, "statics", sign="anticlockwise", bars=bars, detail="full")
    assert differences(ours, handcalc.solve(PRATT | change, "stiffness", sign="anticlockwise")) == {}
    assert false_lines(ours.to_dict(), {}) == []


def test_refusals_name_the_mend():
    with pytest.raises(handcalc.HandcalcError, match=r"(?s)no bar called 'AG'.*Choose from: AB, BC"):
        handcalc.solve(PRATT, bars="AG")
    with pytest.raises(handcalc.HandcalcError, match=r"(?s)cuts a truss.*--at"):
        handcalc.solve({"spans": [4], "supports": {"A": "pin", "B": "roller"}}, bars="AB")
    with pytest.raises(handcalc.HandcalcError, match="Use -m statics"):
        handcalc.solve(PRATT, "stiffness", bars="AB")
    with pytest.raises(handcalc.HandcalcError, match="indeterminate"):
        handcalc.solve(problem("braced-truss"), bars="AB")
    cable = PRATT | {"members": PRATT["members"] | {"AH": {"EA": 1000, "cable": True}}}
    with pytest.raises(handcalc.HandcalcError, match="Cable AH would have to push"):
        handcalc.solve(cable, "statics")


def test_the_force_method_works_its_cases_by_the_same_joints():
    assert "−(−30)/0.6 = 50" in printed_lines(solved("braced-truss", "force"))
    by_force = handcalc.solve(NESTED, "force", sign="anticlockwise")
    assert "Cut AD, BE and CF" in by_force.to_text() and false_lines(by_force.to_dict(), {}) == []


@pytest.mark.parametrize("spec", [PRATT, ON_A_WALL, COMPLEX])
def test_a_unit_load_is_worked_joint_by_joint_too(spec):
    data = handcalc.solve(spec, "statics", deflection="C").to_dict()
    tables = [each for each in blocks_of(data, "table") if "Balance" in each["head"]]
    assert bool(tables) == (spec is not COMPLEX) and false_lines(data, {}) == []
    if spec is PRATT:
        found = {row[2]: row[3].split(" = ")[-1] for row in tables[-1]["rows"]}
        assert (found["AH"], found["GH"]) == ("−0.8333", "−1.333")


@pytest.mark.parametrize("seed", [0, 2, 4, 5])
def test_the_joints_of_a_primary_truss_give_the_forces_that_its_products_use(seed):
    tables = blocks_of(handcalc.solve(stretching.truss(seed), "force").to_dict(), "table")
    joints, products = [each for each in tables if "N_0" in each["head"]][:2]
    used = {row[0]: dict(zip(products["head"], row, strict=True)) for row in products["rows"]}
    for row in joints["rows"]:
        for letter, cell in zip(joints["head"][3:], row[3:], strict=True):
            assert cell.split(" = ")[-1] == used[row[2]][letter]


def test_each_word_of_tension_or_compression_matches_its_number():
    solution = handcalc.solve(CAMELBACK, "statics")
    worded = re.findall(r"= (−?)[\d.]+ kN +\[(tension|compression)\]", solution.to_text())
    assert len(worded) == 12 and all(bool(minus) == (word == "compression") for minus, word in worded)


def test_a_deflection_has_every_bar_worked_and_the_rigidity_stated():
    bar, joint = next(iter(PRATT["members"])), list(PRATT["joints"])[2]
    for words in ("The other bars", "has the axial rigidity"):
        assert words not in page(PRATT, bars=bar)
        assert words in page(PRATT, bars=bar, deflection=joint)


def test_a_force_is_never_written_across_another_bar():
    structure = handcalc.load(NESTED)
    points = {name: estimated(structure, joint.position) * 14 for name, joint in structure.joints.items()}
    view = View(structure, points, structure.members)

    def side(point, start, stop):
        return ((point - start) / (stop - start)).imag

    def is_across(spot, member):
        reach = spot.anchor, spot.anchor + spot.side * (spot.gap + 6)
        others = (view.ends(other) for other in view.members if other is not member)
        return any(
            side(reach[0], *bar) * side(reach[1], *bar) < 0
            and side(bar[0], *reach) * side(bar[1], *reach) < 0
            for bar in others
        )

    offered = {
        m: beside(*view.ends(m), (underside(view, m), -underside(view, m)), (4, 10)) for m in view.members
    }
    assert any(is_across(spot, m) for m, spots in offered.items() for spot in spots)
    assert not any(is_across(spot, m) for m, spots in offered.items() for spot in bar_spots(view, m, spots))
