import pytest

from handcalc.trace.drawing import Path
from tests.figures.inspection import (
    arrowheads,
    centre_of,
    members,
    points,
    shapes,
    structure,
    turnings,
    words,
)


def loaded(*loads, **more):
    return structure(spans=[6], supports={"A": "fixed", "B": "fixed"}, loads=list(loads), **more)


def sloping(load):
    return structure(joints={"A": [0, 0], "B": [4, 3]}, members=["AB"], supports={"A": "fixed"}, loads=[load])


@pytest.mark.parametrize(
    ("load", "direction", "label"),
    [
        ({"member": "AB", "point": 12, "at": 2}, -1j, "12 kN"),
        ({"member": "AB", "point": -12, "at": 2}, 1j, "12 kN"),
        ({"member": "AB", "point": 12, "at": 2, "direction": "left"}, -1, "12 kN"),
        ({"member": "AB", "point": -12, "at": 2, "direction": [3, -4]}, -0.6 + 0.8j, "12 kN"),
        ({"joint": "B", "point": -7, "direction": "right"}, -1, "7 kN"),
        ({"member": "AB", "udl": 5}, -1j, "5 kN/m"),
        ({"member": "AB", "udl": -5}, 1j, "5 kN/m"),
        ({"member": "AB", "udl": -5, "direction": "right"}, -1, "5 kN/m"),
        ({"member": "AB", "linear": [0, -5]}, 1j, "5 kN/m"),
        ({"joint": "B", "settlement": 0.006}, -1j, "6 mm"),
        ({"joint": "B", "settlement": -0.006}, 1j, "6 mm"),
    ],
)
def test_arrows_point_the_way_a_load_acts_and_the_label_is_its_magnitude(load, direction, label):
    drawing = loaded(load)
    assert {way for _, way in arrowheads(drawing, "load")} == {direction}
    assert words(drawing, "load") == [label]


@pytest.mark.parametrize(
    ("load", "sense"),
    [
        ({"member": "AB", "at": 2, "moment": 8, "direction": "clockwise"}, "clockwise"),
        ({"joint": "B", "moment": -8, "direction": "clockwise"}, "anticlockwise"),
        ({"joint": "A", "rotation": 0.002, "direction": "anticlockwise"}, "anticlockwise"),
    ],
)
def test_a_couple_turns_the_way_it_acts(load, sense):
    assert turnings(loaded(load), "load") == [sense]


def test_a_point_load_stands_at_its_position():
    drawing = loaded({"member": "AB", "point": 12, "at": 1.5})
    [(start, stop)], [(tip, _)] = members(drawing), arrowheads(drawing, "load")
    assert tip.real == pytest.approx(start.real + (stop - start).real / 4)


def test_a_linear_load_changes_side_where_it_changes_sign():
    drawing = loaded({"member": "AB", "linear": [10, -20]})
    [(start, stop)] = members(drawing)
    heads = arrowheads(drawing, "load")
    assert {way for _, way in heads} == {1j, -1j}
    assert all((way == -1j) == ((tip - start).real < (stop - start).real / 3) for tip, way in heads)


def test_overlapping_loads_are_stacked():
    drawing = loaded({"member": "AB", "udl": 5}, {"member": "AB", "udl": 9, "from": 1, "to": 3})
    lower, upper = (points(path) for path in shapes(drawing, Path, "load") if path.fill == "tint")
    assert min(point.imag for point in upper) > max(point.imag for point in lower)


@pytest.mark.parametrize(("per", "level"), [({"per": "projection"}, True), ({}, False)])
def test_only_a_projected_load_stands_on_a_level_line(per, level):
    heads = arrowheads(sloping({"member": "AB", "udl": 5, **per}), "load")
    assert (len({round(tip.imag) for tip, _ in heads}) == 1) == level


def test_a_symbolic_load_has_no_unit():
    assert words(loaded({"member": "AB", "udl": "w"}, symbols=["w"]), "load") == ["w"]


def test_a_temperature_is_written_on_its_own_face():
    drawing = loaded({"member": "AB", "temperature": {"top": 20, "bottom": -5}, "alpha": 1e-5, "depth": 0.2})
    [(start, _)] = members(drawing)
    assert centre_of(drawing, "temp. +20°").imag > start.imag > centre_of(drawing, "temp. −5°").imag


def test_a_misfit_says_which_way_it_is_wrong():
    assert words(loaded({"member": "AB", "misfit": "-4 mm"}), "load") == ["4 mm too short"]


def test_a_sloping_force_shows_its_angle():
    assert "60°" in words(loaded({"member": "AB", "point": 9, "at": 2, "direction": "240 deg"}))
    assert not any(
        "°" in said for said in words(sloping({"member": "AB", "point": 9, "at": 2, "direction": "normal"}))
    )


def test_two_equal_couples_at_a_joint_are_both_labelled():
    couple = {"joint": "B", "moment": 8, "direction": "cw"}
    assert words(loaded(couple, couple), "load") == ["8 kN·m"] * 2


def test_in_a_frame_a_misfit_names_its_member():
    assert words(sloping({"member": "AB", "misfit": "-3 mm"}), "load") == ["AB: 3 mm too short"]
