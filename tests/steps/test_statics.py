import pytest
from sympy import S, symbols

import handcalc
from handcalc.model.structure import End
from handcalc.sheet.notation import Notation
from handcalc.sheet.sheet import Sheet
from handcalc.sheet.style import Style
from handcalc.steps.statics.checks import FailedCheck, check_equilibrium

P, L, EI = symbols("P L EI", positive=True)


def test_cantilever():
    loads = [{"joint": "B", "point": "P"}]
    solution = handcalc.solve(
        {"symbols": ["P", "L"], "spans": ["L"], "supports": {"A": "fixed"}, "loads": loads}
    )
    assert solution.unknowns == ()
    assert solution.reactions["A"] == {"x": 0, "y": P, "moment": -P * L}
    assert solution.displacements["B"] == {"x": 0, "y": -P * L**3 / (3 * EI), "rotation": P * L**2 / (2 * EI)}


def test_an_axial_load_between_walls_is_shared_as_by_equal_ea():
    loads = [{"member": "AB", "point": 50, "at": 2, "direction": "right"}]
    solution = handcalc.solve({"spans": [10], "supports": {"A": "pin", "B": "pin"}, "loads": loads})
    assert dict(solution.axial_forces) == {"A-B": 40, "B-A": -10}
    assert "equal EA" in " ".join(solution.to_text().split())


def test_a_joint_at_which_every_member_is_pinned_has_no_rotation():
    supports, loads = {"A": "fixed", "C": "roller"}, [{"member": "BC", "udl": 4}]
    solution = handcalc.solve({"spans": [3, 5], "supports": supports, "hinges": ["B"], "loads": loads})
    assert set(solution.displacements["B"]) == {"x", "y"}
    assert solution.end_moments["AB"] == -30


def test_a_symbol_of_the_problem_is_never_reused_for_something_else():
    spec = {
        "symbols": ["Delta", "L", "w"],
        "joints": {"A": [0, 0], "B": [0, "2L"], "C": ["L", "2L"], "D": ["L", "L"]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"joint": "D", "settlement": "Delta"}, {"member": "AB", "udl": "2w", "direction": "right"}],
    }
    solution = handcalc.solve(spec)
    assert solution.unknowns == ("theta_B", "theta_C", "Deltap")
    assert "FEM_AB = −w_AB L_AB²/12" in solution.to_text()


def test_the_closing_checks_can_fail():
    problem = handcalc.load({"spans": [4], "supports": {"A": "fixed"}, "loads": [{"joint": "B", "point": 5}]})
    sheet = Sheet(Notation(problem, Style()))

    def named(**values):
        return {
            part: sheet.notation.valued(sheet.notation.name(part), S(size)) for part, size in values.items()
        }

    moments = dict.fromkeys([End("A", "B"), End("B", "A")])
    check_equilibrium(sheet, moments, {}, {"A": named(x=0, y=5, moment=-20)})
    with pytest.raises(FailedCheck, match="moments about A"):
        check_equilibrium(sheet, moments, {}, {"A": named(x=0, y=5, moment=-21)})
