"""The force method's figures and sentences, read back as a student would."""

import re
from itertools import combinations

import pytest

import handcalc
from handcalc.algebra import S
from handcalc.methods.force import engine
from handcalc.steps.statics.checks import FailedCheck
from tests.support.figure_reader import Picture, cross, positions, unit
from tests.support.meaning_cases import problem_of, worked
from tests.support.page_reader import Page, number

SIGNS = ["clockwise", "anticlockwise"]
PLANE = ["overhang-beam", "sloping-leg-frame", "backward-frame", "braced-truss", "fixed-arch", "mixed-beam"]


def usual_page(name, **options):
    return Page(handcalc.solve(problem_of(name), "force", **options))


def pictures(page, name, description):
    joints = positions(problem_of(name))
    return [(Picture(drawing, joints), caption) for drawing, caption in page.drawings(description)]


def test_a_cut_bar_has_a_gap_and_each_face_is_pulled_into_it():
    [(picture, _)] = pictures(usual_page("braced-truss"), "braced-truss", "drawn positive")
    ends = [picture.joints[joint] for joint in "BD"]
    lines = picture.lines("structure")
    assert not any({line[0], line[-1]} == set(ends) for line in lines)
    arrows = picture.arrows("load")
    assert len(arrows) == 2
    for end, other in (ends, ends[::-1]):
        [pull] = (arrow for arrow in arrows if abs(arrow.way - unit(other - end)) < 1e-6)
        piece = (end, pull.shaft[0])
        assert any(
            abs(line[0] - a) + abs(line[-1] - b) < 0.01 for line in lines for a, b in (piece, piece[::-1])
        )


@pytest.mark.parametrize("sign", SIGNS)
def test_a_hinge_has_a_pair_of_moments_and_a_relative_rotation(sign):
    page = usual_page("overhang-beam", sign=sign)
    [(picture, _)] = pictures(page, "overhang-beam", "drawn positive")
    positive = 1 if sign == "anticlockwise" else -1
    for joint in "BC":
        at = picture.joints[joint]
        assert any(abs(ring - at) < 0.01 for ring in picture.rings("structure"))
        pair = sorted(
            (a for a in picture.arrows("load") if abs(a.middle - at) < 25), key=lambda a: a.middle.real
        )
        # The redundants are M_BA and M_CB, the moments on the spans to the left.
        assert [arrow.turn for arrow in pair] == [positive, -positive]
    assert page.saying("pair of moments", "rotation of one side relative to the other")


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize("name", PLANE)
def test_the_load_case_balances_and_has_the_reactions_that_are_worked(name, sign):
    case = worked(name, "force", sign=sign)
    [(picture, _)] = pictures(case.page, name, "primary structure under the loads")
    force, moment, forces, moments = picture.resultant("load", "reaction")
    assert abs(force) < 2e-3 * forces and abs(moment) < 2e-3 * moments
    found = dict.fromkeys(picture.joints, 0j)
    for at, push, _ in picture.actions("reaction"):
        found[picture.joint_near(at)] += push
    for joint, drawn in found.items():
        lines = (number(case.solution.quantities.get(f"{letter}_{joint}_0", S.Zero)) for letter in "HR")
        assert drawn == pytest.approx(complex(*lines), rel=2e-3)


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize("name", ["overhang-beam", "sloping-leg-frame", "fixed-arch"])
def test_each_unit_case_balances(name, sign):
    page = usual_page(name, sign=sign, deflection="B")
    cases = pictures(page, name, "under a unit action")
    assert len(cases) > 2
    for picture, caption in cases:
        actions = [(arrow, 1) for arrow in picture.arrows("load")]
        reactions = picture.labelled("reaction", picture.arrows("reaction"))
        actions += [(arrow, label.value()) for arrow, label in reactions]
        origin, force, moment = picture.joints["A"], 0j, 0.0
        for arrow, size in actions:
            push = 0j if arrow.turn else arrow.way * size
            force += push
            moment += arrow.turn * size + cross((arrow.tip - origin) / picture.scale, push)
        assert abs(force) < 2e-3 and abs(moment) < 5e-3, caption


@pytest.mark.parametrize(
    "name, count",
    [
        ("overhang-beam", "5 - 3 = 2"),
        ("braced-truss", "6 + 3 - 2(4) = 1"),
        ("twin-arches", "5 - 3 - 1 = 1"),
        ("two-storey-frame", "3("),
        ("crossed-beams-grid", "6 + 2 - 2(3) = 2"),
    ],
)
def test_the_degree_is_counted_as_in_a_textbook(name, count):
    solution = handcalc.solve(problem_of(name), "force")
    words = " ".join(solution.to_text().split()).replace("−", "-")
    working, degree = re.search(r"the degree is ([^=]+) = (\d+)", words).groups()
    assert count in f"{working} = {degree}" and int(degree) == len(solution.unknowns)


@pytest.mark.parametrize(
    "name", [*PLANE, "two-settlements", "heated-frame", "twin-arches", "crossed-beams-grid"]
)
def test_any_wrong_redundant_spoils_the_check(name, monkeypatch):
    solve, count = engine.solve_redundants, len(worked(name, "force").solution.unknowns)
    for wrong in range(count):

        def slipped(sheet, *arguments, wrong=wrong, **options):
            found = solve(sheet, *arguments, **options)
            found[wrong] = sheet.notation.valued(found[wrong], found[wrong].value * 101 / 100)
            return found

        monkeypatch.setattr(engine, "solve_redundants", slipped)
        with pytest.raises(FailedCheck, match="gap"):
            handcalc.solve(problem_of(name), "force")


@pytest.mark.parametrize("name", ["overhang-beam", "sloping-leg-frame"])
def test_the_checks_table_integrates_its_two_moments(name):
    page = usual_page(name)
    [table] = page.tables_with("member", "term")
    terms = []
    for _, reach, final, virtual, rigidity, term in table.rows:
        start, stop = map(float, reach.split(" to "))
        places = [start + (stop - start) * (step + 0.5) / 400 for step in range(400)]
        area = sum(final.value(x=x) * virtual.value(x=x) for x in places) * (stop - start) / 400
        terms.append(term.value())
        assert terms[-1] == pytest.approx(area / rigidity.value(), rel=0.02)
    assert abs(sum(terms)) < 1e-3 * sum(map(abs, terms))


def test_the_check_releases_other_forces():
    [said] = usual_page("overhang-beam").saying("instead")
    assert set(re.findall(r"[RM]_[A-Z]+", said)) == {"R_B", "R_C"}


@pytest.mark.parametrize("sign", SIGNS)
def test_an_archs_formulas_come_first_and_give_its_moment(sign):
    """Under the load, x = 6 and y = 4.5."""
    case = worked("fixed-arch", sign=sign)
    text = case.solution.to_text()
    order = [
        text.index(words) for words in ("y = 4hx", "ds/(EI sec θ) = dx/EI", "− Hy", "Degree of indeterminacy")
    ]
    assert all(first < second for first, second in combinations(order, 2))
    turn = 1 if re.search(r"M = M_A \+ R_A x − Hy", text) else -1
    reaction = case.solution.reactions["A"]
    moment = turn * number(reaction["moment"]) + 6 * number(reaction["y"]) - 4.5 * abs(number(reaction["x"]))
    assert moment == pytest.approx(113.906, rel=1e-4)


@pytest.mark.parametrize("name", ["braced-truss", "fixed-arch", "overhang-beam"])
def test_no_movement_is_announced_without_its_working(name):
    assert "Joint movements" not in handcalc.solve(problem_of(name), "force").to_text()
    case = worked(name, "force")
    moving = [size for parts in case.solution.displacements.values() for size in parts.values() if size != 0]
    assert ("Joint movements" in case.solution.to_text()) == bool(moving)
    assert set(moving) <= set(case.solution.quantities.values())
