"""The three-moment equation, against finite elements and closed forms."""

import random
from itertools import pairwise

import pytest

import handcalc
from handcalc.trace.reworking import Reworking
from tests.support import generated
from tests.support.element_referee import element_results
from tests.support.lines import false_lines
from tests.support.reworked import book_of, misses, named_values
from tests.support.specs import disagreements

METHOD = "three-moment"
# By hand: 12M_A + 6M_B = −540, 6M_A + 20M_B + 4M_C = −1020 and 4M_B + 8M_C = −480.
BEAM = {
    "spans": [6, 4],
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "loads": [{"member": "AB", "udl": 10}, {"member": "BC", "udl": 30}],
}


def continuous_beam(rng, exotic):
    """With overhangs, joints between supports, and members that are written either way."""
    joints, x = {}, 0
    for name in "ABCDE"[: rng.randint(4, 5)]:
        joints[name], x = [x, 0], x + rng.choice([2, 3, 4.5])
    supports = {name: rng.choice(["roller", "roller", "roller", "fixed", None]) for name in joints}
    supports |= {rng.choice("AB"): "fixed", "D": rng.choice(["roller", "fixed"])}
    spec = generated._dressed(rng, joints, list(pairwise(joints)), supports, exotic)
    rigidity = 1000
    for key in spec["members"]:
        rigidity = rng.choice([1000, 1500]) if supports[min(key)] else rigidity
        spec["members"][key] = rigidity
    return spec | {"hinges": []}


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_finite_elements(seed):
    spec = generated.first_solvable(continuous_beam, random.Random(seed), True)
    solution = handcalc.solve(spec, METHOD, sign="anticlockwise")
    assert disagreements(solution, element_results(spec), 1e-7) == {}
    assert false_lines(solution.to_dict(), {}) == []
    book = book_of(solution)
    assert misses(Reworking(book), named_values(solution, book), 1e-7) == {}


def test_the_steps_are_the_textbooks():
    found = handcalc.solve(BEAM, METHOD).quantities
    expected = {"A_AB": 180, "xbar_AB": 3, "Q_AB": 540, "Q_CB": 480, "Msag_A": -28, "M_B": -34, "Msag_C": -43}
    assert {name: found[name] for name in expected} == expected
    assert (found["M_CB"], found["M_C"]) == (43, 43)


def test_it_works_in_symbols():
    loads = [{"member": member, "udl": "w"} for member in ("AB", "BC")]
    beam = {"spans": ["L", "L"], "supports": {"A": "pin", "B": "roller", "C": "roller"}, "loads": loads}
    assert str(handcalc.solve(beam | {"symbols": ["w", "L"]}, METHOD).quantities["M_B"]) == "-L**2*w/8"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"hinges": ["BA"]}, "hinge at B"),
        ({"supports": {"A": "fixed", "B": {"ky": 300}, "C": "pin"}, "given": {"EI": 900}}, "support at B"),
        ({"supports": {"A": "fixed", "C": "pin"}, "members": {"AB": "EI", "BC": "2EI"}}, "changes at B"),
        ({"supports": {"A": "pin", "B": "roller"}}, "nothing to find"),
    ],
)
def test_a_refusal_names_a_method_that_can(change, cause):
    with pytest.raises(handcalc.HandcalcError, match=f"(?s){cause}.*slope-deflection"):
        handcalc.solve(BEAM | change, METHOD)


@pytest.mark.parametrize("method", [METHOD, None])
def test_sagging_support_moments_are_right(method):
    verdicts = handcalc.check(BEAM, {"M_A": -28, "M_B": -34, "M_C": -43, "R_B": 88.75}, method).verdicts
    assert set(verdicts.values()) == {"correct"}


def test_a_reaction_follows_from_wrong_support_moments():
    verdicts = handcalc.check(BEAM, {"M_A": -30, "M_B": -30, "M_C": -45, "R_A": 30}, METHOD).verdicts
    assert list(verdicts.values()) == ["wrong", *["follow-through"] * 3]


def test_a_centroid_from_the_wrong_end_is_named():
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    beam = BEAM | {"supports": supports, "loads": [{"member": "AB", "point": 60, "at": 2}]}
    # 20M_B = −Pb(L² − b²)/L = −800, where −Pa(L² − a²)/L is −640.
    report = handcalc.check(beam, {"M_B": -40, "R_C": -10}, METHOD)
    assert "centroid-wrong-end" in str(report.to_dict())


def test_a_wrong_area_is_followed_through():
    beam = BEAM | {"supports": {"A": "pin", "B": "roller", "C": "roller"}}
    # 20M_B = −6(120)(3)/6 − 480, and then R_A = 30 + M_B/6.
    verdicts = handcalc.check(beam, {"A_AB": 120, "M_B": -42, "R_A": 23}, METHOD).verdicts
    assert list(verdicts.values()) == ["wrong", "follow-through", "follow-through"]


def test_the_areas_are_one_table_that_any_tex_can_set():
    loads = [
        {"member": "AB", "point": 60, "at": 2},
        {"member": "BC", "moment": 30, "at": 1, "direction": "cw"},
    ]
    beam = {"spans": [5, 4], "supports": {"A": "pin", "B": "roller", "C": "roller"}, "loads": loads}
    latex = handcalc.solve(beam, method="three-moment").to_latex()
    assert r"6 A\,\bar{x}/L" in latex
    assert "(continued)" not in latex
