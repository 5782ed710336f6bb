"""A rotational spring between a member's end and its joint."""

import random

import pytest
import sympy

import handcalc
from handcalc.algebra import same
from handcalc.trace.reworking import Reworking
from handcalc.web.editing import apply_edits
from handcalc.web.editing.writing import data_of
from tests.support import generated, specs
from tests.support.element_referee import element_results
from tests.support.lines import false_lines
from tests.support.reworked import book_of, misses, named_values

METHODS = ("slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness", "force")
BEAM = """spans: [4, 6]
supports: {A: fixed, B: roller, C: fixed}
members: {AB: 20000, BC: 20000}
hinges: {BC: {kr: 10000}}
loads: [{member: BC, udl: 14}]
"""
CANTILEVER = {
    "spans": [3],
    "supports": {"A": "fixed"},
    "members": {"AB": 900},
    "hinges": {"AB": {"kr": 600}},
    "loads": [{"joint": "B", "point": 2}],
}


def sprung(seed):
    """The referee gives each such end a rotation of its own. A kr of 0 is a pin."""
    rng = random.Random(seed)
    spec = (generated.beam, generated.frame, generated.mirrored)[seed % 3](seed, exotic=seed % 2 == 1)
    plain = [name for name, section in spec["members"].items() if not isinstance(section, dict | str)]
    ends = [end for name in plain for end in (name, name[::-1]) if end not in spec["hinges"]]
    springs = {end: {"kr": rng.choice([500, 4000, 30000])} for end in ends if rng.random() < 0.5}
    return spec | {"hinges": {end: {"kr": 0} for end in spec["hinges"]} | springs}


@pytest.mark.parametrize("seed", range(4))
def test_the_methods_agree_with_the_referee_and_print_true_lines(seed):
    spec = sprung(seed)
    problem, expected = handcalc.load(spec), element_results(spec)
    assert any(member.has_springs for member in problem.members)
    for method in METHODS:
        tabular = {"decimals": 6} if method == "moment-distribution" else {}
        solution = handcalc.solve(problem, method, sign="anticlockwise", **tabular)
        assert not specs.disagreements(solution, expected, 1e-4 if tabular else 1e-7), method
        assert not false_lines(solution.to_dict(), problem.samples), method


@pytest.mark.parametrize("method", METHODS)
def test_a_beam_on_two_springs_in_symbols(method):
    spec = {
        "symbols": ["w", "L", "k"],
        "spans": ["L"],
        "supports": {"A": "fixed", "B": "fixed"},
        "hinges": {"AB": {"kr": "k"}, "BA": {"kr": "k"}},
        "loads": [{"member": "AB", "udl": "w"}],
    }
    moment = handcalc.solve(spec, method, sign="clockwise").end_moments["BA"]
    EI, L, k, w = sorted(moment.free_symbols, key=str)
    assert same(moment, w * L**2 / 12 / (1 + 2 * EI / (k * L)))


@pytest.mark.parametrize("method", METHODS)
def test_the_rules_give_the_working_again(method):
    solution = handcalc.solve(data_of(BEAM), method)
    book = book_of(solution)
    assert not misses(Reworking(book), named_values(solution, book), 1e-3)


@pytest.mark.parametrize("by", ["unit-load", "castigliano"])
def test_a_deflection_counts_the_spring(by):
    solution = handcalc.solve(CANTILEVER, "statics", deflection=["B", "AB@1"], by=by)
    assert solution.sections["B"]["y"] == -sympy.Rational(1, 50) - sympy.Rational(3, 100)
    assert solution.sections["AB@1"]["y"] == -sympy.Rational(16, 5400) - sympy.Rational(1, 100)


@pytest.mark.parametrize("by", ["macaulay", "moment-area", "conjugate-beam"])
def test_a_way_that_counts_bending_alone_refuses(by):
    with pytest.raises(handcalc.HandcalcError, match="semi-rigid"):
        handcalc.solve(CANTILEVER, deflection="B", by=by)


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        ({"hinges": {"B": {"kr": 5}}}, "2 members meet at B"),
        ({"hinges": {"BC": 5}}, "Keys with values"),
        ({"hinges": {"BC": {"kr": -5}}}, "kr"),
        ({"hinges": ["B", {"BC": {"kr": 5}}]}, "already has"),
        ({"members": {"AB": 1, "BC": {"EI": 1, "GA": 1}}}, "no GA"),
    ],
)
def test_a_spring_that_cannot_be_meant_is_refused(changed, cause):
    with pytest.raises(handcalc.HandcalcError, match=cause):
        handcalc.load(data_of(BEAM) | changed)


@pytest.mark.parametrize(
    ("edit", "hinges"),
    [
        ({"op": "rename-joint", "id": "B", "name": "P"}, {"PC": {"kr": "10000"}}),
        ({"op": "set-length", "id": "BC", "length": 5}, {"BC": {"kr": "10000"}}),
        ({"op": "add-joint", "x": 7, "y": 0}, {"BD": {"kr": "10000"}}),
        ({"op": "set-hinge", "id": "A", "value": True}, {"BC": {"kr": "10000"}, "A": "pin"}),
        ({"op": "set-hinge", "id": "B", "member": "AB", "value": True}, {"BC": {"kr": "10000"}, "BA": "pin"}),
        ({"op": "set-hinge", "id": "B", "member": "BC", "value": False, "kr": "7"}, {"BC": {"kr": "7"}}),
        ({"op": "set-hinge", "id": "B", "value": True}, ["B"]),
    ],
)
def test_the_workbench_keeps_the_spring(edit, hinges):
    edited = data_of(apply_edits(BEAM, [edit])["text"])
    assert edited["hinges"] == hinges
    handcalc.load(edited)


@pytest.mark.parametrize("by", ["unit-load", "castigliano"])
def test_the_slope_jumps_at_a_spring(by):
    section = handcalc.solve(data_of(BEAM), deflection="B", by=by, sign="clockwise").sections["B"]
    assert section["rotation"] - section["before"]["rotation"] == sympy.Rational(14, 10000)


@pytest.mark.parametrize(("near", "far"), [(-18, 54), (-42, 42)])
def test_fixed_end_moments_are_right_with_the_spring_or_inside_it(near, far):
    answers = {"FEM_BC": near, "FEM_CB": far, "M_BA": 14, "M_CB": 56}
    assert "Everything is right" in handcalc.check(data_of(BEAM), answers).to_text()


def test_the_checker_names_a_spring_that_is_taken_as_rigid():
    spec = data_of(BEAM) | {"hinges": {"BC": {"kr": 7000}}}
    rigid = handcalc.solve(spec | {"hinges": []}, sign="clockwise").end_moments
    answers = {f"M_{end}": float(rigid[end]) for end in ("AB", "BA", "CB")}
    assert "taken as rigid" in " ".join(handcalc.check(spec, answers).to_text().split())
