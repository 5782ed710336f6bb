import pickle
from itertools import combinations

import pytest

from handcalc import HandcalcError
from handcalc.documents.problems import read_problem_text
from handcalc.web.jobs import answer

SOUND = """\
title: A beam
units: kN, m
given: {EI: 80000}
method: force
spans: [4, 6, 3]
members: {AB: 2EI, BC: EI}
supports: {A: fixed, B: roller, C: pin, D: roller}
hinges: [C]
loads:
  - {member: AB, udl: 10}
  - {member: BC, point: 20, at: 5}
  - {joint: B, settlement: 5 mm}
  - {joint: D, moment: 7, direction: clockwise}
"""
SLIPS = {
    "key": ("title:", "titel:"),
    "needed key": ("supports:", "suports:"),
    "units": ("kN, m", "kN, furlong"),
    "given": ("80000", "80000 kg"),
    "method": ("force", "guesswork"),
    "span": ("[4, 6, 3]", "[4, six, 3]"),
    "section": ("2EI", "-2EI"),
    "member": ("BC: EI", "BX: EI"),
    "support": ("B: roller", "B: rollr"),
    "supported joint": ("D: roller", "Q: roller"),
    "load's size": ("udl: 10", "udl: 10 kN m"),
    "load's key": ("at: 5", "att: 5"),
    "loaded joint": ("joint: D", "joint: Z"),
}


def with_slips(*slips):
    text = SOUND
    for old, new in slips:
        text = text.replace(old, new)
    return text


def refusal_of(text):
    with pytest.raises(HandcalcError) as caught:
        read_problem_text(text)
    return caught.value


def faults_of(text):
    refusal = refusal_of(text)
    return sorted((fault.place.line, fault.cause) for fault in (refusal, *refusal.others))


@pytest.mark.parametrize("name", SLIPS)
def test_one_slip_is_one_fault(name):
    assert len(faults_of(with_slips(SLIPS[name]))) == 1


def test_any_two_slips_are_reported_as_each_is_alone():
    alone = {slip: faults_of(with_slips(slip)) for slip in SLIPS.values()}
    for first, second in combinations(alone, 2):
        assert faults_of(with_slips(first, second)) == sorted(alone[first] + alone[second])


def test_a_position_is_judged_only_by_a_span_that_could_be_read():
    too_far = ("at: 5", "at: 50")
    assert [line for line, _ in faults_of(with_slips(too_far, SLIPS["section"], SLIPS["support"]))] == [
        6,
        7,
        11,
    ]
    assert [line for line, _ in faults_of(with_slips(too_far, SLIPS["span"]))] == [5]


def test_a_frame_whose_joints_cannot_be_placed_has_the_rest_checked():
    text = """\
joints: {A: [0, 0], B: [0, four], C: [5]}
members: [AB, BC, CX]
supports: {A: fxed}
loads: [{member: AB, udl: 3}, {member: PQ, udl: 3}]
"""
    assert [line for line, _ in faults_of(text)] == [1, 1, 2, 3, 4]


def test_the_message_lists_the_faults_by_line_and_survives_a_process():
    refusal = pickle.loads(pickle.dumps(refusal_of(with_slips(SLIPS["support"], SLIPS["method"]))))
    assert [part.partition(":")[0] for part in str(refusal).split("\n\n")] == ["line 4", "line 7"]


def test_a_flood_of_faults_is_cut_short():
    loads = "".join(f"  - {{joint: X{n}, point: 1}}\n" for n in range(50))
    assert len(faults_of(SOUND + loads)) == 20


def test_the_workbench_is_sent_every_fault():
    error = answer("solve", {"text": with_slips(SLIPS["support"], SLIPS["loaded joint"])})["error"]
    assert [error["line"], *(other["line"] for other in error["others"])] == [7, 13]


def test_joints_are_counted_only_from_spans_that_are_surely_one_each():
    assert [line for line, _ in faults_of("spans: 3 x 5\nsupports: [pin, roller, roller, roller]")] == [1]
    assert [line for line, _ in faults_of("span: 6 kN\nI: 3 mm\nsupports: simply suported")] == [1, 2, 3]


@pytest.mark.parametrize(
    "rest",
    [
        "spans: [4, 5]\nloads: [{member: ABC, udl: 3}, {member: A to C, udl: 3}]",
        "span: 20\nmembers: {AB: {rise: 5, hinge: crown}}\nloads: [{joint: C, point: 3}]",
    ],
)
def test_a_run_or_a_crown_is_not_blamed_for_a_fault_elsewhere(rest):
    assert read_problem_text(f"units: kN, m\n{rest}").loads
    assert [line for line, _ in faults_of(f"units: kN, furlong\n{rest}")] == [1]


@pytest.mark.parametrize("supports", ["[pin, roller, roller]", "{A: pin, B: roller, C: roller}"])
def test_a_span_left_blank_after_a_comma_is_blamed_alone(supports):
    rest = f"\nsupports: {supports}\nloads: [{{member: BC, udl: 10}}]"
    with pytest.raises(HandcalcError, match="No value is written for a span") as refusal:
        read_problem_text(f"spans: [4, ]{rest}")
    assert not refusal.value.others
    assert len(read_problem_text(f"spans: [4, 5,]{rest}").members) == 2
