"""What is drawn as a free body is in equilibrium, by its arrows and their labels alone."""

import re
from itertools import permutations

import pytest

from tests.support.figure_reader import Picture, cross, positions, unit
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


def spans(drawing):
    """Each member of a drawing, with the names of its ends."""
    picture = Picture(drawing)
    names = [(words, at) for words, at in picture.labels("structure") if re.fullmatch("[A-Z]", words)]
    for line in picture.lines("structure"):
        if abs(line[-1] - line[0]) > 50:
            yield {min(names, key=lambda name: abs(name[1] - at))[0]: at for at in (line[0], line[-1])}


def cut_ends(case):
    """For each end that is drawn: its name, the direction out of the member, and its arrows with labels."""
    for drawing, _ in case.page.drawings("free body of"):
        picture = Picture(drawing)
        labelled = picture.labelled("result", picture.arrows("result"))
        labelled += picture.labelled("reaction", picture.arrows("reaction"))
        ends = {
            near + far: (span[near], span[far]) for span in spans(drawing) for near, far in permutations(span)
        }
        for name, (near, far) in ends.items():
            here = [
                (arrow, words)
                for arrow, words in labelled
                if min(ends, key=lambda end, at=arrow.middle: abs(ends[end][0] - at)) == name
            ]
            yield name, unit(near - far), here


@pytest.mark.parametrize("name, method", [case for case in CASES if case[1] != "stiffness"])
def test_each_cut_end_has_the_moment_and_the_named_forces_that_hold_its_member(name, method):
    case = worked(name, method)
    joints, pushes = positions(case.problem), {}
    for end, outward, arrows in cut_ends(case):
        couple = sum(arrow.turn * words.value() for arrow, words in arrows if arrow.turn)
        if arrows:
            assert couple == pytest.approx(case.end_moment(end), rel=2e-3, abs=0.01)
        for arrow, words in (pair for pair in arrows if not pair[0].turn):
            if words[0] == "N":
                assert arrow.way == pytest.approx(outward)
            else:
                assert end in words and (arrow.way / outward).real == pytest.approx(0, abs=1e-6)
                pushes[end] = arrow.way * number(case.solution.end_shears[end])
    assert pushes
    for member in case.problem.members:
        near, far = member.start + member.end, member.end + member.start
        if near in pushes and far in pushes and not case.problem.loads_on(member):
            turning = cross(joints[member.end] - joints[member.start], pushes[far])
            assert pushes[near] == pytest.approx(-pushes[far])
            assert -turning == pytest.approx(case.end_moment(near) + case.end_moment(far), abs=0.01)


@pytest.mark.parametrize("name, method", [*CASES, ("braced-truss", None), ("fixed-arch", None)])
def test_the_reactions_balance_the_loads_and_are_the_results(name, method):
    case = worked(name, method)
    for drawing, _ in case.page.drawings("loads and the reactions"):
        picture = Picture(drawing, positions(case.problem))
        assert_balanced(picture)
        for joint in case.problem.supports:
            here = [force for at, force, _ in picture.actions("reaction") if picture.joint_near(at) == joint]
            assert sum(here) == pytest.approx(case.reaction(joint), rel=2e-3, abs=0.01)


@pytest.mark.parametrize("name", ["mixed-beam", "backward-frame", "braced-truss", "fixed-arch"])
def test_the_opening_figure_has_the_loads_that_the_reactions_carry(name):
    case = worked(name)
    opening, _ = case.page.drawings("supported at")[0]
    closing, _ = case.page.drawings("loads and the reactions")[-1]
    force, moment, forces, moments = Picture(opening, positions(case.problem)).resultant("load")
    held, holding, *_ = Picture(closing, positions(case.problem)).resultant("reaction")
    assert abs(force + held) < 2e-3 * forces
    assert abs(moment + holding) < 2e-3 * moments
