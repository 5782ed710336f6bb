"""What the page of a moment distribution prints, leaves out and draws."""

import pathlib
import re
from decimal import Decimal

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.cli import main
from handcalc.trace.drawing import Path
from tests.figures.inspection import arrowheads, centre_of, faults, points, shapes, words
from tests.support.distribution import cell, rows_of, sums_that_fail, tables
from tests.support.examples import solved
from tests.support.lines import blocks_of
from tests.support.meaning_cases import worked

METHOD = "moment-distribution"
EXAMPLES = pathlib.Path(__file__).parents[2] / "examples"
MIRROR = str.maketrans("ABCDEF", "FEDCBA")


def unbalances(table):
    """The largest at a free joint, after the first row and after each carry-over."""
    (_, shares), *rows, _ = (each for each in rows_of(table) if each[0] != "COF")
    totals, sizes = {}, []
    for label, cells in rows:
        for end, moment in cells.items():
            totals[end] = totals.get(end, 0) + moment
        if label.startswith(("FEM", "Carry-over")):
            sizes.append(max(abs(sum(totals[e] for e in shares if e[0] == end[0])) for end in shares))
    return sizes


@pytest.mark.parametrize("name", ["two-settlements", "five-span-beam", "two-storey-frame"])
def test_cycles_are_printed_until_the_unbalance_is_under_a_hundredth(name):
    for table in tables(solved(name, METHOD))[:3]:
        first, *_, before, last = unbalances(table)
        assert last < first / 100 <= before
        assert table["rows"][-2][0] == "Later cycles"
        assert sums_that_fail(table) == []


def test_the_summed_row_is_what_the_cycles_of_full_detail_add():
    short, whole = map(rows_of, tables(solved("two-settlements", METHOD, detail="full")))
    assert short[:-2] == whole[: len(short) - 2]
    later = whole[len(short) - 2 : -1]
    assert len(later) > 2
    for end, moment in short[-2][1].items():
        assert moment == pytest.approx(sum(cells.get(end, 0) for _, cells in later))


def test_cycles_that_were_asked_for_are_all_printed():
    [table] = tables(solved("two-settlements", METHOD, cycles=6))
    assert table["rows"][-2][0] == "Balance 6"


@pytest.mark.parametrize("options", [{}, {"order": "joint-by-joint"}, {"decimals": 3}])
def test_a_symmetric_case_has_symmetric_totals(options):
    *cases, _ = tables(solved("two-storey-frame", METHOD, **options))
    for table, sign in zip(cases, (-1, 1, 1), strict=True):
        _, totals = rows_of(table)[-1]
        assert totals == {end.translate(MIRROR): sign * moment for end, moment in totals.items()}
        assert sums_that_fail(table) == []


@pytest.mark.parametrize("load", range(7, 13))
def test_a_symmetric_beam_worked_whole_has_symmetric_moments(load):
    spec = {
        "spans": [5, 5, 7, 5, 5],
        "supports": {"A": "fixed", **dict.fromkeys("BCDE", "roller"), "F": "fixed"},
        "loads": [{"member": "CD", "udl": load}],
    }
    moments = handcalc.solve(spec, METHOD, shortcuts="none").end_moments
    assert all(moment == -moments[end.translate(MIRROR)] for end, moment in moments.items())


@pytest.mark.parametrize("name", ["two-storey-frame", "gable-frame", "sloping-leg-frame"])
def test_tables_have_five_figures_and_the_answer_quotes_them(name):
    solution = solved(name, METHOD)
    entries = [
        cell(text)
        for table in tables(solution)
        for label, *cells in table["rows"]
        if label != "Carry to →"
        for text in cells
    ]
    assert max(len(entry.as_tuple().digits) for entry in entries) <= 5
    final, page = tables(solution)[-1], solution.to_text(1000)
    for end, total in zip(final["head"][1:], final["rows"][-1][1:], strict=True):
        assert cell(page.split(f"M_{end} = ")[1].split()[0]) == cell(total)
        assert abs(cell(total) - Decimal(float(solution.end_moments[end]))) <= Decimal("0.01")


def test_settlement_moments_stand_with_the_other_fixed_end_moments():
    solution = solved("two-settlements", METHOD)
    steps = {step["kind"]: step for step in solution.to_dict()["steps"]}
    assert list(steps).index("chord-rotations") < list(steps).index("fixed-end-moments")
    lines = (block["sides"] for block in steps["fixed-end-moments"]["blocks"] if block["type"] == "equation")
    found = {sides[0].split("_")[1]: float(sides[-1]) for sides in lines}
    EI = 80000
    middle = -6 * 1.3 * EI * 0.005 / 3.75**2
    expected = {
        "BA": -3 * 1.7 * EI * 0.005 / 4.5**2,
        "BC": middle,
        "CB": middle,
        "CD": 3 * 1.1 * EI * 0.01 / 3.75**2,
    }
    assert found == pytest.approx(expected, abs=0.05)
    assert dict(rows_of(*tables(solution)))["FEM"] == found | {"AB": 0, "DC": 0}
    assert "no fixed-end moments" not in solved("two-settlements", METHOD, detail="full").to_text(1000)


def test_the_chart_waits_for_full_detail():
    chart = "largest unbalanced moment after each cycle"
    assert chart not in solved("five-span-beam", METHOD).to_text(1000)
    assert chart in solved("five-span-beam", METHOD, detail="full").to_text(1000)


def test_a_wide_frame_names_the_end_that_each_share_is_carried_to():
    table = tables(solved("two-storey-frame", METHOD))[0]
    [row] = (cells for cells in table["rows"] if cells[0] == "Carry to →")
    far_ends = {end: far for end, far in zip(table["head"][1:], row[1:], strict=True) if far}
    assert len(far_ends) == 10
    assert all(far == end[::-1] for end, far in far_ends.items())


def test_the_held_frame_has_a_prop_at_each_floor():
    [(drawing, _)] = worked("two-storey-frame", METHOD).page.drawings("propped")
    assert faults(drawing) == []
    lower, upper = sorted(arrowheads(drawing, "reaction"), key=lambda head: head[0].imag)
    for (tip, direction), joint in ((lower, "B"), (upper, "C")):
        assert direction == pytest.approx(1)
        assert tip.imag == pytest.approx(centre_of(drawing, joint).imag, abs=16)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_a_sway_is_drawn_with_no_joint_turning_and_with_its_fixed_end_moments(sign):
    case = worked("two-storey-frame", METHOD, sign=sign)
    for number, (drawing, _) in enumerate(case.page.drawings("joints locked"), 1):
        assert faults(drawing) == []
        curves = [points(path) for path in shapes(drawing, Path, "result")]
        bent = [curve for curve in curves if (curve[-1] - curve[0]).real and (curve[-1] - curve[0]).imag]
        assert len(bent) == (4, 2)[number - 1]
        for curve in bent:
            lean = abs((curve[-1] - curve[0]).real) / (len(curve) - 1)
            assert max(abs((curve[1] - curve[0]).real), abs((curve[-1] - curve[-2]).real)) < lean / 4
        moments = [
            m
            for name, m in case.solution.quantities.items()
            if name.startswith("FEM") and f"sway{number}" in name
        ]
        assert sorted(float(cell(label)) for label in words(drawing, "result")) == sorted(map(float, moments))


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_the_shears_of_the_cases_combine_to_give_the_true_shears(sign):
    solution = solved("two-storey-frame", METHOD, sign=sign)
    found, exact = solution.quantities, solved("two-storey-frame").quantities
    [table] = (each for each in blocks_of(solution.to_dict(), "table") if each["head"][1:2] == ["Held"])
    assert len(table["rows"]) == 6
    for label, *cells in table["rows"][:4]:
        held, one, two = (float(cell(text.split()[-1])) for text in cells)
        shear = held + found["c_1"] * one + found["c_2"] * two
        assert float(shear) == pytest.approx(float(exact[label.split()[0]]), abs=0.03)


@pytest.mark.parametrize("name", ["two-storey-frame", "gable-frame", "sloping-leg-frame"])
def test_the_final_table_repeats_each_case_and_adjusts_nothing(name):
    solution = solved(name, METHOD)
    *cases, final = tables(solution)
    *rows, (label, *results) = final["rows"]
    assert [list(map(cell, row[1:])) for row in rows] == [list(map(cell, c["rows"][-1][1:])) for c in cases]
    assert label.startswith("Held + c")
    factors = [1, *(solution.quantities[factor] for factor in re.findall(r"c(?:_\d)?", label))]
    for result, *column in zip(results, *(row[1:] for row in rows), strict=True):
        combined = sum(float(c) * float(cell(text)) for c, text in zip(factors, column, strict=True))
        assert combined == pytest.approx(float(cell(result)), abs=0.05)


def test_the_check_after_a_sway_leaves_out_what_any_factors_would_pass():
    check = solved("two-storey-frame", METHOD).to_text(1000).split("Check")[-1].lower()
    assert "horizontal forces" in check
    assert "moments at" not in check


def test_the_rotation_check_claims_only_the_factors_that_it_uses():
    page = solved("two-settlements", METHOD).to_text(1000)
    [claimed] = re.findall(r"Check of the factors of (\w+) and (\w+)", page)
    assert list(claimed) == re.findall(r"θ_\w from (\w+)[:,]", page)


def test_an_adjusted_share_is_owned_up_to_once():
    assert solved("two-storey-frame", METHOD).to_text(1000).count("changed by 1 in its last digit") == 1
    assert "last digit" not in solved("one-settlement", METHOD).to_text(1000)


def test_a_prop_acts_at_the_same_joint_on_its_free_body():
    page = worked("two-storey-frame", METHOD).page
    for (drawing, _), joint in zip(page.drawings("cut free"), "ED", strict=True):
        tip, _ = max(arrowheads(drawing, "reaction"), key=lambda head: head[0].real)
        assert tip.real > centre_of(drawing, joint).real
        assert tip.imag == pytest.approx(centre_of(drawing, joint).imag, abs=16)
    assert "Props at E and D" in solved("two-storey-frame", METHOD).to_text(1000)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("load", [{"joint": "B", "point": 12}, {"member": "AB", "udl": 3}])
def test_the_sum_of_forces_on_a_storey_holds_for_the_final_shears(load, sign):
    spec = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 1]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "pin"},
        "loads": [load | {"direction": "right"}],
    }
    solution = handcalc.solve(spec, METHOD, sign=sign)
    assert re.search(r"Q \+ V_AB \+ V_DC \+ (12|\(3\)\(4\)) = 0", solution.to_text(1000))
    assert float(solution.quantities["V_AB"] + solution.quantities["V_DC"]) == pytest.approx(-12, abs=0.01)


def test_the_correction_equations_keep_the_signs_of_the_prop_forces():
    assert "−81.33c_1 + 67.61c_2 = 15" in solved("two-storey-frame", METHOD).to_text(1000)


def test_reactions_from_a_table_are_right_within_its_rounding():
    page, exact = solved("two-settlements", METHOD).to_text(1000), solved("two-settlements").quantities
    for name in ("R_A", "R_B", "R_C", "R_D"):
        printed = cell(page.split(f"{name} = ")[1].split()[0])
        assert float(printed) == pytest.approx(float(exact[name]), abs=0.1)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("name", ["two-settlements", "overhang-beam", "five-span-beam"])
def test_the_check_finds_the_true_rotation_from_two_members(name, sign):
    page = solved(name, METHOD, sign=sign).to_text(1000)
    (joint, one), (_, other) = re.findall(r"θ_(\w) from [^:]+: .* = (−?[\d.]+)", page)
    exact = solved(name, sign=sign).displacements[joint]["rotation"]
    assert one == other
    assert float(cell(one)) == pytest.approx(float(exact.as_coeff_Mul()[0]), rel=0.005)


def test_a_number_that_follows_from_a_table_has_no_fifth_figure_by_chance():
    page = solved("two-storey-frame", METHOD).to_text(1000)
    assert "V_DE = −V_ED = 33.35" in page
    assert "33.346" not in page
    assert "M_CB = 23.00" in page


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_the_props_forces_follow_from_the_printed_shears_to_the_last_digit(sign):
    solution = solved("two-storey-frame", METHOD, sign=sign)
    [table] = (each for each in blocks_of(solution.to_dict(), "table") if each["head"][1:2] == ["Held"])
    for case in (1, 2, 3):
        shears = {row[0].split()[0]: cell(row[case].split()[-1]) for row in table["rows"][:4]}
        for row in table["rows"][4:]:
            formula, load = re.fullmatch(r"Q_\d = (.*), less (.*) in the held case", row[0]).groups()
            terms = re.findall(r"(−?) ?(V_\w+)", formula)
            force = sum(-shears[name] if minus else shears[name] for minus, name in terms)
            assert (force - cell(load) * (case == 1)).quantize(cell(row[case])) == cell(row[case])
    assert "Q_{1,sway2} should equal Q_{2,sway1}" in solution.to_text(1000)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_the_rule_for_a_column_says_which_end_has_the_positive_formula(sign):
    page = solved("two-storey-frame", METHOD, sign=sign).to_text(1000)
    [side] = re.findall(r"the shear at its (\w+), \(M_foot \+ M_top\)/L", page)
    exact = solved("two-storey-frame", sign=sign)
    shear = exact.quantities[{"foot": "V_AB", "top": "V_BA"}[side]]
    assert shear == (exact.end_moments["AB"] + exact.end_moments["BA"]) / 4


def test_the_rule_for_halves_is_given_once_where_it_shows():
    assert solved("two-storey-frame", METHOD).to_text(1000).count("even digit") == 1
    assert "even digit" not in solved("one-settlement", METHOD).to_text(1000)


def test_a_worksheet_gives_away_no_share(tmp_path):
    arguments = ["handout", str(EXAMPLES / "two-storey-frame.yaml"), "-m", METHOD, "-o", str(tmp_path)]
    assert CliRunner().invoke(main, [*arguments, "--format", "text"]).exit_code == 0
    [sheet] = (path.read_text(encoding="utf-8") for path in tmp_path.glob("*worksheet*"))
    assert not re.search(r"\d\.\d\d", sheet[sheet.index("In each cycle") :])
    assert "Make its size 100" in " ".join(sheet.split())
