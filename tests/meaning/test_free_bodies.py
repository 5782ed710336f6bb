"""What is drawn as a free body is in equilibrium, by its arrows and their labels alone."""

import re
from itertools import permutations

import pytest

from tests.support.figure_reader import Picture, positions, unit
from tests.support.meaning_cases import worked
from tests.support.page_reader import number

CASES = [
    ("mixed-beam", None),
    ("overhang-beam", None),
    ("backward-frame", None),
    ("backward-frame", "stiffness"),
    ("sloping-leg-frame", "force"),
    ("sloping-leg-frame", "moment-distribution"),
]


def assert_balanced(picture):
    force, moment, forces, moments = picture.resultant("load", "reaction")
    assert forces > 0 and moments > 0
    assert abs(force) < 2e-3 * forces
    assert abs(moment) < 2e-3 * moments


def free_bodies(case):
    joints, bodies = positions(case.problem), case.page.drawings("free bod")
    assert len(bodies) == len(case.problem.members)
    for drawing, _ in bodies:
        ends = [words for words, _ in Picture(drawing).labels("structure") if re.fullmatch("[A-Z]", words)]
        yield Picture(drawing, {end: joints[end] for end in ends})


@pytest.mark.parametrize("name, method", CASES)
def test_each_member_balances(name, method):
    for picture in free_bodies(worked(name, method)):
        assert_balanced(picture)


@pytest.mark.parametrize("name, method", CASES)
def test_each_end_is_pulled_and_turned_as_the_results_say(name, method):
    """A pair of arrows that are both reversed would still balance."""
    case = worked(name, method)
    for picture in free_bodies(case):
        for near, far in permutations(picture.joints):
            here = [action for action in picture.actions("reaction") if picture.joint_near(action[0]) == near]
            outward = unit(picture.joints[near] - picture.joints[far])
            drawn = (sum(force / outward for _, force, _ in here).real, sum(couple for *_, couple in here))
            found = (number(case.solution.axial_forces[near + far]), case.end_moment(near + far))
            assert drawn == pytest.approx(found, rel=2e-3, abs=0.01)


@pytest.mark.parametrize("name, method", [*CASES, ("braced-truss", None), ("fixed-arch", None)])
def test_the_reactions_balance_the_loads_and_are_the_results(name, method):
    case = worked(name, method)
    for drawing, _ in case.page.drawings("reactions"):
        picture = Picture(drawing, positions(case.problem))
        assert_balanced(picture)
        for joint in case.problem.supports:
            here = [force for at, force, _ in picture.actions("reaction") if picture.joint_near(at) == joint]
            assert sum(here) == pytest.approx(case.reaction(joint), rel=2e-3, abs=0.01)


@pytest.mark.parametrize("name", ["mixed-beam", "backward-frame", "braced-truss", "fixed-arch"])
def test_the_opening_figure_has_the_loads_that_the_reactions_carry(name):
    case = worked(name)
    opening, _ = case.page.drawings("supported at")[0]
    closing, _ = case.page.drawings("reactions")[-1]
    force, moment, forces, moments = Picture(opening, positions(case.problem)).resultant("load")
    held, holding, *_ = Picture(closing, positions(case.problem)).resultant("reaction")
    assert abs(force + held) < 2e-3 * forces
    assert abs(moment + holding) < 2e-3 * moments
