from dataclasses import replace

import pytest
import sympy

import handcalc
from handcalc.algebra.values import same, symbol
from handcalc.methods.moment_distribution.distribution import Distribution
from handcalc.steps.statics.checks import FailedCheck
from tests.support import generated
from tests.support.distribution import rows_of, sums_that_fail, tables
from tests.support.examples import problem, solved
from tests.support.lines import false_lines
from tests.support.specs import differences, disagreements, flattened

METHOD = "moment-distribution"
w, L, P, EI, k = map(symbol, ["w", "L", "P", "EI", "k"])
THREE_SPANS = {
    "symbols": ["w", "L", "P", "k"],
    "spans": ["L", "2L", "L"],
    "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"},
    "loads": [{"member": "AB", "udl": "w"}],
}


def table(name, **options):
    [only] = tables(solved(name, METHOD, **options))
    return rows_of(only)


def worst_error(solution, exact, samples=()):
    moments = [
        (solution.end_moments[end].subs(samples), m.subs(samples)) for end, m in exact.end_moments.items()
    ]
    return max(abs(ours - theirs) for ours, theirs in moments), max(abs(theirs) for _, theirs in moments)


@pytest.mark.parametrize(
    "name, shares, fixed, balance, carried",
    [
        ("one-settlement", [2 / 5, 3 / 5], [-180, -180, 360, 0], [-72, -108], [-36]),
        ("guided-half-beam", [2 / 3, 1 / 3], [-20, 20, -35, -5], [10, 5], [5, -5]),
        ("symmetric-portal", [3 / 5, 2 / 5], [0, 0, -300, -225], [180, 120], [90, -120]),
        ("swaying-half-frame", [1 / 9, 8 / 9], [0, 0, 0, -50, 0], [5.56, 44.44], [-5.56]),
    ],
)
def test_the_lecturers_rows(name, shares, fixed, balance, carried):
    labels, cells = zip(*((label, list(row.values())) for label, row in table(name)), strict=True)
    fixed_label = "FEM or FEM′" if name in ("guided-half-beam", "symmetric-portal") else "FEM"
    assert labels == ("DF", "COF", fixed_label, "Balance 1", "Carry-over", "Total")
    assert cells[0][:2] == pytest.approx(shares, abs=5e-4)
    assert list(cells[2:5]) == [fixed, balance, carried]
    assert "one cycle is exact" in " ".join(solved(name, METHOD).to_text().split())


def test_only_a_rounded_table_is_inexact():
    assert solved("one-settlement", METHOD).exact
    assert not solved("swaying-half-frame", METHOD).exact


def test_joints_in_balance_from_the_start_are_not_rounded():
    spec = {"spans": [4, 2], "supports": {"A": "fixed", "B": "roller", "C": "fixed"}}
    solution = handcalc.solve(
        spec | {"loads": [{"member": "AB", "udl": 25}, {"member": "BC", "udl": 100}]}, METHOD
    )
    assert solution.exact
    assert solution.displacements["B"]["rotation"] == 0


def test_without_shortcuts_a_pinned_end_is_released_every_cycle():
    rows = table("one-settlement", shortcuts="none")
    assert rows[0][1]["CB"] == 1
    assert [row.get("CB") for label, row in rows if label.startswith("Balance")][:2] == [-720, 180]


def test_relative_stiffness_has_three_quarters_for_a_simple_end():
    relative = solved("one-settlement", METHOD, stiffness="relative")
    assert [relative.quantities[name] for name in ("k_BA", "k_BC")] == [
        sympy.Rational(1, 4),
        sympy.Rational(3, 8),
    ]
    assert "(3/4)(I/L)" in relative.to_text()
    assert relative.end_moments == solved("one-settlement", METHOD).end_moments


def test_a_member_across_the_axis_has_the_books_stiffness():
    assert "2EI/L for the whole of BD" in solved("symmetric-portal", METHOD).to_text()


@pytest.mark.parametrize("order", ["simultaneous", "joint-by-joint"])
def test_stopping_early_ends_on_a_balance_and_states_its_error(order):
    stopped = solved("five-span-beam", METHOD, cycles=2, order=order)
    [only] = tables(stopped)
    assert only["rows"][-2][0].startswith("Balance")
    assert sums_that_fail(only) == []
    error, _ = worst_error(stopped, solved("five-span-beam"))
    assert f": {error:.3g}\u00a0kN·m" in stopped.to_text(1000)


def test_joint_by_joint_takes_the_largest_unbalance_first():
    rows = table("five-span-beam", order="joint-by-joint")
    free, totals = rows[0][1], dict.fromkeys(rows[2][1], 0)
    for label, row in rows[2:-1]:
        if label.startswith("Balance"):
            sizes = {end[0]: abs(sum(totals[e] for e in free if e[0] == end[0])) for end in free}
            assert sizes[label[-1]] == pytest.approx(max(sizes.values()))
        totals = {end: moment + row.get(end, 0) for end, moment in totals.items()}


def test_a_common_factor_is_taken_out_and_unlike_factors_get_a_table_each():
    spec = THREE_SPANS | {"loads": [*THREE_SPANS["loads"], {"member": "BC", "point": "P", "at": "L"}]}
    solution = handcalc.solve(spec, METHOD)
    assert sorted(each["caption"].split()[-1] for each in tables(solution)) == ["PL", "wL²"]
    error, largest = worst_error(solution, handcalc.solve(spec), {w: 3, L: 2, P: 5})
    assert error < 1e-3 * largest


@pytest.mark.parametrize("order", ["simultaneous", "joint-by-joint"])
def test_symbolic_ratios_give_a_first_cycle_and_the_exact_limit(order):
    spec = THREE_SPANS | {"members": {"BC": "k EI"}}
    solution = handcalc.solve(spec, METHOD, order=order)
    assert solution.exact
    assert same(solution.quantities["DF_BA"], 2 / (k + 2))
    assert differences(solution, handcalc.solve(spec)) == {}
    assert false_lines(solution.to_dict(), handcalc.load(spec).samples) == []


@pytest.mark.parametrize("name", ["overhang-beam", "two-storey-frame", "portal-lateral-stiffness"])
def test_fractions_give_the_exact_answer(name):
    solution = solved(name, METHOD, fractions=True)
    assert solution.exact
    assert differences(solution, solved(name)) == {}
    assert false_lines(solution.to_dict(), problem(name).samples) == []


def test_a_large_correction_factor_keeps_the_asked_precision():
    spec = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [7, 4], "D": [7, 1]},
        "members": {"AB": "EI", "BC": "0.02EI", "CD": "EI"},
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"joint": "B", "point": 900, "direction": "right"}],
    }
    solution = handcalc.solve(spec, METHOD, decimals=2)
    assert solution.quantities["c"] > 500
    assert worst_error(solution, handcalc.solve(spec))[0] <= 0.025


@pytest.mark.parametrize("order", ["simultaneous", "joint-by-joint"])
@pytest.mark.parametrize("make", [generated.beam, generated.frame, generated.mirrored])
@pytest.mark.parametrize("seed", range(5))
def test_tables_add_up_and_close_on_slope_deflection(make, seed, order):
    case = handcalc.load(make(seed, exotic=seed % 2 == 1))
    exact, shortcuts = handcalc.solve(case), "none" if seed % 3 == 0 else "all"
    fine = handcalc.solve(case, METHOD, decimals=6, order=order, shortcuts=shortcuts)
    error, largest = worst_error(fine, exact)
    assert error <= 1e-5 * max(largest, 1)
    assert disagreements(fine, flattened(exact), 1e-4) == {}
    usual = handcalc.solve(case, METHOD, order=order, shortcuts=shortcuts)
    assert [end for each in tables(fine) + tables(usual) for end in sums_that_fail(each)] == []
    assert false_lines(usual.to_dict(), {}) == []


def test_a_column_that_does_not_add_up_is_noticed():
    [only] = tables(solved("one-settlement", METHOD))
    only["rows"][-1][2] = "−251"
    assert sums_that_fail(only) == ["BA", "B"]


SWAYING_PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 1]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "udl": 7}, {"joint": "B", "point": 10, "direction": "right"}],
}


@pytest.mark.parametrize("case", [0, 1], ids=["held", "sway"])
@pytest.mark.parametrize("slip", ["0.05", "-3"])
def test_a_slip_in_a_table_is_not_hidden_by_rounding_the_final_moments(monkeypatch, case, slip):
    work = Distribution.work

    def slipping(distribution, number):
        moments = work(distribution, number)
        [index] = [i for i, column in enumerate(distribution.network.columns) if column.label == "BA"]
        if number == case:
            moments[index] = replace(moments[index], value=moments[index].value + sympy.Rational(slip))
        return moments

    monkeypatch.setattr(Distribution, "work", slipping)
    with pytest.raises(FailedCheck, match="moments at B"):
        handcalc.solve(SWAYING_PORTAL, METHOD)


def test_a_couple_and_an_overhang_that_the_table_rounds_leave_their_joint_in_balance():
    spec = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0], "E": [-1, 4]},
        "members": ["AB", "BC", "CD", "EB"],
        "supports": {"A": "pin", "D": "pin"},
        "loads": [
            {"member": "BC", "udl": "272000/7"},
            {"joint": "E", "point": "236000/7"},
            {"joint": "B", "moment": "479000/7", "direction": "clockwise"},
            {"joint": "B", "point": "341000/7", "direction": "right"},
        ],
    }
    solution = handcalc.solve(spec, METHOD)
    error, largest = worst_error(solution, handcalc.solve(spec, "force"))
    assert error < 1e-3 * largest
    label, totals = rows_of(tables(solution)[-1])[-1]
    assert label == "Held + c × sway"
    assert sum(totals[end] for end in ("BA", "BC", "BE", "Couple")) == pytest.approx(0, abs=1e-9)
