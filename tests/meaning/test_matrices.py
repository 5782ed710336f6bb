"""What is said of matrices, in letters and in words, gives the matrices that are solved."""

import re

import numpy
import pytest

from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import calculated, letters, multiplied


def propped(support, loads):
    beam = {"spans": [5], "members": {"AB": {"EI": 9000}}, "supports": {"A": "fixed", "B": support}}
    return Worked(beam | {"loads": loads}, "stiffness", sign="anticlockwise")


def test_the_net_load_is_what_turns_the_joint():
    """Only B turns, so each partition is one number."""
    couple = {"joint": "B", "moment": 17, "direction": "anticlockwise"}
    case = propped("roller", [couple, {"member": "AB", "udl": 12}, {"joint": "B", "settlement": 0.01}])
    parts = {"F_A": 17, "F_fA": -12 * 5**2 / 12, "k_AR": -6 * 9000 / 5**2, "D_R": -0.01}
    [formula] = (name for name in case.page.matrix_names if letters(name) == set(parts))
    assert calculated(formula, parts) == pytest.approx(4 * 9000 / 5 * case.rotation("B"))


def test_the_taught_product_sums_to_the_reduced_stiffness():
    """A unit sway turns the chords by −1/4, 1/8 and −1/4. The columns are for θ_B, u_C and θ_C."""
    case = worked("sloping-leg-frame", "reduced-stiffness")
    elements = [
        (1 / 5, [[0, 1 / 4, 0], [1, 1 / 4, 0]]),
        (2 / 6, [[1, -1 / 8, 0], [0, -1 / 8, 1]]),
        (1 / 4, [[0, 1 / 4, 1], [0, 1 / 4, 0]]),
    ]
    arrays = [{"k": ratio * numpy.array([[4, 2], [2, 4]]), "T": numpy.array(T)} for ratio, T in elements]
    used = [[case.quantity(f"K_{i}_{j}") for j in "123"] for i in "123"]
    for formula, _ in case.page.formulas_in("k", "T"):
        assert sum(multiplied(formula, each) for each in arrays) == pytest.approx(numpy.array(used))


def test_a_spring_changes_the_entry_that_is_named_by_what_is_said():
    case = propped({"ky": 700}, [{"member": "AB", "udl": 12}])
    for said in case.page.saying("spring", r"row \d", r"column \d"):
        entry = "K_{}_{}".format(*re.findall(r"(?:row|column) (\d)", said))
        sign = 1 if re.search(r"\b(add|plus|increase)", said) else -1
        assert case.quantity(entry) == pytest.approx(12 * 9000 / 5**3 + sign * said.value(EI=9000), rel=1e-4)


def test_linking_coordinates_run_from_a_members_first_joint_to_its_other():
    page = worked("backward-frame", "stiffness").page
    symbols = page.tables_with("number", "symbol")[0].column("symbol")
    for member, linked in page.tables_with("linking")[0].column("linking").items():
        expected = [f"{letter}_{joint}" for joint in member for letter in ("u", "v", "theta")]
        assert [symbols[label] for label in re.findall(r"\d+", linked)] == expected
