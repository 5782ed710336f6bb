"""A sign convention that the page states is the one that its numbers keep."""

import re

import pytest

from tests.support.figure_reader import Picture, positions, unit
from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import number


def column(name):
    """Pushed to the right at its head, so its left face is stretched and its foot is pushed to the left."""
    load = {"joint": "B", "point": 10, "direction": "right"}
    return Worked(
        {"joints": {"A": [0, 0], "B": [0, 4]}, "members": [name], "supports": {"A": "fixed"}, "loads": [load]}
    )


@pytest.mark.parametrize("name", ["AB", "BA"])
def test_an_end_shear_on_a_column_is_positive_the_way_it_says(name):
    case = column(name)
    way = case.page.saying("(?i)end shear", "positive", "column")[0].way_along(1)
    assert case.quantity("V_AB") * way == case.reaction("A")


def test_a_bending_moment_in_a_column_is_positive_on_the_face_it_names():
    case = worked("backward-frame")
    face = case.page.saying("moment stretches", "(?i)positive", "column")[0].way_along(1)
    [table] = case.page.tables_with("member", "bending moment")
    moment = table.column("bending moment")["DC"].value(x=0)
    # An anticlockwise moment on the foot of a column stretches its left face.
    assert moment * face == pytest.approx(-case.end_moment("DC"), rel=1e-3)


@pytest.mark.parametrize("name", ["overhang-beam", "backward-frame"])
def test_a_shear_force_is_positive_the_way_it_says(name):
    case = worked(name)
    turn = case.page.saying("shear", "(?i)positive", "piece clockwise")[0].turns[-1]
    joints = positions(case.problem)
    picture = Picture(case.page.drawings("shear force diagram")[-1][0], joints)
    for member in case.problem.members:
        along = unit(joints[member.end] - joints[member.start])
        force = case.quantity(f"V_{member.start}{member.end}") * (1j if along.real else 1)
        # A force on the first end, to the left of the member's direction, turns a short piece clockwise.
        shear = -turn * (force / along).imag
        near = [words.value() for words, at in picture.labels("result") if picture.is_beside(at, member)]
        assert pytest.approx(shear, rel=5e-3) in near


@pytest.mark.parametrize("direction, size", [("right", 10), ("left", -10)])
def test_a_bar_is_pulled_and_moved_with_the_signs_that_are_stated(direction, size):
    loads = [{"joint": "B", "point": 10, "direction": direction}, {"joint": "B", "point": 7}]
    case = Worked({"spans": [4], "supports": {"A": "fixed"}, "loads": loads})
    for said in case.page.saying("positive", "tension|compression"):
        assert number(case.solution.axial_forces["AB"]) == (size if "tension" in said.words else -size)
    said, reaction = case.page.saying("(?i)forces", "positive", "ward")[0], case.solution.reactions["A"]
    assert number(reaction["x"]) * said.way_along(1) + number(reaction["y"]) * said.way_along(1j) == 7j - size


def test_the_order_that_is_assumed_keeps_the_load_on_its_span():
    load = {"member": "AB", "point": "P", "at": "a"}
    supports = {"A": "fixed", "B": "fixed"}
    case = Worked({"symbols": ["P", "a", "L"], "spans": ["L"], "supports": supports, "loads": [load]})
    assert re.search("a [≤<] L|L [≥>] a", case.page.saying("[≤<≥>]")[0])
