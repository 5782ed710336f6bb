import json

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.cli import main
from tests.support.examples import NAMES, problem

BEAM = {"spans": [6, 4], "supports": {"A": "fixed", "B": "roller", "C": "roller"}, "given": {"EI": 8e4}}
GRADIENT = {"member": "AB", "temperature": {"top": 30, "bottom": 10}, "alpha": 1.2e-5, "depth": 0.4}


def page(**changes):
    return " ".join(handcalc.solve(BEAM | changes).to_text().split())


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"joint": "B", "settlement": 10}, "the settlement of B is very large"),
        ({"joint": "A", "rotation": 0.5, "direction": "cw"}, "the rotation of A is very large"),
        ({"member": "BC", "misfit": -4}, "the misfit of BC is very large"),
        (GRADIENT | {"depth": 400}, "AB is deeper than it is long"),
        (GRADIENT | {"alpha": 12}, "the coefficient of expansion"),
    ],
)
def test_a_forgotten_unit_is_pointed_out(load, words):
    assert f"Check the data: {words}" in page(loads=[load], supports={"A": "fixed", "B": "roller"})


def test_a_span_in_another_unit_is_pointed_out():
    assert "AB is over 200 times as long as BC" in page(spans=[6000, "4000 mm"])


def test_ordinary_and_symbolic_sizes_draw_no_remark():
    loads = [GRADIENT, {"joint": "B", "settlement": "10 mm"}, {"joint": "C", "settlement": "d"}]
    assert "Check the data" not in page(loads=loads, symbols=["d"])


TRIANGLE = {
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "members": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"joint": "C", "point": 30}],
}
HINGED = {
    "spans": [4, 4],
    "supports": {"A": "fixed", "B": "hinge", "C": "roller"},
    "loads": [{"member": "AB", "udl": 10}],
}


def post_under_beam(gap):
    return {
        "joints": {"A": [0, 4], "B": [4, 4 - gap], "C": [10, 4], "D": [4, 0]},
        "members": ["AC", "BD"],
        "supports": {"A": "fixed", "C": "roller", "D": "fixed"},
        "loads": [{"member": "AC", "udl": 10}],
    }


def warnings(written):
    return " ".join(handcalc.load(written).warnings)


def test_a_joint_almost_on_a_member_is_left_apart_with_a_warning():
    solution = handcalc.solve(post_under_beam(0.04))
    assert "B is almost on AC" in solution.warnings[0] and "AB and BC" in solution.warnings[0]
    assert solution.reactions["C"]["y"] * 8 == 3 * 10 * 10


def test_a_wider_gap_is_only_a_structure_in_pieces():
    [warning] = handcalc.load(post_under_beam(0.06)).warnings
    assert "two separate pieces" in warning


def test_joints_almost_in_one_place_are_named_once():
    joints = {"A": [0, 0], "B": [0, 4], "E": [0.001, 4.001], "C": [6, 4]}
    frame = {"joints": joints, "members": ["AB", "EC"], "supports": {"A": "fixed", "C": "fixed"}}
    assert warnings(frame).count("B and E are almost in one place") == 1


def test_a_joint_almost_on_an_arch_is_measured_from_its_curve():
    def post_up_to(height):
        joints = {"A": [0, 0], "B": [20, 0], "C": [5, height], "D": [5, -3]}
        members = {"AB": {"EI": "EI", "rise": 4}, "CD": "EI"}
        return {"joints": joints, "members": members, "supports": {"A": "pin", "B": "pin", "D": "fixed"}}

    assert "almost on AB" in warnings(post_up_to(2.95))
    assert "almost on AB" not in warnings(post_up_to(0.01))


def test_a_truss_written_as_a_frame_is_told_how_to_be_one():
    assert "kind: truss" in warnings(TRIANGLE)


@pytest.mark.parametrize(
    "change",
    [
        {"hinges": ["A", "B", "C"]},
        {"members": dict.fromkeys(["AB", "BC", "AC"], "EA")},
        {"loads": [{"member": "AB", "udl": 5}]},
        {"members": ["AC", "BC"], "supports": {"A": "pin", "B": "pin"}},
    ],
)
def test_a_true_truss_and_a_true_frame_get_no_warning(change):
    assert warnings(TRIANGLE | change) == ""


def test_a_hinge_as_an_inner_support_is_told_of_internal_hinges():
    assert "hinges: [B]" in warnings(HINGED)
    assert warnings(HINGED | {"hinges": ["B"]}) == ""
    assert warnings(HINGED | {"supports": {"A": "hinge", "B": "pin", "C": "roller"}}) == ""


@pytest.mark.parametrize("name", NAMES)
def test_no_example_gets_a_warning(name):
    assert problem(name).warnings == ()


def test_a_warning_tops_every_page_and_is_listed_in_the_json():
    documents = handcalc.solve(HINGED), handcalc.compare(HINGED), handcalc.check(HINGED, {"M_BA": 1})
    for document in documents:
        assert document.to_dict()["warnings"] == [warnings(HINGED)]
        for written in (document.to_text(400), document.to_html().rpartition("</style>")[2]):
            assert written.count("internal hinge") == 1
            assert "internal hinge" in written[: len(written) // 3]
        assert document.to_latex().count("internal hinge") == 1


def test_a_warning_goes_to_standard_error_when_the_page_goes_to_a_file(tmp_path):
    (file := tmp_path / "beam.json").write_text(json.dumps(HINGED))
    for command in (["solve", "-o", tmp_path / "page.html"], ["handout", "-o", tmp_path / "sheets"]):
        assert "internal hinge" in CliRunner().invoke(main, [*map(str, command), str(file)]).stderr
    assert CliRunner().invoke(main, ["solve", str(file)]).stderr == ""
