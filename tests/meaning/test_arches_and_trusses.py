"""The force method's lines and sentences for an arch and for a truss, read back."""

import re

import pytest

import handcalc
from tests.meaning.test_force_method import SIGNS, pictures, usual_page
from tests.support import stretching
from tests.support.figure_reader import cross
from tests.support.lines import blocks_of, calculate
from tests.support.meaning_cases import problem_of


def solved(name, **options):
    return handcalc.solve(problem_of(name), "force", **options)


def words_of(solution):
    return " ".join(solution.to_text().split())


def test_an_arch_says_what_is_neglected_and_has_one_rigidity():
    words = words_of(solved("fixed-arch"))
    assert "parabolic, and its axial and shear deformation are neglected" in words
    assert "EI the rigidity at the crown" in words
    assert not re.search("EI_0|only bends|column|,chord", words)


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize("name", ["fixed-arch", "mixed-beam", "backward-frame"])
def test_a_moment_in_x_is_the_same_before_and_after_it_is_simplified(name, sign):
    lines = blocks_of(solved(name, sign=sign).to_dict(), "equation")
    in_x = [line["sides"][1:] for line in lines if line["sides"][0] in ("M", "M_0") and line.get("general")]
    pairs = [sides for sides in in_x if len(sides) == 2]
    assert pairs
    for sides in pairs:
        for x in (0.7, 3, 11):
            (long, size), (short, _) = (calculate(side, {"x": x}) for side in sides)
            assert long == pytest.approx(short, abs=1e-3 * size)


@pytest.mark.parametrize("sign", SIGNS)
def test_a_fixed_arch_is_checked_by_a_pull_at_its_crown(sign):
    page = usual_page("fixed-arch", sign=sign)
    picture, _ = pictures(page, "fixed-arch", "unit pair")[0]
    crown = (picture.joints["A"] + picture.joints["B"]) / 2 + 6j * picture.scale
    left = [(a, label.value()) for a, label in picture.labelled("reaction", picture.arrows("reaction"))]
    left = [(arrow, size) for arrow, size in left if arrow.middle.real < crown.real]
    pull = min(picture.arrows("load"), key=lambda arrow: arrow.middle.real)
    assert abs(pull.way + sum(arrow.way * size for arrow, size in left if not arrow.turn)) < 1e-6
    assert sum(arrow.turn * size for arrow, size in left) + cross(6j, pull.way) == pytest.approx(0, abs=1e-6)
    lines = blocks_of(solved("fixed-arch", sign=sign).to_dict(), "equation")
    terms = [calculate(each["sides"][0], {"EI": 1})[0] for each in lines if "integrate" in each["sides"][0]][
        1:
    ]
    assert terms == pytest.approx([569.5, -569.5], rel=5e-3)


@pytest.mark.parametrize("sign, joint, at", [("clockwise", "B", "24"), ("anticlockwise", "A", "0")])
def test_an_end_moment_that_is_plotted_reversed_is_explained(sign, joint, at):
    solution = solved("fixed-arch", sign=sign)
    said = rf"At {joint}, {sign} moments hog the arch, so the end moment (\S+) is plotted as M = (\S+)\."
    given, plotted = re.search(said, words_of(solution)).groups()
    assert float(given.replace("−", "-")) == float(solution.reactions[joint]["moment"])
    [table] = (each for each in blocks_of(solution.to_dict(), "table") if "Q" in each["head"])
    assert [row[table["head"].index("M")] for row in table["rows"] if row[0] == at] == [plotted]


def test_an_archs_answer_is_one_table_that_places_its_peaks():
    [step] = (step for step in solved("fixed-arch").to_dict()["steps"] if step["kind"] == "answer")
    [table] = step["blocks"]
    assert [row[1:3] for row in table["rows"][-2:]] == [["113.9", "at 6 m from A"], ["−101.25", "at A"]]


@pytest.mark.parametrize("seed", [None, *range(6)])
def test_each_balance_of_a_truss_holds_for_its_final_forces(seed):
    solution = solved("braced-truss") if seed is None else handcalc.solve(stretching.truss(seed), "force")
    [table] = (each for each in blocks_of(solution.to_dict(), "table") if "Balance" in each["head"])
    forces = {name: float(size) for name, size in solution.quantities.items() if size.is_number}
    for row in table["rows"]:
        side = row[1].removesuffix(" = 0").replace("−", "-")
        residue, size = calculate(re.sub(r"(\d) ?([NRH]_)", r"\1*\2", side), forces)
        assert abs(residue) <= 1e-3 * size + 1e-9, row


def test_a_truss_with_one_redundant_claims_no_second_release():
    words = words_of(solved("braced-truss"))
    assert "different release" not in words and "but not the statics of N_0" in words
    assert not re.search("[Ee]ach (cut|redundant)", words)


def test_every_balance_that_found_no_bar_tests_the_statics():
    tables = list(blocks_of(solved("braced-truss").to_dict(), "table"))
    [used], [spare] = (
        [t["rows"] for t in tables if word in t["head"]] for word in ("Balance", "Balanced by")
    )
    places = sorted(row[0] for row in used + spare)
    assert places == [f"{joint}, {way}" for joint in "ABCD" for way in ("horizontal", "vertical")]
    assert all(one.split(" = ")[-1] == other.split(" = ")[-1] for _, one, other in spare)


@pytest.mark.parametrize("sign", SIGNS)
def test_an_archs_unit_reactions_solve_their_equations(sign):
    words = words_of(solved("fixed-arch", sign=sign)).replace("−", "-")
    cases = re.findall(r"about B give 1 ([+-]) 24 ?R_A = 0, so R_A = (\S+)\. Then m_\d = ([^.]+)\.", words)
    assert len(cases) == 2
    for way, reaction, moment in cases:
        size = calculate(reaction, {})[0]
        assert 1 + float(f"{way}24") * size == pytest.approx(0)
        assert calculate(moment, {"x": 1})[0] - calculate(moment, {"x": 0})[0] == pytest.approx(size)


@pytest.mark.parametrize("sign", SIGNS)
def test_an_archs_answer_says_which_springing_hogs(sign):
    words = words_of(solved("fixed-arch", sign=sign))
    assert re.search(r"M_A = −?101.25 \(anticlockwise: hogs\)", words)
    assert re.search(r"M_B = −?78.75 \(anticlockwise: sags\)", words)


@pytest.mark.parametrize("sign", SIGNS)
def test_an_arch_says_which_way_it_bends_at_its_peak_and_under_the_unit_pair(sign):
    words = words_of(solved("fixed-arch", sign=sign))
    assert "Between 6 and 24, M has a local hogging maximum" in words
    moment, held = re.search(
        r"so m′ = ([^.]+)\. At a support y = 0, so m′ = (\S+), a hogging", words
    ).groups()
    assert calculate(moment.replace("−", "-"), {"y": 0})[0] == float(held.replace("−", "-")) < 0


def test_a_brief_solution_names_its_cases_and_coefficients():
    words = words_of(solved("overhang-beam", detail="brief"))
    for said in ("hinges at B and C", "M_0 under the loads", "f_11 = 1.844/EI", "D_1L = −182.8/EI"):
        assert said in words


def test_a_diagonals_force_stands_nearest_to_it_and_not_to_the_chord():
    name = "cable-stayed-truss"
    [(picture, _)] = pictures(usual_page(name), name, "compression is thick")

    def distance(point, bar):
        start, stop = (picture.joints[joint] for joint in bar)
        share = min(max(((point - start) / (stop - start)).real, 0), 1)
        return abs(point - start - share * (stop - start))

    bars = ["AB", "BC", "DE", "BD", "BE", "CE", "EF"]
    nearest = {
        each.value(): min(bars, key=lambda bar: distance(at, bar)) for each, at in picture.labels("result")
    }
    assert [nearest[force] for force in (-123.8, 79.81, 45.19, 75)] == ["AB", "BD", "EF", "CE"]


def test_key_equations_say_that_they_are_multiplied_by_the_rigidity():
    assert "multiplied by EI" in words_of(solved("overhang-beam", detail="brief"))
