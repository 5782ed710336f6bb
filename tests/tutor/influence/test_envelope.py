"""Envelopes, against closed forms and against stepping both the section and the loads."""

import random
from itertools import accumulate, pairwise

import numpy as np
import pytest
from sympy import Rational, sqrt

import handcalc
from handcalc.algebra import symbol

STEP = 0.125
SIMPLE = {"joints": {"A": 0, "B": 12}, "supports": {"A": "pin", "B": "roller"}}


def words(document):
    return " ".join(document.to_text().split())


def seeded_beam(seed):
    pick = random.Random(seed)
    spans = [pick.randint(4, 8) for _ in range(pick.randint(1, 3))]
    left, right = pick.choice([0, 0, 2]), pick.choice([0, 0, 1.5])
    held = list(accumulate(spans, initial=left))
    hinge = held[1] + 1 if len(spans) > 1 and pick.random() < 0.4 else None
    xs = sorted({0, *held, held[-1] + right, hinge or 0})
    names = dict(zip(xs, "ABCDEFGH", strict=False))
    supports = {names[x]: "roller" for x in held} | {
        names[left]: "pin" if left else pick.choice(["pin", "fixed"])
    }
    count = pick.randint(1, 4)
    kinds = [
        {
            "axles": [10 * pick.randint(1, 9) for _ in range(count)],
            "spacing": [pick.randint(2, 9) / 2 + 0.25 for _ in range(count - 1)],
            "reversible": pick.random() < 0.5,
        },
        {"udl": pick.randint(2, 20)},
        {"udl": pick.randint(5, 30), "length": pick.randint(2, 9)},
    ]
    members = [names[a] + names[b] for a, b in pairwise(xs)]
    own = pick.choice([0, 6])
    problem = {
        "joints": {name: x for x, name in names.items()},
        "supports": supports,
        "moving": pick.sample(kinds, pick.randint(1, 2)),
        "loads": [{"udl": own, "member": member} for member in members if own],
    }
    return problem | ({"hinges": [names[hinge]]} if hinge else {}), own


def ordinates(problem, kind):
    """By finite elements: a row for each section, and a column for each place of the load."""
    count = round(max(problem["joints"].values()) / STEP)
    node = {name: round(x / STEP) for name, x in problem["joints"].items()}
    hinged = [node[name] for name in problem.get("hinges", ())]
    k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], float)
    size = 2 * count + 2 + len(hinged)
    ends = [[2 * n, size - 1 if n in hinged else 2 * n + 1, 2 * n + 2, 2 * n + 3] for n in range(count)]
    whole = np.zeros((size, size))
    for end in ends:
        whole[np.ix_(end, end)] += k
    held = [
        2 * node[name] + n for name, how in problem["supports"].items() for n in range(1 + (how == "fixed"))
    ]
    free = [n for n in range(size) if n not in held]
    moves = np.zeros((size, count + 1))
    moves[free] = np.linalg.solve(whole[np.ix_(free, free)], -np.eye(size)[free, : 2 * count + 2 : 2])
    forces = np.array([k @ moves[end] for end in ends])
    return forces[:, 0] if kind == "shear" else STEP * np.vstack([-forces[:, 1], forces[-1:, 3]])


def stepped(problem, own, kind, sign):
    lines = sign * ordinates(problem, kind)
    strips = STEP * (lines[:, 1:] + lines[:, :-1]) / 2
    worst = own * strips.sum(axis=1)
    for load in problem["moving"]:
        if "axles" in load:
            places = [round(x / STEP) for x in accumulate(load["spacing"], initial=0)]
            train = np.bincount(places, load["axles"])
            ways = [train, train[::-1]][: 1 + load["reversible"]]
            worst += [max(0, *(np.correlate(line, way, "full").max() for way in ways)) for line in lines]
        elif "length" in load:
            band = np.full(round(load["length"] / STEP), load["udl"])
            worst += [max(0, np.convolve(line, band).max()) for line in strips]
        else:
            worst += load["udl"] * strips.clip(0).sum(axis=1)
    return worst.max()


@pytest.mark.parametrize("kind", ["moment", "shear"])
@pytest.mark.parametrize("seed", range(5))
def test_stepping_comes_close_to_the_extremes_and_never_beats_them(seed, kind):
    problem, own = seeded_beam(seed)
    found = handcalc.influence(problem, kind)
    scale = float(found.greatest["size"] - found.least["size"])
    for sign, extreme in ((1, found.greatest), (-1, found.least)):
        gain = sign * float(extreme["size"]) - stepped(problem, own, kind, sign)
        # The strips are trapezia, and a stepped shear is half a step from its support.
        assert -3e-4 * scale < gain < (0.04 if kind == "shear" else 0.003) * scale


def test_two_axles_go_by_the_resultant():
    found = handcalc.influence(SIMPLE | {"moving": {"axles": [50, 30], "spacing": [2.5]}}, "moment")
    assert found.greatest["section"] == Rational(177, 32)
    assert found.greatest["size"] == 80 * Rational(177, 32) ** 2 / 12
    assert "z = (L − e)/2 = (12 − 0.9375)/2 = 5.531 m" in words(found)


def test_an_axle_leaves_the_span():
    found = handcalc.influence(SIMPLE | {"moving": {"axles": [40, 40], "spacing": [8]}}, "moment")
    assert (found.greatest["size"], found.greatest["section"]) == (120, 6)
    assert "off the span" in words(found)


def test_a_permanent_load_moves_the_peak_from_where_the_rule_puts_it():
    loads = {"moving": {"axles": [50, 30], "spacing": [2.5]}, "loads": [{"udl": 10, "member": "AB"}]}
    found = handcalc.influence(SIMPLE | loads, "moment")
    assert found.greatest["section"] == (80 - Rational(75, 12) + 60) / (Rational(160, 12) + 10)
    assert "resultant" not in words(found)


def test_patterned_spans_in_symbols():
    beam = {"spans": ["L", "L"], "supports": {"A": "pin", "B": "roller", "C": "roller"}}
    found, w, span = (
        handcalc.influence(beam | {"symbols": ["w", "L"], "moving": {"udl": "w"}}, "moment"),
        symbol("w"),
        symbol("L"),
    )
    assert (found.greatest["size"], found.greatest["section"]) == (49 * w * span**2 / 512, 7 * span / 16)
    assert (found.least["size"], found.least["section"]) == (-w * span**2 / 8, span)


def test_the_shear_reverses_between_the_roots_of_its_envelope():
    found = handcalc.influence(
        SIMPLE | {"moving": {"udl": 30}, "loads": [{"udl": 10, "member": "AB"}]}, "shear"
    )
    assert "can reverse from z = 4 to 8 m (a length of 4 m)" in words(found)


def test_a_three_hinged_arch_under_one_load():
    arch = {
        "joints": {"A": [0, 0], "B": [20, 0]},
        "members": {"AB": {"rise": 4, "hinge": "crown"}},
        "supports": {"A": "pin", "B": "pin"},
        "moving": {"axles": [60]},
    }
    found = handcalc.influence(arch, "moment")
    assert float(found.greatest["size"]) == pytest.approx(float(60 * 20 / (6 * sqrt(3))), rel=1e-12)
    assert float(found.greatest["section"]) == pytest.approx(float(10 - 10 / sqrt(3)), rel=1e-12)
    assert (found.least["size"], found.least["section"]) == (-75, 5)


@pytest.mark.parametrize("kind", ["moment", "shear"])
def test_a_frames_extremes_are_those_of_their_own_sections_lines(kind):
    frame = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": {"AB": "EI", "CB": "2EI", "CD": "EI"},
        "supports": {"A": "fixed", "D": "pin"},
        "moving": [{"udl": 5}, {"axles": [20]}],
        "loads": [{"joint": "B", "point": 12, "direction": "right"}],
    }
    found = handcalc.influence(frame, kind)
    for which in ("greatest", "least"):
        extreme = getattr(found, which)
        alone = handcalc.influence(frame, kind, at=f"CB@{6 - float(extreme['section']):.6f}")
        assert float(getattr(alone, which)["size"]) == pytest.approx(float(extreme["size"]), rel=1e-9)


def test_the_total_that_is_maximised_is_built_from_the_loads():
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    page = handcalc.influence(
        {"spans": [6, 6], "supports": supports, "moving": {"udl": 10}}, "moment"
    ).to_text()
    # With one of two equal spans loaded, the support moment is −wL²/16.
    assert "= −22.5 kN·m" in page
    assert "(10)z(6 − z)/2 + M_b z/6 = 26.25z − 5z²" in page
