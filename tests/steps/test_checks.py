"""Each printed check is spoilt by a planted mistake, and a wrong unknown spoils one of them."""

from pathlib import Path

import pytest
import yaml

import handcalc
from handcalc.steps.closing import results
from handcalc.steps.statics import checks

EXAMPLES = Path(__file__).parents[2] / "examples"
WORK_STATICS = results.work_statics


def spec_of(name):
    return yaml.safe_load((EXAMPLES / f"{name}.yaml").read_text())


def opposite(number):
    return number[1:] if number[0] in "−-" else f"−{number}"


def printed_sides(solution):
    """The two numbers that each check ends in."""
    blocks = [b for step in solution.to_dict()["steps"] if step["kind"] == "checks" for b in step["blocks"]]
    items = [item for block in blocks if block["type"] == "bullets" for item in block["items"]]
    pairs = [item.partition(": ")[2].replace("applied ", "").split(" against ") for item in items]
    pairs = [(one, opposite(other.split("= ")[-1])) for one, other in pairs]
    if lines := [block["text"] for block in blocks if block["type"] == "equation"]:
        pairs.append(lines)
    return [[side.split("= ")[-1] for side in pair] for pair in pairs]


def plant(monkeypatch, wrong):
    """`wrong` gives the value that an end moment is to have."""

    def work_statics(sheet, moments, *others):
        planted = {end: sheet.notation.valued(name, wrong(end, name.value)) for end, name in moments.items()}
        return WORK_STATICS(sheet, planted, *others)

    monkeypatch.setattr(results, "work_statics", work_statics)


def spoilt(monkeypatch, spec, wrong):
    plant(monkeypatch, wrong)
    monkeypatch.setattr(checks, "_require_balanced", lambda *_: None)
    monkeypatch.setattr(results, "show_diagrams", lambda *_: None)
    return [one != other for one, other in printed_sides(handcalc.solve(spec, "slope-deflection"))]


@pytest.mark.parametrize(
    "name", ["overhang-beam", "two-settlements", "sloping-leg-frame", "symmetric-portal", "gable-frame"]
)
def test_every_check_agrees_and_some_wrong_end_moment_spoils_it(monkeypatch, name):
    spec = spec_of(name)
    right = handcalc.solve(spec, "slope-deflection")
    sides = printed_sides(right)
    assert sides and all(one == other for one, other in sides)
    ends = [end for member in handcalc.load(spec).members for end in member.ends]
    trials = [spoilt(monkeypatch, spec, lambda end, size, at=at: size + 7 * int(end == at)) for at in ends]
    assert all(any(outcomes) for outcomes in zip(*trials, strict=True))


@pytest.mark.parametrize(
    "name, load",
    [
        ("overhang-beam", {"joint": "B", "moment": 9, "direction": "clockwise"}),
        ("overhang-beam", {"joint": "C", "moment": 9, "direction": "clockwise"}),
        ("sloping-leg-frame", {"joint": "C", "moment": 9, "direction": "clockwise"}),
        ("sloping-leg-frame", {"joint": "C", "point": 9, "direction": "right"}),
        ("two-storey-frame", {"joint": "C", "point": 9, "direction": "right"}),
        ("two-storey-frame", {"joint": "B", "point": 9, "direction": "right"}),
    ],
)
def test_wrong_unknowns_spoil_a_check(monkeypatch, name, load):
    """With one more load on a joint, the members still fit together, but the unknowns are wrong."""
    spec = spec_of(name)
    other = handcalc.solve(spec | {"loads": [*spec["loads"], load]}, "slope-deflection")
    assert any(spoilt(monkeypatch, spec, lambda end, _: other.end_moments[end.near + end.far]))


def test_a_solution_that_does_not_balance_is_not_printed(monkeypatch):
    plant(monkeypatch, lambda end, size: size + int((end.near, end.far) == ("B", "C")))
    with pytest.raises(checks.FailedCheck, match="moments at B"):
        handcalc.solve(spec_of("overhang-beam"), "slope-deflection")


@pytest.mark.parametrize("far_end", ["fixed", "roller"])
def test_one_span_balances_whatever_its_wall_moment_and_so_has_no_check(far_end):
    spec = {"spans": [6], "supports": {"A": "fixed", "B": far_end}, "loads": [{"member": "AB", "udl": 4}]}
    assert printed_sides(handcalc.solve(spec, "slope-deflection")) == []
