"""A formula that is taught in letters gives, with the problem's values, what the working uses."""

import re

import pytest

from tests.support.figure_reader import positions
from tests.support.meaning_cases import Worked, problem_of, worked
from tests.support.page_reader import calculated, letters, number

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
    for case, ends, names in (
        (frame, ["AB", "BA", "BC", "CB"], ("theta_near", "theta_far", "psi", "FEM")),
        (frame, ["CD"], ("theta_near", "psi", "FEMp")),
        (guided, ["BC", "CB"], ("theta_near", "theta_far", "FEMp")),
    ):
        for formula, _ in case.page.formulas_in("EI", "L", *names):
            for end in ends:
                moment = number(case.solution.end_moments[end])
                assert calculated(formula, letters_at(case, *end)) == pytest.approx(moment)


def test_the_force_method_bar_table_multiplies_as_its_headings_say():
    [table] = worked("braced-truss", "force").page.tables_with("N_0", "n_1", "EA_b")
    for cells in (cells for cells in table.rows if cells[1]):
        cell = dict(zip(table.head, cells, strict=True))
        [member] = (m for m in problem_of("braced-truss").members if m.start + m.end == cells[0])
        names = {"L": number(member.length), "N_0": cell["N_0"].value(), "n_1": cell["n_1"].value()}
        names["EA_b"] = number(member.axial_rigidity)
        assert cell["EA_b"].value() == names["EA_b"]
        for heading in (heading for heading in table.head[1:] if heading != "EA_b"):
            assert cell[heading].value() == pytest.approx(heading.value(**names), rel=1e-3)


@pytest.mark.parametrize("method", [None, "reduced-stiffness"])
def test_an_end_turns_from_its_chord_as_the_moments_say(method):
    """By the flexibility of a simple span. CD has a pin, whose rotation is found afterwards."""
    case = Worked(SWAYING, method)
    for ends in ("AB", "BA", "BC"):
        names = letters_at(case, *ends) | {"theta": case.turn * case.rotation(ends[0])}
        for side, end in (("near", ends), ("far", ends[::-1])):
            names[f"M_{side}"] = case.turn * case.end_moment(end)
            names[f"FEM_{side}"] = case.quantity(f"FEM_{end}")
        near, far = (names[f"M_{side}"] - names[f"FEM_{side}"] for side in ("near", "far"))
        taught = case.page.formulas_in("theta", "psi")
        taught += [] if method else case.page.formulas_in("L", "EI", "M_near", "M_far", "FEM_near", "FEM_far")
        for formula, _ in taught:
            assert calculated(formula, names) == pytest.approx(names["L"] * (2 * near - far) / 6)


@pytest.mark.parametrize(
    "name, end, given", [("mixed-beam", "CD", {"L": 4}), ("guided-half-beam", "BC", {"L": 2})]
)
def test_a_stiffness_that_a_shortcut_promises_is_the_one_that_is_used(name, end, given):
    case = worked(name, "moment-distribution")
    for said in case.page.saying("stiffness", r"EI\)/\(L"):
        promised = [formula for formula in said.formulas if letters(formula) == {"EI", "L"}][-1]
        assert calculated(promised, given | {"EI": 1}) == pytest.approx(case.quantity(f"k_{end}"))


@pytest.mark.parametrize("second", [10, -10])
def test_half_of_a_member_has_the_stiffness_that_is_quoted_for_the_whole(second):
    loads = [{"member": "AB", "udl": 10}, {"member": "CD", "udl": second}]
    supports = {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"}
    case = Worked({"spans": [4, 7, 4], "supports": supports, "loads": loads}, "moment-distribution")
    [table] = case.page.tables_with("far end", "^k$")
    [half] = (dict(zip(table.head, cells, strict=True)) for cells in table.rows if "BE" in cells)
    assert "for the whole of BC" in half["Far end"]
    assert half["Far end"].value(L=7) == pytest.approx(case.quantity("k_BE"))
    assert half["k"].value() == pytest.approx(case.quantity("k_BE"), rel=1e-3)


def test_relative_stiffnesses_are_divided_by_what_is_said():
    whole = worked("mixed-beam", "moment-distribution")
    case = Worked(whole.problem, "moment-distribution", style={"stiffness": "relative"})
    divisor = case.page.saying("stiffness", "divided by")[0].value(E=1)
    for name in ("k_BA", "k_BC", "k_CD"):
        assert case.quantity(name) * divisor == pytest.approx(whole.quantity(name))


def test_the_forces_along_an_arch_are_those_of_its_formulas():
    case = worked("fixed-arch")
    assert case.page.saying("normal force N", "radial shear Q")
    [table] = case.page.tables_with("^N$", "^Q$")
    (normal, _), (radial, _) = case.page.formulas_in("H", "V", "t")
    rows = [
        {head: cell.value() for head, cell in zip(table.head, cells, strict=True)} for cells in table.rows
    ]
    thrust = float(re.search(r"H = (\S+) throughout", table.caption)[1])
    rows = [row | {"H": thrust} for row in rows]
    assert complex(rows[0]["H"], rows[0]["V"]) == pytest.approx(case.reaction("A"), rel=1e-3)
    for row in rows:
        assert row["t"] == pytest.approx(1 - row["x"] / 12, abs=1e-3)
        for formula, heading in ((normal, "N"), (radial, "Q")):
            assert calculated(formula, row) == pytest.approx(row[heading], abs=0.02)


def test_the_lateral_stiffness_is_the_force_for_a_unit_sway():
    """A cantilever's is 3EI/L³."""
    joints = {"A": [0, 0], "B": [0, 4], "C": [3, 4]}
    load = {"joint": "B", "point": 10, "direction": "right"}
    case = Worked({"joints": joints, "members": ["AB", "BC"], "supports": {"A": "fixed"}, "loads": [load]})
    assert case.page.saying("^k_lateral = ")[0].value() == pytest.approx(3 / 4**3, rel=1e-3)


def test_the_energy_that_is_taught_is_half_the_load_times_its_movement():
    """A couple on a propped cantilever gives a moment that is linear, so its square is easily integrated."""
    load = {"joint": "B", "moment": 10, "direction": "anticlockwise"}
    beam = {"spans": [4], "supports": {"A": "fixed", "B": "roller"}, "loads": [load]}
    case = Worked(beam, "force", form="least-work")
    first, last = -case.end_moment("AB"), case.end_moment("BA")
    squares = 4 * (first**2 + first * last + last**2) / 3
    for said in case.page.saying("energy", "M²/"):
        divisor = int(re.search(r"M²/\(?(\d*)EI", said)[1] or 1)
        assert squares / divisor == pytest.approx(10 * case.rotation("B") / 2)
