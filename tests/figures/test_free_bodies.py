import pytest

from handcalc.figures.free_bodies import draw_free_body, draw_reactions
from handcalc.figures.inputs import Actions, Arrow
from handcalc.reading.problem import read_problem
from tests.figures.inspection import NUMBERS, arrowheads, faults, members, shown, turnings, words

FRAME = {
    "joints": {"A": [0, 0], "B": [4, 3], "C": [9, 3]},
    "members": ["AB", "BC"],
    "supports": {"A": "fixed", "C": "pin"},
    "loads": [{"member": "BC", "udl": 7}, {"joint": "B", "point": 11}],
}


def actions(x, y, moment):
    return Actions((Arrow((1.0, 0.0), shown(x)), Arrow((0.0, 1.0), shown(y))), shown(moment))


def free_body(index, start, end):
    problem = read_problem(FRAME)
    [drawing] = draw_free_body(problem, problem.members[index], start, end, NUMBERS)
    assert faults(drawing) == []
    return drawing


def test_end_actions_are_drawn_as_they_really_act_and_zeros_left_out():
    drawing = free_body(1, actions(-3, 20, 5), actions(0, -4, -6))
    heads = arrowheads(drawing, "reaction")
    assert [way for _, way in heads if way in (1, -1, 1j, -1j)] == [-1, 1j, -1j]
    assert turnings(drawing, "reaction") == ["anticlockwise", "clockwise"]
    assert words(drawing, "reaction") == ["3 kN", "20 kN", "5 kN·m", "4 kN", "6 kN·m"]
    assert drawing.width < 330


def test_a_member_keeps_its_slope_and_only_its_own_loads():
    sloping, level = (free_body(index, actions(1, 2, 3), actions(4, 5, 6)) for index in (0, 1))
    [(start, stop)] = members(sloping)
    assert (stop - start) / abs(stop - start) == pytest.approx(0.8 + 0.6j)
    assert (words(sloping, "load"), words(level, "load")) == ([], ["7 kN/m"])


def test_reactions_take_the_place_of_supports():
    reactions = {"A": actions(9, 30, 0), "C": actions(-9, -2, 0)}
    [drawing] = draw_reactions(read_problem(FRAME), reactions, NUMBERS)
    assert [way for _, way in arrowheads(drawing, "reaction")] == [1, 1j, -1, -1j]
    assert sorted(words(drawing, "load")) == ["11 kN", "7 kN/m"]
    assert faults(drawing) == []
