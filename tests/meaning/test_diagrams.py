"""A diagram lies on the side that its sign and its caption say, and its labels are its ordinates."""

from itertools import pairwise

import pytest

from handcalc.render.layout.bands import Band, laid_out
from tests.support.figure_reader import Picture, cross, positions, unit
from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import number

PLANE = ["mixed-beam", "overhang-beam", "backward-frame", "sloping-leg-frame"]
_BESIDE = 60
"""Pixels within which a label stands by its ordinate."""


def diagram(case, pattern):
    drawing, caption = case.page.drawings(pattern)[-1]
    return Picture(drawing, positions(case.problem)), caption


def assert_to_one_scale(pairs, tolerance=1e-3):
    """Each pair is what is drawn and what it stands for. Gives the scale, which must be positive."""
    drawn, meant = max(pairs, key=lambda pair: abs(pair[1]))
    scale = (drawn / meant).real
    assert scale > 0
    assert [a for a, _ in pairs] == pytest.approx([scale * b for _, b in pairs], abs=tolerance * abs(drawn))
    return scale


def moment_scale(case, picture, caption):
    """An anticlockwise moment on a member's first end stretches the face to the left of its direction."""
    side, pairs = 1 if "tension" in caption.words else -1, []
    for member in case.problem.members:
        first, *_, last = (height for *_, height in picture.ordinates(member))
        near, far = (side * case.end_moment(end) for end in member.ends)
        pairs += [(first, near), (last, -far)]
    return side * assert_to_one_scale(pairs)


@pytest.mark.parametrize("side", ["tension", "compression"])
@pytest.mark.parametrize("name", PLANE)
def test_moments_lie_on_the_side_that_the_caption_names(name, side):
    case = worked(name, moment_side=side) if side == "compression" else worked(name)
    picture, caption = diagram(case, "moment diagram")
    assert side in caption.words
    moment_scale(case, picture, caption)


@pytest.mark.parametrize("name", PLANE)
def test_the_shear_is_the_slope_of_the_moment_and_is_positive_above(name):
    case, pairs = worked(name), []
    (moments, caption), (shears, _) = diagram(case, "moment diagram"), diagram(case, "shear force diagram")
    scale = moment_scale(case, moments, caption)
    for member in case.problem.members:
        run = shears.joints[member.end] - shears.joints[member.start]
        if abs(run.real) < 1:
            continue
        steps = list(pairwise(moments.ordinates(member)))
        rise = sum(b[2] - a[2] for a, b in steps if b[1] - a[1] > 1e-9)
        area = sum((b[1] - a[1]) * (a[2] + b[2]) / 2 for a, b in pairwise(shears.ordinates(member)))
        pairs.append((area if run.real > 0 else -area, -rise / scale))
    assert_to_one_scale(pairs, 0.01)


@pytest.mark.parametrize(
    "name, method",
    [("mixed-beam", None), ("overhang-beam", None), ("mixed-beam", "force"), ("fixed-arch", None)],
)
@pytest.mark.parametrize("kind, up", [("bending moment", -1), ("shear", 1)])
def test_each_label_is_the_signed_ordinate_beside_it(name, method, kind, up):
    case = worked(name, method)
    # An arch's primary moments are plotted on a straight base, and not along the arch.
    for drawing, _ in case.page.drawings(kind if case.problem.is_plain else f"{kind} diagram"):
        picture = Picture(drawing, positions(case.problem))
        points = [point for member in case.problem.members for point in picture.ordinates(member)]
        labels = [(words.value(), at) for words, at in picture.labels("result")]
        largest = max(abs(size) for size, _ in labels)
        scale = up * max(abs(height) for *_, height in points) / largest
        for size, at in labels:
            near = [height / scale for point, _, height in points if abs(point - at) < 2 * _BESIDE]
            assert min(abs(height - size) for height in near) < 0.02 * largest, size


@pytest.mark.parametrize("name", ["backward-frame", "sloping-leg-frame", "braced-truss"])
def test_axial_forces_are_labelled_with_their_signs(name):
    case = worked(name)
    picture, caption = diagram(case, "axial force diagram")
    assert "tension" in caption.words
    for member in case.problem.members:
        middle = (picture.joints[member.start] + picture.joints[member.end]) / 2
        near = [words.value() for words, at in picture.labels("result") if abs(at - middle) < 2 * _BESIDE]
        assert pytest.approx(number(case.solution.axial_forces[str(member.key)]), rel=5e-3) in near


@pytest.mark.parametrize("name", PLANE)
def test_the_deflected_shape_moves_and_turns_with_the_joints(name):
    case, pairs = worked(name), []
    picture, _ = diagram(case, "deflected")
    for member in case.problem.members:
        line, start, stop = picture.moved(member), picture.joints[member.start], picture.joints[member.end]
        length = abs(stop - start)
        # A beam is drawn stretch by stretch, so its points are not evenly spaced.
        steps = length / abs((line[1] - line[0]).real) if case.problem.is_beam else len(line) - 1
        tangent = (4 * line[1] - 3 * line[0] - line[2]) / 2 * steps
        pairs += [(line[0] - start, case.shift(member.start)), (line[-1] - stop, case.shift(member.end))]
        pairs.append(
            (cross(unit(stop - start), tangent), case.rotation(member.start) * length / picture.scale)
        )
    assert_to_one_scale(pairs, 0.03)


@pytest.mark.parametrize("name", ["overhang-beam", "mixed-beam"])
def test_a_beams_shear_stands_over_its_moment_to_one_scale(name):
    case = worked(name)
    (shears, _), (moments, _) = diagram(case, "shear force diagram"), diagram(case, "moment diagram")
    for joint, at in shears.joints.items():
        assert at.real == pytest.approx(moments.joints[joint].real)
        assert at.imag > moments.joints[joint].imag


def test_equal_moments_inside_a_corner_have_one_label_clear_of_both_shadings():
    case = worked("sloping-leg-frame")
    (shears, _), (moments, _) = diagram(case, "shear force diagram"), diagram(case, "moment diagram")
    assert shears.scale == pytest.approx(moments.scale)
    [at] = (at for words, at in moments.labels("result") if words == "33.58")
    a, b, c = (moments.joints[joint] for joint in "ABC")
    assert abs(at - b) < _BESIDE and (cross(b - a, at - a) > 0 or cross(c - b, at - b) > 0)


@pytest.mark.parametrize("part, members", [("beams", ["BE", "CD"]), ("columns", ["AB", "BC", "DE", "EF"])])
def test_beams_and_columns_are_drawn_apart_and_need_no_leaders(part, members):
    case = worked("two-storey-frame")
    [(drawing, _)] = case.page.drawings(f"moment diagram of the {part}")
    picture = Picture(drawing)
    assert len(picture.washes("result")) == len(members) and not picture.lines("dimension")
    assert part.title() in [words for words, _ in picture.labels("dimension")]
    sizes = [words.value() for words, _ in picture.labels("result")]
    for end in (*members, *(name[::-1] for name in members)):
        assert pytest.approx(abs(case.end_moment(end)), rel=1e-3) in sizes


@pytest.mark.parametrize("name", ["symmetric-portal", "sloping-leg-frame", "fixed-arch"])
def test_a_frames_diagrams_stand_two_abreast(name):
    [step] = (step for step in worked(name).solution._trace.steps if step.kind == "diagrams")
    bands = (each for each in laid_out(step.blocks) if isinstance(each, Band))
    band = next(each for each in bands if hasattr(each.columns[-1].blocks[0], "drawings"))
    shear, moment = (column.blocks[0].drawings[0] for column in band.columns)
    assert shear.height == pytest.approx(moment.height)


@pytest.mark.parametrize("end", ["BA", "BC", "ED", "EF"])
def test_a_columns_moment_is_written_beside_that_column(end):
    case = worked("two-storey-frame")
    drawing, _ = case.page.drawings("moment diagram")[-1]
    picture, size = Picture(drawing), abs(case.end_moment(end))
    [at] = (at for words, at in picture.labels("result") if words.value() == pytest.approx(size, rel=1e-3))
    floor = min(line[0].imag for line in picture.lines("structure") if line[0].imag == line[-1].imag)
    way = (positions(case.problem)[end[1]] - positions(case.problem)[end[0]]).imag
    assert 5 < (at.imag - floor) * unit(way) < 45


def test_the_thick_bars_are_those_in_compression():
    case = worked("braced-truss")
    drawing, caption = case.page.drawings("axial force diagram")[-1]
    assert "compression is thick" in caption
    picture = Picture(drawing, positions(case.problem))
    thick = [s.points for s in drawing.shapes if getattr(s, "points", None) and s.width > 3]
    found = {"".join(picture.joint_near(complex(*point)) for point in line) for line in thick}
    bars = ["".join(member.key) for member in case.problem.members]
    assert found == {bar for bar in bars if case.solution.axial_forces[bar] < 0}


@pytest.mark.parametrize("names", [["AB", "BC", "CD"], ["BA", "CB", "DC"]])
def test_only_compression_is_hatched(names):
    frame = {"joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}, "members": names}
    loads = [{"joint": "B", "point": 10, "direction": "right"}]
    case = Worked(frame | {"supports": {"A": "fixed", "D": "fixed"}, "loads": loads})
    picture, caption = diagram(case, "axial force diagram")
    assert "compression is hatched" in caption
    for member in case.problem.members:
        start, stop = picture.joints[member.start], picture.joints[member.end]
        feet = [(line[0] - start) / (stop - start) for line in picture.lines("result")]
        hatches = sum(abs(foot.imag) < 1e-6 and 0.1 < foot.real < 0.9 for foot in feet)
        assert (hatches > 5) == (case.solution.axial_forces[str(member.key)] < 0)


def test_a_settled_support_goes_down_with_its_joint():
    case = worked("two-settlements")
    drawing, _ = case.page.drawings("deflected")[-1]
    picture = Picture(drawing, positions(case.problem))
    triangles = [s.points for s in drawing.shapes if getattr(s, "closed", False) and s.ink == "faint"]
    apexes = [complex(*triangle[0]) for triangle in triangles]
    for member in case.problem.members[:-1]:
        assert min(abs(apex - picture.moved(member)[-1]) for apex in apexes) < 2
    assert max(abs(apex - picture.joints[picture.joint_near(apex)]) for apex in apexes) > 10


def test_the_ground_under_a_sloping_leg_is_level():
    case = worked("sloping-leg-frame")
    picture, _ = diagram(case, "deflected")
    foot = picture.joints["A"]
    [wall] = (line for line in picture.lines("faint") if abs(sum(line) / len(line) - foot) < 0.01)
    assert wall[0].imag == pytest.approx(wall[-1].imag)
