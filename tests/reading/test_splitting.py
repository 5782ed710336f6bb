"""Members that are split as they are read, held against the same structure written in pieces."""

import pytest

import handcalc
from handcalc.basics.errors import HandcalcError
from handcalc.documents.problems import read_problem_text
from handcalc.model import End

TEE = "joints: {A: [0, 4], B: [4, 4], C: [8, 4], D: [4, 0]}\n"
ARCH = "joints: {A: [0, 0], B: [20, 0]}\n"
RAFTER = "joints: {A: [0, 0], B: [3.33, 1.33], C: [10, 4], D: [3.33, -3]}\nmembers: [AC, BD]\n"


def structure(text):
    problem = read_problem_text(text)
    return dict(problem.joints), set(problem.members), problem.hinges


def said(text):
    return " ".join(str(run) for note in read_problem_text(text).notes for run in note)


@pytest.mark.parametrize(
    ("whole", "pieces"),
    [
        (TEE + "members: {AC: 2EI, BD: EI}", TEE + "members: {AB: 2EI, BC: 2EI, BD: EI}"),
        (TEE + "members: [CA, BD]\nhinges: [AC, CA]", TEE + "members: [CB, BA, BD]\nhinges: [AB, CB]"),
        (TEE + "members: {AC: 2EA, BD: EA}", TEE + "members: {AB: 2EA, BC: 2EA, BD: EA}"),
        (
            "spans: [1, 2, 3, 4]\nmembers: {DA: 3EI}",
            "spans: [1, 2, 3, 4]\nmembers: {AB: 3EI, BC: 3EI, CD: 3EI}",
        ),
        ("joints: {A: 0, B: [4, 0.005], C: 10}\nmembers: [AC]", "joints: {A: 0, B: 4, C: 10}"),
        (
            "symbols: [a, L]\njoints: {A: 0, B: a, C: L}\nmembers: [AC]",
            "symbols: [a, L]\njoints: {A: 0, B: a, C: L}",
        ),
        (
            "symbols: [L, h]\njoints: {A: [0, h], B: [L/3, h], C: [L, h], D: [L/3, 0]}\nmembers: [AC, BD]",
            "symbols: [L, h]\njoints: {A: [0, h], B: [L/3, h], C: [L, h], D: [L/3, 0]}\n"
            "members: [AB, BC, BD]",
        ),
        (
            ARCH + "members: {BA: {EI: EI, rise: 5, hinge: crown, tie: 4e5}}",
            "joints: {A: [0, 0], C: [10, 5], B: [20, 0]}\nhinges: [C]\n"
            "members: {AC: {EI: EI, rise: 5/4}, CB: {EI: EI, rise: 5/4}, BA: {EA: 4e5}}",
        ),
        (
            "joints: {A: [0, 0], C: [20, 4]}\nmembers: {AC: {EI: EI, rise: 4, hinge: mid}}\nhinges: [CA]",
            "joints: {A: [0, 0], D: [10, 6], C: [20, 4]}\nhinges: [D, CD]\n"
            "members: {AD: {EI: EI, rise: 1}, DC: {EI: EI, rise: 1}}",
        ),
        (
            "joints: {A: [0, 0], C: [5, 3], B: [20, 0]}\nmembers: {AB: {EI: EI, rise: 4}}\nhinges: [C]",
            "joints: {A: [0, 0], C: [5, 3], B: [20, 0]}\nhinges: [C]\n"
            "members: {AC: {EI: EI, rise: 1/4}, CB: {EI: EI, rise: 9/4}}",
        ),
    ],
)
def test_a_split_member_is_its_pieces(whole, pieces):
    assert structure(whole) == structure(pieces)
    assert said(whole)
    assert not said(pieces)


def test_the_page_says_where(tmp_path):
    path = tmp_path / "tee.yaml"
    path.write_text(TEE + "members: [AC, BD]\nsupports: {D: fixed}\nloads: [{joint: C, point: 1}]")
    assert "AC passes through B, so it is split there into AB and BC." in handcalc.solve(path).to_html()


def test_a_near_miss_is_joined_only_to_save_the_file():
    apart = read_problem_text(RAFTER + "supports: {A: fixed, C: pin, D: fixed}")
    assert len(apart.members) == 2
    joined = read_problem_text(RAFTER + "supports: {A: pin, D: pin}")
    assert len(joined.members) == 3
    assert joined.chord(End("B", "D")).x == 0
    assert joined.chord(End("A", "B")).cross(joined.chord(End("B", "C"))) == 0
    loaded = RAFTER + "supports: {A: fixed, C: pin, D: fixed}\nloads: [{member: BC, udl: 1}]"
    assert "at (3.33, 1.332)" in said(loaded)


def test_a_grid_is_joined_where_it_would_fall():
    joints = "kind: grid\njoints: {A: [0, 0], B: [4, 0.004], C: [8, 0], D: [4, 3]}\nmembers: [AC, BD]\n"
    assert len(read_problem_text(joints + "supports: {A: fixed, C: fixed, D: pin}").members) == 3
    assert len(read_problem_text(joints + "supports: {A: fixed, C: fixed, D: fixed}").members) == 2


def test_the_crown_of_a_sloping_arch_is_doubted():
    text = "joints: {A: [0, 0], B: [20, 4]}\nmembers: {AB: {EI: EI, rise: 4, hinge: %s}}"
    assert "highest point" in read_problem_text(text % "crown").warnings[0]
    assert not read_problem_text(text % "midspan").warnings


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("joints: {A: 0, B: [4, 0.011], C: 10}\nmembers: [AC]", "No member reaches the joint B"),
        ("spans: [4, 6]\nmembers: [AC, AB]", "overlap between A and B"),
        ("spans: [4]\nmembers: {AB: {EI: EI, hinge: crown}}", "has a hinge, but is no arch"),
        (ARCH + "members: {AB: {EI: EI, rise: 5, hinge: 4}}", "not a place for an arch's hinge"),
        (ARCH + "members: {AB: {EI: EI, rise: 0, hinge: crown}}", "greater than zero"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(HandcalcError, match=cause):
        read_problem_text(text)
