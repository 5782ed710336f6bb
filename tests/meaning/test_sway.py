"""The figures and sentences of a sway, read back and held against the solved structure."""

import re

import pytest

import handcalc
from handcalc.trace.drawing import Path
from tests.support import generated
from tests.support.figure_reader import Picture, positions, unit
from tests.support.lines import blocks_of, calculate, false_lines
from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import calculated

each_sign = pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])


def moved_joints(case, picture):
    """How far each joint is drawn to move, in pixels."""
    return {
        joint: picture.moved(member)[index] - picture.joints[joint]
        for member in case.problem.members
        for joint, index in zip(member.key, (0, -1), strict=True)
    }


def nearest_label(picture, ink, point):
    return min(picture.labels(ink), key=lambda label: abs(label[1] - point))[0]


@each_sign
def test_the_displacement_triangle_has_the_movement_of_the_joint(sign):
    case = worked("sloping-leg-frame", sign=sign)
    [(drawing, _)] = case.page.drawings("how the chords")
    picture, shift = Picture(drawing), case.shift("B") / case.quantity("Delta")
    [(start, corner, stop)] = picture.washes("result")
    assert unit(stop - start) == pytest.approx(unit(shift))
    for tail, tip in ((start, corner), (corner, stop)):
        size = nearest_label(picture, "structure", (tail + tip) / 2).value(Delta=1)
        assert size == pytest.approx(abs(shift) * abs(tip - tail) / abs(stop - start))
    assert "Movement of B" in [label for label, _ in picture.labels("structure")]
    assert (shift / (3 + 4j)).imag < 0
    assert "clockwise about A" in [label for label, _ in picture.labels("dimension")]
    [(marked, place)] = (each for each in picture.labels("structure") if " = " in each[0])
    assert ((place - start) / (stop - start)).imag * ((corner - start) / (stop - start)).imag < 0
    delta = case.turn * (shift / unit(3 + 4j)).imag
    sides = [calculated(side, {"delta_AB": delta, "Delta": 1}) for side in marked.formulas]
    assert sides == pytest.approx([abs(shift)] * 2)


@pytest.mark.parametrize("name", ["sloping-leg-frame", "gable-frame", "two-storey-frame", "heated-frame"])
def test_each_translation_is_found_from_earlier_ones_and_is_the_true_one(name):
    case = worked(name)
    data = case.solution.to_dict()
    step = {"steps": [step for step in data["steps"] if step["kind"] == "chord-rotations"]}
    known = {f"{letter}_{joint}" for joint in case.problem.supports for letter in "uv"}
    for line in blocks_of(step, "equation"):
        found = line["sides"][0]
        if not re.fullmatch(r"\w+", found):
            continue
        assert {*re.findall(r"\b[uv]_[A-Z]\b", " ".join(line["sides"][1:]))} <= known
        known.add(found)
        if found[:2] in ("u_", "v_"):
            shift = case.shift(found[2:])
            printed = calculate(line["sides"][-1], {"EI": 1} | line["where"])[0]
            assert printed == pytest.approx(shift.real if found[0] == "u" else shift.imag, rel=1e-3)
    assert len(known) > 3 + 2 * len(case.problem.supports)


@each_sign
def test_the_work_of_the_end_moments_and_of_the_loads_add_up_to_zero(sign):
    """The end moments do −85.5 and the loads +85.5, so the two are not equal."""
    case = worked("sloping-leg-frame", sign=sign)
    joints, sway = positions(case.problem), case.quantity("Delta")
    of_moments = 0
    for member in case.problem.members:
        a, b = member.key
        turn = ((case.shift(b) - case.shift(a)) / (joints[b] - joints[a])).imag / sway
        of_moments += turn * (case.end_moment(a + b) + case.end_moment(b + a))
    [said] = case.page.saying("virtual work of the end moments", "add up to zero")
    assert case.quantity("W") == pytest.approx(85.5)
    names = {"Sigma": 1, "M": of_moments, "psi": 1, "W": case.quantity("W")}
    assert calculated(said.formulas[-2], names) == pytest.approx(0, abs=1e-9)
    assert case.page.saying("add up to zero", "the sum of a member's two end moments")
    [derived] = case.page.saying("so the load moves")
    drop = -(case.shift("B") + case.shift("C")).imag / 2 / sway
    assert [calculated(side, {}) for side in derived.formulas[-2:]] == pytest.approx([drop, drop])


@pytest.mark.parametrize("method", ["slope-deflection", "reduced-stiffness"])
@pytest.mark.parametrize(("foot", "member"), [(9, "BC"), (9, "CB"), (11, "BC"), (11, "CB")])
def test_a_travel_follows_from_the_distance_and_the_end_that_its_sentence_names(method, foot, member):
    """The load is off centre. With its foot at 11 the second leg slopes too, and both ends move."""
    frame = {
        "joints": {"A": [0, 0], "B": [3, 4], "C": [9, 4], "D": [foot, 0]},
        "members": ["AB", member, "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"member": member, "point": 50, "at": 2}],
    }
    case = Worked(frame, method)
    [placed], [said] = case.page.saying("The load on", "acts"), case.page.saying("so the load moves")
    [(arm, near)] = re.findall(r"acts (\d+) m from (\w)", placed)
    far = "B" if near == "C" else "C"
    assert int(arm) == (2 if near == member[0] else 4)
    first, second = (-case.shift(joint).imag / case.shift("C").real for joint in (near, far))
    travel = first + (second - first) * int(arm) / 6
    sides = [calculated(side, {}) for side in said.formulas[-4:]]
    assert sides == pytest.approx([first, second, travel, travel], rel=1e-3)
    assert f"*({arm}))/(6)" in said


@each_sign
@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution", "reduced-stiffness"])
def test_each_settled_chord_is_labelled_with_the_way_that_it_is_drawn_to_turn(method, sign):
    case = worked("two-settlements", method, sign=sign)
    [(drawing, _)] = case.page.drawings("imposed movements")
    picture, joints = Picture(drawing), positions(case.problem)
    chords = [path.points for path in drawing.shapes if isinstance(path, Path) and path.ink == "result"]
    assert len(chords) == len(case.problem.members)
    for member, (start, *_, stop) in zip(case.problem.members, chords, strict=True):
        a, b = member.key
        turn = ((case.shift(b) - case.shift(a)) / (joints[b] - joints[a])).imag
        label = min(picture.labels("result"), key=lambda each: abs(2 * each[1].real - start[0] - stop[0]))[0]
        assert case.turn * calculated(label.formulas[-1], {}) == pytest.approx(turn)
        assert (stop[1] - start[1]) * turn > 0


@pytest.mark.parametrize("name", ["sloping-leg-frame", "rigid-leg-frame", "sloping-roller-frame"])
def test_each_load_is_marked_with_the_travel_that_the_links_give_it(name):
    case = worked(name)
    [(drawing, _)] = case.page.drawings("links")
    picture = Picture(drawing, positions(case.problem))
    moved, work = moved_joints(case, picture), 0
    for arrow, size in picture.labelled("load", picture.arrows("load")):
        start, stop = picture.joints["B"], picture.joints["C"]
        share = min(1, max(0, round(((arrow.tip - start) / (stop - start)).real, 1)))
        shift = (moved["B"] + (moved["C"] - moved["B"]) * share) / moved["B"].real
        marks = [label for label in picture.labels("dimension") if "moves" in label[0]]
        travel = min(marks, key=lambda label: abs(label[1] - arrow.shaft[0]))[0].value()
        assert travel == pytest.approx((shift / arrow.way).real, rel=1e-3)
        work += size.value() * travel
    assert work == pytest.approx(case.quantity("W"), rel=1e-3)


@each_sign
@pytest.mark.parametrize("name", ["two-storey-frame", "backward-frame"])
def test_the_shears_on_a_cut_storey_are_those_of_the_solved_columns(name, sign):
    case = worked(name, sign=sign, shortcuts="none")
    equations = blocks_of(case.solution.to_dict(), "equation")
    for drawing, _ in case.page.drawings("cut free"):
        picture = Picture(drawing)
        shears = picture.labelled("reaction", picture.arrows("reaction"))
        assert len(shears) == 2
        for arrow, label in shears:
            line = next(line for line in equations if line["sides"][0] == label.formulas[0].name)
            force = calculate(line["sides"][-1], {"EI": 1} | line["where"])[0] * arrow.way
            true = float(case.solution.end_shears[label.formulas[0].subscript])
            assert force == pytest.approx(true, rel=5e-3)


@each_sign
def test_the_moments_drawn_on_a_joint_balance(sign):
    case = worked("backward-frame", sign=sign)
    [(drawing, _)] = case.page.drawings("joint B as a free body")
    picture = Picture(drawing)
    [(couple, size)] = picture.labelled("load", picture.arrows("load"))
    moments = picture.labelled("reaction", picture.arrows("reaction"))
    assert (couple.turn, size.value(), len(moments)) == (1, 15, 2)
    resisted = sum(arrow.turn * case.quantity(label.formulas[0].name) for arrow, label in moments)
    assert resisted == pytest.approx(-15)


@pytest.mark.parametrize("seed", range(20, 32))
def test_the_working_of_any_frame_is_true_and_can_be_drawn(seed):
    sign = "clockwise" if seed % 2 else "anticlockwise"
    spec = generated.frame(seed, exotic=seed % 3 > 0)
    solution = handcalc.solve(spec, "slope-deflection", sign=sign, shortcuts="all" if seed % 4 else "none")
    assert false_lines(solution.to_dict(), {}) == []
    assert "<svg" in solution.to_html()


def test_only_the_chords_that_stay_still_are_said_to():
    case = worked("overhang-beam")
    [said] = case.page.saying("rotation of the chord", "is zero in")
    still = {a + b for a, b in (m.key for m in case.problem.members) if case.shift(a) == case.shift(b)}
    assert {*re.findall(r"\b[A-Z]{2}\b", said)} == still == {"AB", "BC", "CD"}


@pytest.mark.parametrize(("size", "word", "way"), [(50, "Downward", -1j), (-50, "Upward", 1j)])
def test_a_travel_is_said_and_drawn_along_its_load(size, word, way):
    frame = {
        "joints": {"A": [0, 0], "B": [3, 4], "C": [9, 4], "D": [9, 0]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"member": "BC", "point": size, "at": 2}],
    }
    case = Worked(frame, "slope-deflection")
    [said] = case.page.saying(f"{word}, C moves")
    along = (case.shift("B") / case.shift("C").real / way).real
    assert calculated(said.formulas[-3], {}) == pytest.approx(along)
    [(drawing, _)] = case.page.drawings("links")
    assert any(arrow.way == pytest.approx(-1j) for arrow in Picture(drawing).arrows("dimension"))
