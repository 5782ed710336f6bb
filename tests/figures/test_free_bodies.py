import pytest

from handcalc.figures.free_bodies.end_actions import CutEnd, draw_members_apart, draw_reactions
from handcalc.figures.inputs import Actions, LabelledForce
from handcalc.reading.problem import read_problem
from handcalc.trace.symbols import named
from tests.figures.inspection import NUMBERS, arrowheads, faults, members, shown, turnings, words

FRAME = {
    "joints": {"A": [0, 0], "B": [4, 3], "C": [9, 3]},
    "members": ["AB", "BC"],
    "supports": {"A": "fixed", "C": "pin"},
    "loads": [{"member": "BC", "udl": 7}, {"joint": "B", "point": 11}],
}


def actions(x, y, moment):
    return Actions((LabelledForce((1.0, 0.0), shown(x)), LabelledForce((0.0, 1.0), shown(y))), shown(moment))


def cuts(problem, *moments):
    ends = [end for member in problem.members for end in member.ends]
    return {end: CutEnd(named("V"), named("N"), shown(size)) for end, size in zip(ends, moments, strict=True)}


def free_bodies(*moments):
    problem = read_problem(FRAME)
    drawings = draw_members_apart(problem, problem.members, cuts(problem, *moments), NUMBERS)
    assert [faults(drawing) for drawing in drawings] == [[], []]
    return drawings


def test_moments_are_drawn_as_they_act_and_forces_in_their_positive_directions():
    sloping, level = free_bodies(0, 2, 5, -6)
    assert [way for _, way in arrowheads(level, "reaction") if way in (1, -1, 1j, -1j)] == [1j, -1, 1j, 1]
    assert turnings(level, "result") == ["anticlockwise", "clockwise"]
    assert turnings(sloping, "result") == ["anticlockwise"]
    assert sloping.width + level.width < 400


def test_a_member_keeps_its_slope_and_only_its_own_loads():
    sloping, level = free_bodies(1, 2, 3, 4)
    [(start, stop)] = members(sloping)
    assert (stop - start) / abs(stop - start) == pytest.approx(0.8 + 0.6j)
    assert (words(sloping, "load"), words(level, "load")) == ([], ["7 kN/m"])


def test_reactions_take_the_place_of_supports():
    reactions = {"A": actions(9, 30, 0), "C": actions(-9, -2, 0)}
    [drawing] = draw_reactions(read_problem(FRAME), reactions, NUMBERS)
    assert [way for _, way in arrowheads(drawing, "reaction")] == [1, 1j, -1, -1j]
    assert sorted(words(drawing, "load")) == ["11 kN", "7 kN/m"]
    assert faults(drawing) == []
