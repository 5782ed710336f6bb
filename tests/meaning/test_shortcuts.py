"""What is said of unknowns, symmetry and assumptions is true of the results."""

import re

import pytest

from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import AXES


@pytest.mark.parametrize("name", ["overhang-beam", "hinged-beam", "backward-frame"])
def test_a_joint_is_free_to_move_the_way_that_is_said(name):
    case = worked(name)
    said = " ".join(case.page.saying("degrees? of freedom"))
    freedoms = re.findall(rf"({'|'.join(AXES)}) movement of ([A-Z])", said)
    assert freedoms
    for word, joint in freedoms:
        assert (case.shift(joint) / AXES[word]).real != 0


def test_the_shortcuts_count_down_to_the_unknowns_that_are_solved_for():
    """Five rotations and the tip's movement, of which only the rotations of B and C are needed."""
    [table], left = worked("overhang-beam").page.tables_with("saved", "left"), 6
    for shortcut, saved in table.column("saved").items():
        left -= saved.value()
        assert table.column("left")[shortcut].value() == left
    assert left == 2


@pytest.mark.parametrize("second", [10, -10])
def test_the_other_half_mirrors_the_first_as_it_says(second):
    loads = [{"member": "AB", "udl": 10}, {"member": "CD", "udl": second}]
    supports = {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"}
    beam = {"spans": [4, 7, 4], "supports": supports, "loads": loads}
    page, whole = Worked(beam).page, Worked(beam, "stiffness")
    for said in page.saying("(?i)moment", "mirror", "opposite|same"):
        ratio = -1 if "opposite" in said.words else 1
        assert whole.end_moment("DC") == pytest.approx(ratio * whole.end_moment("AB"))
    for said in page.saying("(?i)nothing|cannot", r"\bline\b", "turn|rise"):
        # The middle of BC turns unless its ends turn equally and oppositely, and then it rises or falls.
        assert whole.rotation("C") == pytest.approx((-1 if "turn" in said.words else 1) * whole.rotation("B"))


def test_the_portal_method_shares_the_shear_as_it_says():
    case = worked("three-storey-frame", "portal")
    said = case.page.saying("(?i)inner", "(?i)outer", "shear")[0]
    [ratio] = (
        {"twice": 2, "double": 2, "half": 0.5}[w] for w in said.words if w in ("twice", "double", "half")
    )
    first, second = ("BE", "AD") if said.words.index("inner") < said.words.index("outer") else ("AD", "BE")
    assert case.quantity(f"V_{first}") == pytest.approx(ratio * case.quantity(f"V_{second}"))
