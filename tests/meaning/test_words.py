"""A direction in words is the direction of its number, and of its arrow."""

import re

import pytest

from tests.support.figure_reader import Picture, positions
from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import NUMBER, WAYS, number

DIRECTIONS = ["down", "up", "left", "right"]


def cantilever(load):
    return Worked({"spans": [4], "supports": {"A": "fixed"}, "loads": [load]})


def opening(case):
    return Picture(case.page.drawings("supported at")[0][0], positions(case.problem))


@pytest.mark.parametrize("size", [13, -13])
@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize("kind, total", [("point", 1), ("udl", 4)])
def test_a_force_is_said_and_drawn_against_its_reaction(kind, total, direction, size):
    case = cantilever(
        {"member": "AB", kind: size, "direction": direction} | ({"at": 3} if total == 1 else {})
    )
    way = -case.reaction("A") / (13 * total)
    said = case.page.saying(r"\b13 kN", "(?i)force|load")[0]
    assert (said.formulas[0].printed, said.ways) == (13, [pytest.approx(way)])
    arrows = opening(case).arrows("load")
    assert arrows and all(arrow.way == pytest.approx(way) for arrow in arrows)


@pytest.mark.parametrize("size", [13, -13])
@pytest.mark.parametrize("place", [{"joint": "B"}, {"member": "AB", "at": 1}])
def test_a_couple_is_said_and_drawn_the_way_it_turns_the_tip(place, size):
    case = cantilever(place | {"moment": size, "direction": "clockwise"})
    turn = 1 if case.shift("B").imag > 0 else -1
    assert case.page.saying(r" 13 kN·m")[0].turns == [turn]
    assert [arrow.turn for arrow in opening(case).arrows("load")] == [turn]


@pytest.mark.parametrize("size", [0.013, -0.013])
def test_a_support_is_said_and_drawn_to_move_as_it_does(size):
    case = cantilever({"joint": "A", "settlement": size})
    way = pytest.approx(case.shift("B") / 0.013)
    assert case.page.saying("0.013 m")[0].ways == [way]
    assert [arrow.way for arrow in opening(case).arrows("load")] == [way]
    case = cantilever({"joint": "A", "rotation": size, "direction": "clockwise"})
    turn = 1 if case.shift("B").imag > 0 else -1
    assert case.page.saying("0.013 rad")[0].turns == [turn]
    assert [arrow.turn for arrow in opening(case).arrows("load")] == [turn]


@pytest.mark.parametrize("size", [0.013, -0.013])
def test_a_member_that_is_too_long_pushes_its_tip_away(size):
    case = cantilever({"member": "AB", "misfit": size})
    word = "long" if case.shift("B").real > 0 else "short"
    assert word in case.page.saying("0.013 m", "too ")[0].words
    assert [words.words[-1] for words, _ in opening(case).labels("load")] == [word]


@pytest.mark.parametrize("tip", [[4, 0], [-4, 0], [0, 4], [0, -4]])
def test_a_member_curls_away_from_the_face_that_is_called_warmer(tip):
    heat = {"member": "AB", "temperature": {"top": 37, "bottom": 11}, "alpha": 1e-5, "depth": 0.5}
    case = Worked(
        {"joints": {"A": [0, 0], "B": tip}, "members": ["AB"], "supports": {"A": "fixed"}, "loads": [heat]}
    )
    face = re.search(r"37\D*?(upper|lower|left|right)", case.page.saying("37", "11", "face")[0])[1]
    warm = {"upper": 1j, "lower": -1j, "left": -1, "right": 1}[face]
    assert (case.shift("B") / warm).real < -1e-3
    labels = {words.value(): at for words, at in opening(case).labels("load")}
    assert ((labels[37] - labels[11]) / warm).real > 10


@pytest.mark.parametrize("method", ["force", "stiffness"])
def test_a_bar_is_called_tension_or_compression_by_its_sign(method):
    case = worked("braced-truss", method)
    for member in case.problem.members:
        force = number(case.solution.axial_forces[str(member.key)])
        for said in case.page.saying(rf"N_{member.start}{member.end} = \S+ \([TC]\)"):
            assert said.value() == pytest.approx(force, rel=1e-3)
            assert ("(T)" if force > 0 else "(C)") in said


@pytest.mark.parametrize(
    "name, method",
    [
        ("sloping-leg-frame", None),
        ("sloping-leg-frame", "reduced-stiffness"),
        ("backward-frame", "stiffness"),
        ("braced-truss", "stiffness"),
        ("hinged-beam", "reduced-stiffness"),
    ],
)
def test_a_named_movement_has_the_direction_that_defines_it(name, method):
    case, checked = worked(name, method), 0
    for said in case.page.saying(r"(sway|movement) of [A-Z]\b"):
        if said.ways and said.formulas and (symbol := said.formulas[0].name) in case.solution.quantities:
            joint = re.search(r"(?:sway|movement) of ([A-Z])", said)[1]
            assert case.quantity(symbol) == pytest.approx((case.shift(joint) / said.ways[0]).real), said
            checked += 1
    assert checked


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_moments_are_positive_the_way_that_the_page_says(sign):
    """A load that pushes a cantilever down is held by an anticlockwise moment at its left end."""
    load = {"joint": "B", "point": 10}
    case = Worked({"spans": [4], "supports": {"A": "fixed"}, "loads": [load]}, sign=sign)
    for said in case.page.saying("(?i)moments", "positive", "clockwise"):
        assert said.turns[0] * case.solution.end_moments["AB"] == 40, said


def test_a_unit_displacement_moves_the_joints_as_it_says():
    """With one sway, the joints' true movements are a multiple of it."""
    case = worked("sloping-leg-frame", "reduced-stiffness")
    clauses = [
        c
        for said in case.page.saying(r"\b[A-Z] moves \d", r"^(?!.*so the load moves)")
        for c in re.findall(r"([A-Z]) moves ([^;]*)", said)
    ]
    for joint, words in clauses:
        parts = re.findall(rf"({NUMBER}) (?:to the )?({'|'.join(WAYS)})\b", words)
        said = sum(float(size) * WAYS[way] for size, way in parts)
        assert said == pytest.approx(case.shift(joint) / case.quantity("u_C"))


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
def test_a_unit_load_acts_against_its_reactions(sign):
    case = worked("sloping-leg-frame", "force", deflection="B", sign=sign)
    for said in case.page.saying("unit .*(force|couple) .*at B", "gives"):
        found = dict(re.findall(rf"([hrm])_A = (?:[^;=]+= )?({NUMBER})(?:;|\.$)", said))
        H, R, M = (float(found.get(letter, 0)) for letter in "hrm")
        assert sum(said.ways) == -complex(H, R), said
        assert said.ways or said.turns == [-case.turn * M]


def test_crossing_beams_press_on_each_other_the_way_it_says():
    """Only the beam that it carries loads EF, so that force is the reverse of its two reactions."""
    case = worked("crossed-beams-grid")
    for said in case.page.saying("P_B_EF", "ward"):
        pressing = case.quantity("P_B_EF") * said.ways[0]
        assert pressing == pytest.approx(-case.reaction("E") - case.reaction("F")), said


def test_an_overhang_loads_its_joint_the_way_it_says():
    page = worked("overhang-beam").page
    assert page.saying("Joint D", "60 kN·m")[0].turns == [-1]
    assert page.saying("^W_DE = ")[0].ways == [-1j]


def test_an_arch_sags_where_its_moment_is_positive():
    page = worked("fixed-arch").page
    for word, sign in (("sagging", 1), ("hogging", -1)):
        cells = [cells[1] for table in page.tables for cells in table.rows if word in cells[0]]
        assert cells
        assert all(sign * said.value() > 0 for said in [*cells, *page.saying("^M_", word)])


@pytest.mark.parametrize("direction", ["left", "right"])
def test_a_prop_resists_a_side_load_with_the_sign_that_is_stated(direction):
    portal = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, -1]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"joint": "B", "point": 13, "direction": direction}],
    }
    case = Worked(portal, "moment-distribution")
    for said in case.page.saying(r"\bQ\b|prop", "positive"):
        assert case.quantity("Q_held") * said.way_along(1) == pytest.approx(-13 * WAYS[direction])


def test_a_beam_of_the_cantilever_method_has_the_lever_arm_that_is_said():
    case = worked("pinned-bays", "cantilever")
    for said in case.page.saying("(?i)moment", "times|×", "span"):
        arm = 6 / 2 if "half" in said.words else 6
        assert abs(case.quantity("M_DE")) == pytest.approx(abs(case.quantity("V_DE")) * arm)
