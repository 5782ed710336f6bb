"""What the page of a moment distribution prints, leaves out and draws."""

from decimal import Decimal

import pytest

import handcalc
from handcalc.trace.drawing import Path
from tests.figures.inspection import arrowheads, centre_of, faults, points, shapes, words
from tests.support.distribution import cell, rows_of, sums_that_fail, tables
from tests.support.examples import solved
from tests.support.meaning_cases import worked

METHOD = "moment-distribution"
MIRROR = str.maketrans("ABCDEF", "FEDCBA")


def unbalances(table):
    """The largest at a free joint, after the first row and after each carry-over."""
    (_, shares), _, *rows, _ = rows_of(table)
    totals, sizes = {}, []
    for label, cells in rows:
        for end, moment in cells.items():
            totals[end] = totals.get(end, 0) + moment
        if label in ("FEM", "Carry-over"):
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
    entries = [cell(text) for table in tables(solution) for _, *cells in table["rows"] for text in cells]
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


def test_the_arrows_of_a_wide_frame_point_to_the_far_ends():
    table = tables(solved("two-storey-frame", METHOD))[0]
    [factors] = (cells for cells in table["rows"] if cells[0] == "COF")
    arrows = {end: text[0] for end, text in zip(table["head"][1:], factors[1:], strict=True) if text}
    assert len(arrows) == 10
    for end, arrow in arrows.items():
        assert arrow == ("↘" if table["head"].index(end[::-1]) > table["head"].index(end) else "↙")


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


def test_the_shears_that_give_a_prop_force_have_the_signs_of_their_arrows():
    """Moments about the top of a column, and about its foot, with clockwise end moments."""
    page = " ".join(solved("two-storey-frame", METHOD).to_text(1000).split())
    assert "as in V_AB = (M_AB + M_BA)/4 and V_CB = −(M_CB + M_BC)/3." in page
