"""Plastic collapse, against closed forms and a linear programme for the lower bound."""

import random

import numpy as np
import pytest
import sympy
from scipy.optimize import linprog

import handcalc
from handcalc import HandcalcError
from tests.support.lines import blocks_of, calculate, false_lines

WAYS = {"down": -1j, "up": 1j, "right": 1, "left": -1}
HELD = {"fixed": (0, 1, 2), "pin": (0, 1), "roller": (1,)}


def cross(arm, force):
    return (arm.conjugate() * force).imag


def lower_bound(spec):
    """The unknowns are the load factor, and the two forces and the couple on each member's start."""
    points = {name: complex(*at) for name, at in spec["joints"].items()}
    unit = np.eye(1 + 3 * len(spec["members"]))
    balance = {name: np.zeros((3, len(unit))) for name in points}
    zero, limits = [], []
    for load in (load for load in spec["loads"] if "joint" in load):
        force = load.get("point", 0) * WAYS.get(load["direction"], 0)
        balance[load["joint"]][:, 0] += force.real, force.imag, load.get("moment", 0)
    for number, (name, own) in enumerate(spec["members"].items()):
        chord = points[name[1]] - points[name[0]]
        length, along = abs(chord), chord / abs(chord)
        loads = [load for load in spec["loads"] if load.get("member") == name]
        x, y, couple = unit[1 + 3 * number : 4 + 3 * number]

        def before(at, loads=loads, along=along, length=length, start=x + 1j * y, couple=couple):
            force, moment = start, couple + cross(-along * at, start)
            for load in loads:
                low, high = load.get("from", 0), min(at, load.get("to", length))
                if "udl" in load:
                    size, where = load["udl"] * max(high - low, 0), (low + high) / 2
                else:
                    size, where = load.get("point", 0) * (at > load["at"]), load["at"]
                    moment = moment + unit[0] * load.get("moment", 0) * (at > where)
                push = unit[0] * size * WAYS.get(load["direction"], 0)
                force, moment = force + push, moment + cross(along * (where - at), push)
            return np.array([force.real, force.imag, moment])

        beside = (load["at"] + step for load in loads if "at" in load for step in (0, 1e-9))
        count = 150 if any("udl" in load for load in loads) else 2
        limits += [before(at)[2] / own["Mp"] for at in (*np.linspace(0, length, count), *beside)]
        balance[name[0]] -= before(0)
        balance[name[1]] += before(length)
        zero += [
            before(at)[2] for end, at in ((name, 0), (name[::-1], length)) if end in spec.get("hinges", ())
        ]
    for name, rows in balance.items():
        zero += [rows[n] for n in range(3) if n not in HELD.get(spec["supports"].get(name), ())]
    limits = np.array(limits)
    sides = np.vstack([limits, -limits])
    return -linprog(-unit[0], sides, np.ones(len(sides)), zero, np.zeros(len(zero)), bounds=(None, None)).fun


def drawn(seed):
    chance = random.Random(seed)
    a, b, h = chance.choice([4, 6, 8]), chance.choice([4, 5, 6]), chance.choice([3, 4, 5])
    portal = {"A": [0, 0], "B": [0, h], "C": [a, h], "D": [a, chance.choice([0, 0, 1])]}
    joints, members, feet = [
        ({"A": [0, 0], "B": [a, 0], "C": [a + b, 0], "D": [a + b + 3, 0]}, "AB BC CD", "ABC"),
        (portal, "AB BC CD", "AD"),
        (portal | {"C": [8, h], "D": [8, 0], "E": [4, h + chance.choice([2, 3])]}, "AB BE CE DC", "AD"),
        (portal | {"E": [a + b, h], "F": [a + b, 0]}, "AB BC DC CE EF", "ADF"),
        (portal | {"E": [0, h + 3], "F": [a, h + 3]}, "AB BC DC BE EF FC", "AD"),
        (portal | {"A": [-3, h - 4], "E": [a + 3, h]}, "AB CB CD CE", "AD"),
    ][seed % 6]
    supports = {foot: chance.choice(["fixed", "pin"]) for foot in feet}
    supports |= {"B": "roller"} if seed % 6 == 0 else {}
    loads = [{"joint": "B", "point": chance.choice([5, 20, 40]), "direction": "right"}]
    for name in members.split():
        is_column = joints[name[0]][0] == joints[name[1]][0]
        way = "right" if is_column else chance.choice(["down"] * 6 + ["up"])
        kinds = [
            {"udl": chance.randint(4, 20), "direction": way},
            {"udl": chance.randint(4, 20), "direction": way},
            {"udl": chance.randint(4, 20), "from": 0.5, "to": 1.8, "direction": way},
            {"point": chance.randint(20, 60), "at": 1.5, "direction": way},
            {"point": chance.randint(20, 60), "at": 1, "direction": way},
            {"moment": chance.randint(10, 50), "at": 1.2, "direction": "ccw"},
        ]
        count = int(chance.random() < 0.2) if is_column else chance.choice([1, 1, 1, 2])
        loads += [{"member": name, **load} for load in chance.sample(kinds, count)]
    loads += [{"joint": "C", "moment": 30, "direction": "ccw"}] * (chance.random() < 0.15)
    sections = {name: {"Mp": chance.choice([100, 100, 150, 200])} for name in members.split()}
    hinges = {"hinges": ["BA"]} if chance.random() < 0.25 else {}
    return {"joints": joints, "members": sections, "supports": supports, "loads": loads, **hinges}


def collapse(spec, **options):
    return handcalc.solve(spec, "plastic", **options)


@pytest.mark.parametrize("seed", range(12))
def test_the_load_factor_is_the_greatest_lower_bound(seed):
    spec = drawn(seed)
    assert float(collapse(spec).load_factor) == pytest.approx(lower_bound(spec), rel=2e-4)


@pytest.mark.parametrize("seed", range(1, 4))
def test_the_printed_lines_are_true(seed):
    solution = collapse(drawn(seed))
    data = solution.to_dict()
    assert false_lines(data, {}) == []
    names = {name: float(size) for name, size in solution.quantities.items()} | {"theta": 1.0}
    lines = (line["sides"] for line in blocks_of(data, "equation"))
    works = [sides for sides in lines if "theta" in sides[0] and "x" not in "".join(sides)]
    assert works
    for loads, hinges in works:
        assert calculate(loads, names)[0] == pytest.approx(calculate(hinges, names)[0], rel=2e-3)


def test_an_elastic_solution_says_that_it_passes_over_the_plastic_moment():
    beam = {"spans": [4], "supports": {"A": "fixed", "B": "roller"}, "loads": [{"udl": 3}]}
    assert "-m plastic" in handcalc.solve(beam | {"Mp": 20}).warnings[0]
    assert handcalc.solve(beam).warnings == handcalc.solve(beam | {"Mp": 20}, "plastic").warnings == ()


def test_only_what_every_student_names_alike_is_marked():
    marks = handcalc.check(PORTAL, {"answers": {"lambda_c": "Mp/60", "M_p_req": 60}}, method="plastic")
    assert "2 of 2 correct" in marks.to_text()


def test_a_hinge_in_line_with_two_pins_is_a_mechanism_by_itself():
    spec = {
        "joints": {"A": [0, 0], "B": [0, 3], "C": [8, 3], "D": [8, 7]},
        "members": {"AB": {"Mp": 100}, "BC": {"Mp": 100}, "CD": {"Mp": 100}},
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"member": "BC", "udl": 10, "direction": "down"}],
    }
    solution = collapse(spec)
    assert solution.hinges == [{"member": "B-C", "at": sympy.Rational(24, 7)}]
    assert float(solution.load_factor) == pytest.approx(lower_bound(spec), rel=2e-4)


def test_a_propped_cantilever_has_its_hinge_off_centre():
    spec = {"symbols": ["w", "L"], "spans": ["L"], "supports": {"A": "fixed", "B": "roller"}}
    solution = collapse(spec | {"loads": [{"udl": "w"}]})
    w, L, Mp = sympy.symbols("w L Mp", positive=True)
    assert sympy.simplify(solution.load_factor - (6 + 4 * sympy.sqrt(2)) * Mp / (w * L**2)) == 0
    assert [sympy.simplify(hinge["at"] / L) for hinge in solution.hinges] == [0, 2 - sympy.sqrt(2)]
    assert sympy.simplify(solution.reactions["B"]["y"] - (2 + 2 * sympy.sqrt(2)) * Mp / L) == 0


def test_a_result_that_depends_on_the_proportions_says_so():
    spec = {"symbols": ["w", "P", "L"], "spans": ["L"], "supports": {"A": "fixed", "B": "roller"}}
    point = {"point": "P", "at": "L/2"}
    assert "another may govern" not in " ".join(collapse(spec | {"loads": [point]}).to_text().split())
    both = collapse(spec | {"loads": [point, {"udl": "w"}]})
    assert "another may govern" in " ".join(both.to_text().split())


PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [8, 4], "D": [8, 0]},
    "members": {"AB": "EI", "BC": {"Mp": "2Mp"}, "CD": "EI"},
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "point": 90, "at": 4}, {"joint": "B", "point": 5, "direction": "right"}],
}


def test_hinges_form_in_the_weaker_member_and_a_partial_collapse_leaves_forces_out():
    solution = collapse(PORTAL)
    assert [(each["member"], each["at"]) for each in solution.hinges] == [("A-B", 4), ("B-C", 4), ("C-D", 0)]
    assert solution.to_dict()["results"]["required_Mp"]["value"] == 60
    assert set(solution.end_moments) == {"B-A", "B-C", "C-B", "C-D"}
    assert set(solution.reactions["A"]) == {"y"}


def test_it_is_no_way_to_an_elastic_answer():
    assert "plastic" not in handcalc.compare(PORTAL).to_dict()["methods"]
    with pytest.raises(HandcalcError, match="elastic"):
        collapse(PORTAL, at="BC@2")
    with pytest.raises(HandcalcError) as refusal:
        handcalc.solve(PORTAL, "statics")
    assert "plastic" not in str(refusal.value)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"members": {"AB": "EI", "BC": {"Mp": 90}, "CD": "EI"}}, "that of AB has no value"),
        ({"Mp": "3 m"}, "is a moment"),
        ({"loads": [{"joint": "B", "point": 5}]}, "bend no member"),
        ({"loads": [{"member": "BC", "point": 5, "at": n / 4} for n in range(1, 20)]}, "The limit is 16"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(HandcalcError, match=words):
        collapse(PORTAL | change)


def test_a_lone_factor_is_the_collapse_load_factor():
    assert handcalc.check(PORTAL, {"answers": {"λ": "Mp/60"}}, method="plastic").correct
    assert not handcalc.check(PORTAL, {"answers": {"λ": "Mp/50"}}, method="plastic").correct
    with pytest.raises(handcalc.HandcalcError, match="In a plastic analysis, only"):
        handcalc.check(PORTAL, {"answers": {"M_AB": 60}}, method="plastic")
