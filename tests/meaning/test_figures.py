"""Arrows, hinges, axes and bands of load stand where, and point as, the working takes them."""

import re

import pytest

from tests.support.figure_reader import Picture, positions, unit
from tests.support.meaning_cases import Worked, worked


@pytest.mark.parametrize("ends", [[4, 18], [18, 4], [-4, -18]])
def test_a_band_of_load_is_as_high_as_its_labels(ends):
    case = Worked({"spans": [6], "supports": {"A": "fixed"}, "loads": [{"member": "AB", "linear": ends}]})
    for drawing, _ in case.page.drawings("supported at|free bod|reactions"):
        (first, near), (last, far) = Picture(drawing).intensities()
        assert [near, far] == [abs(end) for end in ends]
        assert first / last == pytest.approx(near / far)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_a_sway_is_drawn_the_way_it_is_defined_and_labelled(sign):
    """With one sway, the joints' true movements are a multiple of its shape."""
    case = worked("sloping-leg-frame", sign=sign)
    [(drawing, caption)] = case.page.drawings("chords")
    picture, moved = Picture(drawing, positions(case.problem)), {}
    for member in case.problem.members:
        moved |= {
            joint: picture.moved(member)[i] - picture.joints[joint]
            for joint, i in zip(member.key, (0, -1), strict=True)
        }
    sway = (moved["C"] / caption.ways[0]).real
    assert sway > 0
    for joint, shift in moved.items():
        assert shift / sway == pytest.approx(case.shift(joint) / case.quantity("Delta"))
    for member in case.problem.members:
        start, stop = picture.joints[member.start], picture.joints[member.end]
        label, _ = min(picture.labels("result"), key=lambda label: abs(label[1] - (start + stop) / 2))
        turn = ((moved[member.end] - moved[member.start]) / (stop - start)).imag
        assert case.turn * turn == pytest.approx(label.value(Delta=sway / picture.scale))
    for arrow, label in picture.labelled("load", picture.arrows("load")):
        shift = moved[picture.joint_near(arrow.shaft[0])]
        assert arrow.way == pytest.approx(unit(shift))
        if label.ways:
            assert label.travel(Delta=sway) == pytest.approx(shift)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("method", ["stiffness", "reduced-stiffness"])
def test_a_coordinate_is_drawn_as_its_row_describes_it(method, sign):
    case = worked("sloping-leg-frame", method, sign=sign)
    meanings = case.page.tables_with("number", "movement")[0].column("movement")
    picture = Picture(case.page.drawings("global coordinates")[0][0], positions(case.problem))
    arrows = picture.arrows("load") + picture.arrows("reaction")
    drawn = [(picture.joint_near(a.middle), a.turn, 0 if a.turn else a.way) for a in arrows]
    assert len(drawn) == len(meanings)
    for meaning in meanings.values():
        joint = re.search(r"of ([A-Z])", meaning)[1]
        assert (
            (joint, 0, pytest.approx(meaning.ways[0])) if meaning.ways else (joint, case.turn, 0)
        ) in drawn


@pytest.mark.parametrize("method", ["portal", "cantilever"])
def test_an_assumed_hinge_is_drawn_where_the_estimate_has_no_moment(method):
    case = worked("three-storey-frame", method)
    picture = Picture(case.page.drawings("assumed hinges")[0][0], positions(case.problem))
    hinges = picture.circles("result")
    assert len(hinges) == len(case.problem.members)
    for member in case.problem.members:
        near, far = map(case.end_moment, member.ends)
        start, stop = picture.joints[member.start], picture.joints[member.end]
        assert pytest.approx(start + (stop - start) * near / (near + far)) in hinges


def test_a_grid_is_drawn_and_tabulated_along_its_own_axes():
    case = worked("crossed-beams-grid")
    picture, plan = Picture(case.page.drawings("oblique")[0][0]), positions(case.problem)
    arrows = picture.labelled("dimension", picture.arrows("dimension"), lambda words: words in ("x", "y"))
    axes = {label: arrow.way for arrow, label in arrows}
    names = dict(picture.labels("structure"))
    lying = case.page.tables_with("in plan")[0].column("in plan")
    for start, stop in (member.key for member in case.problem.members):
        axis = "x" if (plan[stop] - plan[start]).real else "y"
        assert lying[start + stop].words[-1] == axis
        assert min(axes, key=lambda name: abs(axes[name] - unit(names[stop] - names[start]))) == axis


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_the_ends_of_elements_are_drawn_turning_the_positive_way(sign):
    case = worked("sloping-leg-frame", "reduced-stiffness", sign=sign)
    picture = Picture(case.page.drawings("element coordinates")[0][0])
    assert [arrow.turn for arrow in picture.arrows("result")] == [case.turn] * 6
