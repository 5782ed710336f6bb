"""A diagram lies on the side that its sign and its caption say, and its labels are its ordinates."""

from itertools import pairwise

import pytest

from tests.support.figure_reader import Picture, cross, positions, unit
from tests.support.meaning_cases import worked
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
    for drawing, _ in case.page.drawings(kind):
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
        tangent = (4 * line[1] - 3 * line[0] - line[2]) / 2 * (len(line) - 1)
        pairs += [(line[0] - start, case.shift(member.start)), (line[-1] - stop, case.shift(member.end))]
        pairs.append(
            (cross(unit(stop - start), tangent), case.rotation(member.start) * length / picture.scale)
        )
    assert_to_one_scale(pairs, 0.03)
