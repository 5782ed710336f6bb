"""A cell holds what its column's heading and its row's label say."""

import re
from itertools import pairwise

import pytest

from tests.support.meaning_cases import worked
from tests.support.page_reader import calculated, number

CASES = [("sloping-leg-frame", None), ("backward-frame", "stiffness"), ("sloping-leg-frame", "force")]


def assert_column(table, heading, expected):
    cells = {label: cell.value() for label, cell in table.column(heading).items() if cell.has_number}
    assert cells
    assert cells == pytest.approx({label: expected(label) for label in cells}, rel=1e-3)


@pytest.mark.parametrize("name, method", CASES)
def test_reactions(name, method):
    case = worked(name, method)
    answer = next(table for table in case.page.tables if any("Reactions" in row[0] for row in table.rows))
    cells = {cell.split(" = ")[0]: cell for row in answer.rows for cell in row}
    for joint, parts in case.solution.reactions.items():
        for letter, part in (("H", "x"), ("R", "y"), ("M", "moment")):
            assert cells[f"{letter}_{joint}"].value() == pytest.approx(number(parts[part]), rel=1e-3)


@pytest.mark.parametrize("method", [None, "force", "stiffness"])
def test_joint_movements(method):
    case = worked("sloping-leg-frame", method)
    for table in case.page.tables_with("joint", "right", "upward", "rotation"):
        assert_column(table, "right", lambda joint: case.shift(joint).real)
        assert_column(table, "upward", lambda joint: case.shift(joint).imag)
        assert_column(table, "rotation", lambda joint: case.turn * case.rotation(joint))


@pytest.mark.parametrize("name, method", CASES)
def test_a_cell_that_names_an_end_moment_gives_its_value(name, method):
    case = worked(name, method)
    cells = [cell for table in case.page.tables for cells in table.rows for cell in cells]
    named = [(match[1], cell) for cell in cells if (match := re.match("M_([A-Z]{2}) = ", cell))]
    assert named
    for end, cell in named:
        assert cell.value() == pytest.approx(number(case.solution.end_moments[end]), rel=1e-3)


def test_members():
    [table] = worked("sloping-leg-frame").page.tables_with("length", "flexural")
    assert_column(table, "length", {"AB": 5, "BC": 6, "CD": 4}.get)
    assert_column(table, "flexural", {"AB": 1, "BC": 2, "CD": 1}.get)


@pytest.mark.parametrize("method", ["portal", "cantilever"])
def test_estimates_beside_exact_values(method):
    case, exact = worked("three-storey-frame", method), worked("three-storey-frame", "reduced-stiffness")
    moments, *_ = tables = case.page.tables_with("estimate", "exact", "error")
    assert len(moments.rows) == len(case.problem.members)
    for member, *cells in moments.rows:
        for end, (estimate, true, _) in ((member, cells[:3]), (member[::-1], cells[3:])):
            assert estimate.value() == pytest.approx(case.turn * case.end_moment(end), rel=1e-3)
            assert true.value() == pytest.approx(case.turn * exact.end_moment(end), rel=1e-3)
    for table in tables:
        assert table.head[1:] == ["Estimate", "Exact", "Error"] * 2
        for estimate, true, error in (three for cells in table.rows for three in (cells[1:4], cells[4:])):
            assert error.value() == pytest.approx(100 * (estimate.value() / true.value() - 1), abs=0.2)


def test_a_distribution_table_adds_up_to_the_end_moments():
    case = worked("mixed-beam", "moment-distribution")
    table, *_ = case.page.tables_with("^BA$", "^BC$")
    for index, end in enumerate(table.head[1:], 1):
        *parts, total = (
            cells[index].value() for cells in table.rows if cells[0] not in ("DF", "COF") and cells[index]
        )
        assert total == pytest.approx(sum(parts), abs=1e-6)
        assert total == pytest.approx(case.turn * worked("mixed-beam").end_moment(end), abs=0.05)


def test_an_arrow_points_from_the_end_that_was_balanced_to_the_other():
    table, *_ = worked("mixed-beam", "moment-distribution").page.tables_with("^BA$", "^BC$")
    cells = [(end, cell) for cells in table.rows for end, cell in zip(table.head, cells, strict=True)]
    carried = [(end, cell) for end, cell in cells if {*cell} & {*"↙↘"}]
    assert len(carried) > 2
    for end, cell in carried:
        from_left = table.head.index(end[::-1]) < table.head.index(end)
        assert cell.startswith("↘") if from_left else cell.endswith("↙")


def test_a_distribution_table_shares_and_carries_by_the_factors_in_its_rows():
    table, *_ = worked("mixed-beam", "moment-distribution").page.tables_with("^BA$", "^BC$")
    shares, carries = table.row("^DF|distribution factor"), table.row("^COF|carry-over factor")
    fixed, balance, carried = table.row("^FEM|fixed"), table.row("^balance"), table.row("^carry(?!.*factor)")
    unbalanced = fixed["BA"].value() + fixed["BC"].value()
    for end in ("BA", "BC"):
        assert balance[end].value() == pytest.approx(-unbalanced * shares[end].value(), abs=0.02)
        assert carried[end[::-1]].value() == pytest.approx(
            balance[end].value() * carries[end].value(), abs=0.02
        )


def test_a_guided_member_carries_over_by_the_factor_in_its_row():
    """Its shear cannot change, so its far end takes the opposite moment."""
    [table] = worked("guided-half-beam", "moment-distribution").page.tables_with("^BA$", "^BC$")
    balance, carried = table.row("^balance"), table.row("^carry(?!.*factor)")
    factor = table.row("^COF|carry-over factor")["BC"].value()
    assert factor == -1
    assert carried["CB"].value() == pytest.approx(factor * balance["BC"].value())


def test_the_rigidities_of_members_that_deform_in_shear():
    [table] = worked("shear-flexible-beam").page.tables_with("length", "shear")
    assert_column(table, "shear", lambda member: 240000)


def test_the_pieces_of_a_primary_moment_cover_their_member_and_meet():
    case = worked("overhang-beam", "force")
    lengths = {member.start + member.end: number(member.length) for member in case.problem.members}
    for table in case.page.tables_with("member", r"^x\b", r"\bm_\d"):
        members, name = {}, None
        for label, reach, *moments in table.rows:
            name = label or name  # a member is named on its first row only
            members.setdefault(name, []).append((reach, moments))
        assert set(members) == set(lengths)
        for name, pieces in members.items():
            limits = [calculated(limit, {}) for reach, _ in pieces for limit in reach.formulas]
            assert [0, *limits[1::2]] == [*limits[::2], lengths[name]]
            for x, ((_, before), (_, after)) in zip(limits[2::2], pairwise(pieces), strict=True):
                reached = [moment.value(x=x) for moment in before]
                assert [moment.value(x=x) for moment in after] == pytest.approx(reached, rel=1e-3)
