"""The rules that the closing steps state hold for every row, and a drawn joint balances."""

import re

import pytest

from tests.support.figure_reader import Picture, positions
from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import number


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("name", ["two-storey-frame", "backward-frame", "sloping-leg-frame", "mixed-beam"])
def test_the_rule_for_an_end_shear_gives_every_row(name, sign):
    case = worked(name, sign=sign)
    [rule], joints = case.page.saying("balances the end moments"), positions(case.problem)
    assert "at the left end" in rule and ("column’s top" in rule) == ("frame" in name)
    [table] = case.page.tables_with("at end", "from the end moments")
    for (near, far), cell in table.column("from the end moments").items():
        moments = [number(case.solution.end_moments[end]) for end in (near + far, far + near)]
        run = joints[far] - joints[near]
        share = rule.value(M_ij=moments[0], M_ji=moments[1], L=abs(run))
        leads = run.real > 0 if run.real else run.imag < 0
        assert cell.value() == pytest.approx(share if leads else -share, rel=1e-3)


SPRUNG_RAFTER = {
    "joints": {"A": [0, 0], "B": [4, 3], "C": [9, 3]},
    "members": ["BA", "BC"],
    "given": {"EI": 20000},
    "supports": {"A": "roller", "B": {"ky": 500}, "C": "fixed"},
    "loads": [{"member": "BA", "udl": 8}, {"joint": "B", "point": 20, "direction": "left"}],
}


@pytest.mark.parametrize("name", ["sloping-leg-frame", "gable-frame", "braced-truss", None])
def test_a_drawn_joint_balances(name):
    method = "reduced-stiffness" if name == "braced-truss" else None
    case = worked(name, method) if name else Worked(SPRUNG_RAFTER, "slope-deflection")
    known = {f"V_{end}": size for end, size in case.solution.end_shears.items()} | case.solution.quantities
    for drawing, _ in case.page.drawings("forces on joint"):
        picture = Picture(drawing)
        named = picture.labelled("reaction", picture.arrows("reaction"))
        forces = [arrow.way * number(known[words]) for arrow, words in named]
        forces += [a.way * words.value() for a, words in picture.labelled("load", picture.arrows("load"))]
        assert abs(sum(forces)) < 1e-3 * sum(map(abs, forces))


@pytest.mark.parametrize(
    "sizes, sign", [((10, 10), "minus"), ((-10, -10), "plus"), ((10, -10), "plus or minus")]
)
def test_the_loads_moment_has_the_sign_of_the_rows(sizes, sign):
    loads = [{"member": member, "udl": size} for member, size in zip(("AB", "BC"), sizes, strict=True)]
    case = Worked({"spans": [5, 6], "supports": {"A": "fixed", "B": "roller", "C": "fixed"}, "loads": loads})
    assert case.page.saying(f", {sign} the moment of the loads")


def test_the_cosine_and_sine_are_of_the_acute_angle_whichever_way_a_bar_slopes():
    case = worked("braced-truss", "reduced-stiffness")
    [said], joints = case.page.saying("acute angle to the horizontal"), positions(case.problem)
    cosine, sine = map(float, re.findall(r"0\.\d+", said))
    runs = [joints[far] - joints[near] for near, far in re.findall(r"\b([A-Z])([A-Z])\b", said)]
    assert {run.real * run.imag > 0 for run in runs} == {True, False}
    for run in runs:
        assert (abs(run.real), abs(run.imag)) == pytest.approx((cosine * abs(run), sine * abs(run)))


def test_only_a_section_at_a_point_load_is_said_to_be_under_it():
    [table] = worked("overhang-beam").page.tables_with("section", "bending moment")
    under = [span for span, cell in table.column("section").items() if "under the load" in cell]
    assert under == ["AB", "BC"]


def test_an_unloaded_beam_speaks_of_no_loads_and_names_the_supports_that_pull():
    case = worked("two-settlements")
    assert not [said for said in case.page.statements if re.search("simple span, plus|load on its", said)]
    [said] = case.page.saying("hold the beam down")
    pulling = [joint for joint in case.problem.supports if case.reaction(joint).imag < 0]
    assert re.findall(r"\b[A-Z]\b", said.partition(":")[2]) == pulling
