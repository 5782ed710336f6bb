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
    for joint in "BC":
        arrow = min(picture.arrows("dimension"), key=lambda each: abs(each.shaft[0] - picture.joints[joint]))
        assert arrow.way == pytest.approx(unit(moved[joint]))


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


@pytest.mark.parametrize("method", ["stiffness", "reduced-stiffness"])
def test_a_coordinate_is_drawn_with_the_number_of_its_row(method):
    case = worked("sloping-leg-frame", method)
    meanings = case.page.tables_with("number", "movement")[0].column("movement")
    picture = Picture(case.page.drawings("global coordinates")[0][0], positions(case.problem))
    labels = picture.labels("load") + picture.labels("reaction")
    assert {label: picture.joint_near(at) for label, at in labels} == {
        label: re.search(r"of ([A-Z])", meaning)[1] for label, meaning in meanings.items()
    }


def test_a_unit_shape_moves_the_joint_that_it_names_and_holds_the_others():
    case = worked("sloping-leg-frame", "reduced-stiffness")
    for drawing, _ in case.page.drawings("shape for a unit"):
        picture = Picture(drawing, positions(case.problem))
        beam = picture.moved(case.problem.members[1])
        [(label, _)] = picture.labels("load")
        movements = {
            "theta_B": (beam[1] - beam[0]).imag / (beam[1] - beam[0]).real,
            "theta_C": (beam[-1] - beam[-2]).imag / (beam[-1] - beam[-2]).real,
            "u_C": (beam[-1] - picture.joints["C"]).real / picture.scale,
        }
        named = movements.pop(label.formulas[0].name)
        assert named > 0
        assert all(abs(other) < named / 4 for other in movements.values())


def test_bars_of_a_chart_are_as_high_as_their_labels():
    [(drawing, _)] = worked("mixed-beam", "moment-distribution").page.drawings("unbalanced moment")
    picture = Picture(drawing)
    heights = [abs(bar[1] - bar[0]) for bar in picture.washes("result")]
    sizes = [label.value() for label, _ in sorted(picture.labels("result"), key=lambda label: label[1].real)]
    assert [h / max(heights) for h in heights] == pytest.approx([s / max(sizes) for s in sizes], abs=0.01)


def test_the_primary_truss_is_drawn_with_the_forces_of_its_table():
    case = worked("braced-truss", "force")
    tables = case.page.tables_with("^bar$", "^N_0$", "^n_1$")
    assert len(tables) == 2
    for table, state in ((table, state) for table in tables for state in ("N_0", "n_1")):
        [(drawing, _)] = case.page.drawings(rf"primary.*\b{state}\b")
        picture = Picture(drawing, positions(case.problem))
        for bar in ("AB", "BC", "CD", "AD"):
            middle = (picture.joints[bar[0]] + picture.joints[bar[1]]) / 2
            label, _ = min(picture.labels("result"), key=lambda label: abs(label[1] - middle))
            forces = zip(
                *([cells[table.head.index(h)] for cells in table.rows] for h in ("Bar", state)), strict=True
            )
            assert label.value() == pytest.approx(dict(forces)[bar].value())


@pytest.mark.parametrize("name", ["three-storey-frame", "pinned-bays"])
@pytest.mark.parametrize("method", ["portal", "cantilever"])
def test_an_assumed_hinge_is_drawn_where_the_estimate_has_no_moment(method, name):
    case = worked(name, method)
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
