import pytest

from handcalc.figures.structure import draw_structure
from handcalc.reading.problem import read_problem
from handcalc.trace.drawing import Circle, Path
from handcalc.trace.symbols import declared
from tests.figures import generated
from tests.figures.inspection import NUMBERS, centre_of, faults, members, points, shapes, structure, words

PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 1]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "point": 10, "at": 2.5}],
}
SUPPORTS = [
    *("fixed", "pin", "roller", "wall-roller", "guided", "guided-horizontal"),
    *({"type": "roller", "angle": 30}, {"ky": 5}, {"kx": 5}, {"type": "pin", "kr": 5}, {"kx": 5, "ky": 5}),
]


def drawn(description):
    problem = read_problem(description)
    return draw_structure(problem, NUMBERS, {member.key: declared("EI") for member in problem.members})


def symbol_at_right_end(support):
    """The points of the support at B, measured from B."""
    drawing = structure(spans=[4], supports={"A": "fixed", "B": support})
    [(_, joint)] = members(drawing)
    near = [p - joint for path in shapes(drawing, Path, "structure") for p in points(path)]
    return frozenset(complex(round(p.real), round(p.imag)) for p in near if abs(p) < 60)


def test_each_kind_of_support_has_its_own_symbol():
    assert len({symbol_at_right_end(support) for support in SUPPORTS}) == len(SUPPORTS)


@pytest.mark.parametrize(
    ("support", "side"), [("fixed", 1), ("guided", 1), ("wall-roller", 1), ("pin", -1j), ({"ky": 5}, -1j)]
)
def test_a_support_stands_on_the_free_side(support, side):
    assert min((point / side).real for point in symbol_at_right_end(support)) >= 0


def test_a_pin_above_its_member_hangs_from_the_ceiling():
    drawing = structure(joints={"A": [0, 0], "B": [0, 3]}, members=["AB"], supports={"A": "pin", "B": "pin"})
    [(foot, head)] = members(drawing)
    heights = [p.imag for path in shapes(drawing, Path, "structure") for p in points(path)]
    assert min(heights) < foot.imag - 15
    assert max(heights) > head.imag + 15


@pytest.mark.parametrize(("hinge", "way"), [("C", 0), ("CB", -1), ("CD", -1j)])
def test_a_hinge_is_on_the_joint_or_inside_the_member_that_it_frees(hinge, way):
    drawing = structure(**PORTAL, hinges=[hinge])
    [circle] = shapes(drawing, Circle)
    offset = complex(*circle.centre) - members(drawing)[1][1]
    assert offset == pytest.approx(way * abs(offset), abs=1e-6)
    assert (abs(offset) > circle.radius) == bool(way)


def test_dimensions_give_spans_heights_and_load_positions():
    assert sorted(words(structure(**PORTAL), "dimension")) == ["1 m", "2.5 m", "3 m", "3.5 m", "6 m"]


def test_each_name_is_nearest_its_own_joint():
    drawing = structure(**PORTAL)
    (a, b), _, (c, d) = members(drawing)
    for name, joint in zip("ABCD", (a, b, c, d), strict=True):
        assert abs(centre_of(drawing, name) - joint) < 30


def test_a_rigid_member_is_heavier_and_says_so():
    drawing = structure(**PORTAL | {"members": {"AB": "EI", "BC": "rigid", "CD": "EI"}})
    heaviest = max(shapes(drawing, Path), key=lambda path: path.width)
    assert points(heaviest) == members(drawing)[1]
    assert "rigid" in words(drawing)


def test_a_long_beam_folds_into_strips_that_miss_no_span():
    strips = drawn(generated.beam(1, 40))
    assert len(strips) > 4
    assert sum(words(strip).count("EI") for strip in strips) == 40
    assert len({strip.description for strip in strips}) == len(strips)
    assert [fault for strip in strips for fault in faults(strip)] == []


def test_a_tall_frame_fits_the_page():
    [drawing] = drawn(generated.frame(1, storeys=10, bays=3))
    assert faults(drawing) == []


@pytest.mark.parametrize("kind", [generated.beam, generated.frame])
@pytest.mark.parametrize("seed", range(20))
def test_nothing_collides_on_generated_structures(kind, seed):
    assert [fault for drawing in drawn(kind(seed)) for fault in faults(drawing)] == []
