"""A support is said and drawn to allow just the movements that it does."""

import pytest

from tests.support.figure_reader import Picture, positions
from tests.support.meaning_cases import Worked


def propped(support):
    """A bent cantilever whose tip would move both ways and turn, but for this support."""
    return Worked(
        {
            "joints": {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 1]},
            "members": ["AB", "BC", "CD"],
            "supports": {"A": "fixed", "D": support},
            "loads": [{"member": "BC", "udl": 9}, {"joint": "B", "point": 20, "direction": "right"}],
        }
    )


@pytest.mark.parametrize("support", ["fixed", "pin", "roller", "guided"])
def test_a_support_has_wheels_if_its_joint_moves(support):
    case = propped(support)
    picture = Picture(case.page.drawings("supported at")[0][0], positions(case.problem))
    assert {picture.joint_near(wheel) for wheel in picture.circles("structure")} == (
        {"D"} if case.shift("D") else set()
    )


@pytest.mark.parametrize("support", ["guided", "guided-horizontal"])
def test_a_guide_is_said_to_slide_the_way_that_it_moves(support):
    case = propped(support)
    said = case.page.saying(r"\bD\b", "guided")[0]
    assert case.shift("D") != 0
    assert [(case.shift("D") / axis).imag for axis in said.axes] == [0]
