"""The sketch is held against the reader's problem, and against what statics and geometry say of it."""

import json
import math
import random

import pytest

from handcalc.basics.errors import HandcalcError
from handcalc.basics.examples import example_text, examples
from handcalc.documents.problems import read_problem_text
from handcalc.web.jobs import answer
from handcalc.web.sketch import sketch_of

BEAM = "spans: [4, 6]\nsupports: {A: pin, B: roller, C: roller}\n"
CORNERS = "joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}\n"
PORTAL = CORNERS + "members: [AB, BC, CD]\nsupports: {A: fixed, D: pin}\n"


def blamed(sketch):
    return [(fault["on"] and fault["on"]["id"], fault["key"]) for fault in sketch["faults"]]


def marks(text):
    return [mark for load in sketch_of(text)["loads"] for mark in load["marks"]]


@pytest.mark.parametrize("name", list(examples()))
def test_an_example_is_sketched_as_it_is_read(name):
    text = example_text(name)
    sketch, problem = sketch_of(text), read_problem_text(text)
    assert (sketch["lacks"], sketch["faults"], sketch["mechanism"]) == ([], [], None)
    places = {joint["id"]: (joint["x"], joint["y"]) for joint in sketch["joints"]}
    assert places == {joint: problem.position(joint).estimate(problem.samples) for joint in problem.joints}
    assert {joint["id"] for joint in sketch["joints"] if joint["support"]} == set(problem.supports)
    assert [(member["start"], member["end"]) for member in sketch["members"]] == [
        m.key for m in problem.members
    ]
    for member in sketch["members"]:
        assert member["path"][0] == pytest.approx(places[member["start"]])
        assert member["path"][-1] == pytest.approx(places[member["end"]])
    assert sum(len(load["marks"]) for load in sketch["loads"]) == len(problem.loads)
    assert all(load["label"] and load["on"] and load["sizeKey"] in load["typed"] for load in sketch["loads"])


def test_loads_stand_and_point_as_the_file_says():
    force, couple, rising, falling = marks(
        BEAM + "loads: [{member: CB, point: -5, at: 1}, {joint: B, moment: 3, direction: cw},"
        " {member: AB, linear: [-3, 9]}]"
    )
    assert force == {"shape": "force", "at": [9, 0], "direction": [0, 1], "member": "BC", "along": 5}
    assert couple == {"shape": "couple", "at": [4, 0], "clockwise": True}
    assert (rising["direction"], rising["points"]) == ([0, 1], [[0, 0, pytest.approx(1 / 3)], [1, 0, 0]])
    assert (falling["direction"], falling["points"]) == ([0, -1], [[1, 0, 0], [4, 0, 1]])


def test_an_arch_and_its_load_follow_the_parabola():
    sketch = sketch_of(
        "spans: [8]\nmembers: {AB: {rise: 2, hinge: crown}}\nsupports: {A: pin, B: pin}\n"
        "loads: [{member: AB, udl: 3, per: projection}]"
    )
    points = [point for member in sketch["members"] for point in member["path"]]
    points += [point[:2] for mark in sketch["loads"][0]["marks"] for point in mark["points"]]
    assert [y for _, y in points] == pytest.approx([x * (8 - x) / 8 for x, _ in points])
    assert [joint["id"] for joint in sketch["joints"] if joint["hinge"]] == ["C"]


def test_a_load_keeps_its_own_size_under_a_combination():
    sketch = sketch_of(BEAM + "loads: [{udl: 10, case: dead}]\ncombinations: {ULS: 1.35 dead}")
    assert (sketch["loads"][0]["label"], sketch["faults"]) == ("10 kN/m (dead)", [])


@pytest.mark.parametrize(
    ("text", "lacks"),
    [
        ("", ["Nothing is drawn yet."]),
        ("# only a comment\nkind: truss\njoints: {}", ["Nothing is drawn yet."]),
        ("joints: {A: [1, 2]}\nsupports: {A: pin}", ["It has no members yet."]),
        ("spans: [4]", ["It has no supports or loads yet."]),
        ("spans: [4]\nloads: [{udl: 1}]", ["It has no supports yet."]),
        (BEAM, ["It has no loads yet."]),
        (
            CORNERS + "members: [AB]\nsupports: {A: fixed, D: pin}\nloads: [{joint: C, point: 1}]",
            ["No member reaches C or D yet."],
        ),
    ],
)
def test_an_unfinished_structure_has_lacks_and_no_faults(text, lacks):
    sketch = sketch_of(text)
    assert (sketch["lacks"], sketch["faults"], sketch["mechanism"]) == (lacks, [], None)


@pytest.mark.parametrize(
    ("text", "shifts"),
    [
        ("spans: [4, 4]\nsupports: {A: pin, C: roller}\nhinges: [B]", [0, 0, 0, 1, 0, 0]),
        ("spans: [4, 4]\nsupports: {A: pin}", [0, 0, 0, 0.5, 0, 1]),
        (
            CORNERS + "kind: truss\nmembers: [AB, BC, CD, AD]\nsupports: {A: pin, D: roller}",
            [0, 0, 1, 0, 1, 0, 0, 0],
        ),
        (PORTAL.replace("fixed", "roller").replace("pin", "roller"), [1, 0] * 4),
        (
            "spans: [4]\nsupports: [roller, roller]\nloads: [{joint: B, point: 1, direction: left}]",
            [1, 0] * 2,
        ),
    ],
)
def test_a_mechanism_moves_as_it_can(text, shifts):
    sketch = sketch_of(text)
    found = [part for shift in sketch["mechanism"].values() for part in shift]
    assert [part * math.copysign(1, sum(found)) for part in found] == pytest.approx(shifts)
    assert sketch["lacks"][0].startswith("It is not stable: ")


def test_a_beam_on_rollers_that_nothing_pushes_is_left_still_as_it_is_solved():
    text = "spans: [4]\nsupports: [roller, roller]\nloads: [{udl: 1}]"
    assert sketch_of(text)["mechanism"] is None
    assert "error" not in answer("solve", {"text": text})


def test_a_joint_that_just_misses_a_member_is_joined_as_the_reader_joins_it():
    text = (
        "joints: {A: [0, 0], B: [9, 3], C: [4, 1.33], D: [4, -3]}\nmembers: [AB, CD]\n"
        "supports: {A: pin, D: pin}\nloads: [{joint: B, point: 1}]"
    )
    problem = read_problem_text(text)
    assert [member["id"] for member in sketch_of(text)["members"]] == [
        problem.label(m.key) for m in problem.members
    ]
    assert len(problem.members) == 3


def test_one_bad_load_leaves_the_others_drawn():
    sketch = sketch_of(BEAM + "loads: [{udl: 2}, {member: AB, point: 5, at: 9}, {joint: B, point: 1}]")
    assert [len(load["marks"]) for load in sketch["loads"]] == [2, 0, 1]
    assert sketch["loads"][1]["on"] == {"kind": "member", "id": "AB"}
    assert blamed(sketch) == [(1, "at")]


@pytest.mark.parametrize(
    ("text", "part", "words"),
    [
        (BEAM.replace("6", '""'), ("BC", "length"), "Type the length of BC."),
        (PORTAL.replace("[6, 0]", '[6, ""]'), ("D", "y"), "Type the position of D."),
        (
            PORTAL.replace("[AB, BC, CD]", '{AB: "", BC: EI, CD: EI}'),
            ("AB", "EI"),
            "Type the rigidity of AB.",
        ),
        (BEAM + 'loads: [{member: AB, udl: ""}]', (0, "udl"), "Type the size."),
        (BEAM + "loads: [{member: AB, point: 5}]", (0, None), "This load has no position."),
        (BEAM + "loads: [{udl: 3, point: 3}]", (0, "point"), "This load has both 'udl' and 'point'."),
    ],
)
def test_a_fault_blames_its_own_field_in_the_words_of_a_form(text, part, words):
    sketch = sketch_of(text)
    assert (blamed(sketch), sketch["faults"][0]["text"]) == ([part], words)
    assert len(sketch["members"]) == len(sketch["joints"]) - 1


def test_text_that_cannot_be_taken_apart_has_no_sketch():
    assert answer("sketch", {"text": "spans: [4"}) == {"sketch": None}


def spoilt(text, chance):
    lines = text.splitlines()
    number = chance.randrange(len(lines))
    words = lines[number].split(" ")
    word = chance.randrange(len(words))
    tail = "".join(each for each in words[word][-2:] if each in ",]}")
    words[word] = chance.choice(["0", "-1", '""', "A", "AB", "L", "[1, 2]", "1e300", "{}", "4"]) + tail
    lines[number] = chance.choice(["", " ".join(words), " ".join(words)])
    return "\n".join(lines)


def test_a_spoilt_file_has_a_fault_or_a_lack_just_when_the_reader_refuses_it():
    chance, names = random.Random(17), list(examples())
    for _ in range(80):
        text = spoilt(example_text(chance.choice(names)), chance)
        if (sketch := sketch_of(text)) is None:
            continue
        json.dumps(sketch, allow_nan=False)
        try:
            read_problem_text(text)
        except HandcalcError:
            assert sketch["faults"] or sketch["lacks"], text
        else:
            assert not sketch["faults"], text
