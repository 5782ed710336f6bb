"""Hanging cables, against closed forms and a chain of short links."""

import json
import random

import numpy as np
import pytest
from sympy import Symbol

import handcalc
from handcalc import HandcalcError
from handcalc.web.editing import apply_edits
from tests.support.lines import false_lines


def cable(loads, span=40, rise=0, name="AB", **keys):
    return {
        "joints": {"A": [0, 0], "B": [span, rise]},
        "members": {name: {"cable": True, "sag": 4} | keys},
        "supports": {"A": "pin", "B": "pin"},
        "loads": [{"member": name} | load for load in loads],
    }


def chain(loads, span, rise, sag, sag_at, per_metre=16):
    """The heights of its pins, each of which balances, and its thrust."""
    x = np.linspace(0, span, span * per_metre + 1)
    weights = np.zeros(len(x))
    for load in loads:
        if "point" in load:
            weights[load["at"] * per_metre] += load["point"]
        for link in range(load.get("from", 0) * per_metre, load.get("to", 0) * per_metre):
            weights[link : link + 2] += load["udl"] / per_metre / 2
    count = len(x) - 2
    pulls = (2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)) * per_metre
    drops = np.array([0, *np.linalg.solve(pulls, weights[1:-1]), 0])
    thrust = drops[sag_at * per_metre] / sag
    return x, rise * x / span - drops / thrust, thrust


@pytest.mark.parametrize("seed", range(12))
def test_it_hangs_as_a_chain_does(seed):
    chance = random.Random(seed)
    span, rise, sag = chance.randint(12, 20), chance.choice([0, 0, 2, -3, 9]), chance.randint(1, 4)
    places = chance.sample(range(1, span), chance.randint(seed % 2, 4))
    loads = [{"point": chance.randint(5, 40), "at": at} for at in places]
    for _ in range(chance.randint(1 - seed % 2, 2)):
        start, stop = sorted(chance.sample(range(span + 1), 2))
        loads.append({"udl": chance.randint(1, 6), "from": start, "to": stop})
    at = chance.randint(3, span - 3)
    solution = handcalc.solve(cable(loads, span, rise, sag=sag, sag_at=at))
    x, y, thrust = chain(loads, span, rise, sag, at)
    links = np.hypot(np.diff(x), np.diff(y))
    tensions, found = thrust * links / np.diff(x), {k: float(v) for k, v in solution.quantities.items()}
    assert found["H"] == pytest.approx(thrust)
    assert found["S"] == pytest.approx(links.sum(), rel=1e-4)
    assert found["T_max"] == pytest.approx(tensions.max(), rel=0.01)
    assert float(solution.axial_forces["BA"]) == pytest.approx(tensions[-1], rel=0.01)
    depths = [0, -rise, *(size for name, size in found.items() if name.startswith("y_"))]
    assert max(depths) == pytest.approx(-y.min(), abs=2e-3)
    assert false_lines(solution.to_dict(), {}) == []


@pytest.mark.parametrize(
    "loads, rise, words",
    [
        ([{"point": 9, "at": 10}, {"point": 9, "at": 30}], 0, "from C to E, 4 m below A"),
        ([{"point": 9, "at": 20}, {"udl": 1}], 0, "at C, 4 m below A"),
        ([{"udl": 1}], 8, "10 m from A in plan, and 1 m below it"),
        ([{"udl": 1}], 16, "at A"),
        ([{"udl": 1}], -20, "at B"),
    ],
)
def test_the_lowest_point(loads, rise, words):
    page = " ".join(handcalc.solve(cable(loads, rise=rise)).to_text().split())
    assert f"Lowest point {words} Length" in page


def test_places_are_in_plan_from_the_joint_written_first():
    forward = handcalc.solve(cable([{"point": 9, "at": 10}], rise=9, sag_at=15))
    backward = handcalc.solve(cable([{"point": 9, "at": 30}], rise=9, name="BA", sag_at=25))
    assert forward.quantities == backward.quantities
    assert float(forward.quantities["H"]) == 9 * 10 * 25 / 40 / 4


def test_a_place_has_its_sag_and_its_tension():
    problem = cable([{"udl": 1}, {"point": 20, "at": 20}])
    solution = handcalc.solve(problem, at=["BA@30", "AB@20"])
    assert float(solution.quantities["d_D"]) == 2.5
    assert solution.sections["BA@30"]["axial"] ** 2 == 100**2 + 20**2
    assert solution.sections["AB@20"]["before"]["axial"] ** 2 == 100**2 + 10**2
    assert handcalc.check(problem | {"ask": {"at": "AB@10"}}, {"N(AB@10)": 102, "d_D": 2.5}).correct


def test_the_workbench_sets_the_span():
    edit = {"op": "set-length", "id": "AB", "length": "60", "alone": True}
    edited = json.loads(apply_edits(json.dumps(cable([{"udl": 1}], rise=9)), [edit])["text"])
    assert float(handcalc.solve(edited).quantities["H"]) == 60**2 / 8 / 4


def test_symbols():
    w, L, d = (Symbol(name, positive=True) for name in "wLd")
    found = handcalc.solve(cable([{"udl": "w"}], "L", sag="d") | {"symbols": ["w", "L", "d"]}).quantities
    assert found["H"] == w * L**2 / (8 * d)
    assert (found["S"] - L - 8 * d**2 / (3 * L)).expand() == 0


@pytest.mark.parametrize(
    "problem, words",
    [
        (cable([{"self-weight": 1}]), "catenary"),
        (cable([{"udl": 1, "per": "length"}]), "catenary"),
        (cable([{"linear": [0, 1]}]), "only vertical"),
        (cable([{"point": 1, "at": 4, "direction": "left"}]), "only vertical"),
        (cable([{"point": 1, "at": 0}]), "at a support"),
        (cable([{"point": 1, "at": 41}], rise=30), "span is 40"),
        (cable([{"udl": 1, "direction": "up"}]), "no sag"),
        (cable([]), "no sag"),
        (cable([{"udl": 1}], sag_at=40), "not between"),
        (cable([{"udl": 1}], EA=5), "takes no 'EA'"),
        (cable([], span=0, rise=4), "no span"),
        (cable([{"udl": 1}]) | {"supports": {"A": "pin", "B": "roller"}}, "anchored"),
        (cable([{"udl": 1}]) | {"method": "stiffness"}, "hanging cable"),
        (cable([{"udl": 1}]) | {"ask": {"deflection": "AB@4"}}, "nothing deflects"),
    ],
)
def test_refusals(problem, words):
    with pytest.raises(HandcalcError, match=words):
        handcalc.solve(problem)


def test_a_wrong_thrust_is_followed_through():
    answers = {"H": 120, "R_A": 20, "T_max": 121.7}
    verdicts = handcalc.check(cable([{"udl": 1}], sag=2), answers).verdicts
    assert list(verdicts.values()) == ["wrong", "correct", "follow-through"]


def test_a_plain_distance_is_in_plan_from_the_left():
    problem = cable([{"udl": 1}], rise=9, name="BA")
    sections = handcalc.solve(problem, at=["12", "AB@12"]).sections
    assert sections["12"]["axial"] == sections["AB@12"]["axial"]
