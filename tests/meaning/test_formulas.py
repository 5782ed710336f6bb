"""A formula that is taught in letters gives, with the problem's values, what the working uses."""

import pytest

import handcalc
from tests.support.figure_reader import positions
from tests.support.meaning_cases import Worked, problem_of, worked
from tests.support.page_reader import calculated, number

SWAYING = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, -1]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "pin"},
    "loads": [
        {"member": "AB", "udl": 7, "direction": "right"},
        {"member": "CD", "udl": 3, "direction": "right"},
        {"member": "BC", "udl": 11},
    ],
}


def letters_at(case, near, far):
    """What the general equations' letters stand for at one end of a member."""
    joints, quantities = positions(case.problem), case.solution.quantities
    chord = joints[far] - joints[near]
    names = {"FEM": f"FEM_{near}{far}", "FEMp": f"FEMp_{near}{far}"}
    return {letter: case.quantity(name) for letter, name in names.items() if name in quantities} | {
        "EI": 1,
        "L": abs(chord),
        "theta_near": case.turn * case.rotation(near),
        "theta_far": case.turn * case.rotation(far),
        "psi": case.turn * ((case.shift(far) - case.shift(near)) / chord).imag,
    }


@pytest.mark.parametrize("form", ["expanded", "factored"])
def test_the_general_slope_deflection_equations_give_the_end_moments(form):
    style = {"equation": form}
    frame, guided = Worked(SWAYING, style=style), Worked(problem_of("guided-half-beam"), style=style)
    for case, ends, letters in (
        (frame, ["AB", "BA", "BC", "CB"], ("theta_near", "theta_far", "psi", "FEM")),
        (frame, ["CD"], ("theta_near", "psi", "FEMp")),
        (guided, ["BC", "CB"], ("theta_near", "theta_far", "FEMp")),
    ):
        for formula, _ in case.page.formulas_in("EI", "L", *letters):
            for end in ends:
                moment = number(case.solution.end_moments[end])
                assert calculated(formula, letters_at(case, *end)) == pytest.approx(moment)


def shear_flexible(loads):
    members = {name: {"EI": 90000, "GA": 240000} for name in ("AB", "BC")}
    supports = {"A": "fixed", "B": "roller", "C": "fixed"}
    return {"spans": [3, 4], "members": members, "supports": supports, "loads": loads}


def test_the_checker_follows_a_slip_through_members_that_deform_in_shear():
    """Its own solver works out what wL²/8 would give: the same as half as much load again."""
    slipped = handcalc.solve(shear_flexible([{"member": "BC", "udl": 90}]))
    answers = {f"M_{end}": round(number(slipped.end_moments[end]), 2) for end in ("AB", "BA", "BC", "CB")}
    report = handcalc.check(shear_flexible([{"member": "BC", "udl": 60}]), answers)
    said = " ".join(report.to_text().split())
    assert "wL²/8" in said
    assert "Everything after that is right" in said


def test_the_force_method_bar_table_multiplies_as_its_headings_say():
    [table] = worked("braced-truss", "force").page.tables_with("N_0", "n_1")
    for cells in (cells for cells in table.rows if cells[1]):
        cell = dict(zip(table.head, cells, strict=True))
        [member] = (m for m in problem_of("braced-truss").members if m.start + m.end == cells[0])
        names = {"L": number(member.length), "N_0": cell["N_0"].value(), "n_1": cell["n_1"].value()}
        names["EA"] = number(member.axial_rigidity)
        for heading in table.head[1:]:
            assert cell[heading].value() == pytest.approx(heading.value(**names), rel=1e-3)
