"""Scripts with one slip in equations, statics or the force method, worked here without the checker.

Each maker takes a homework problem and gives `check`'s arguments, or None if it has no place for the slip.
"""

from functools import partial

import numpy

import handcalc
from tests.study.students import length_of, moments_of


def _written(values):
    return {name: f"{round(value, 9):.4g}" for name, value in values.items()}


def _is_plain_beam(spec):
    return spec["supports"].keys() == spec["joints"].keys()


def _by_equations(mistake, spec, rng):
    """Slope-deflection on a beam with no overhang, clockwise, with every rotation as an unknown."""
    if not _is_plain_beam(spec) or any("settlement" in load for load in spec["loads"]):
        return None
    supports, members = spec["supports"], spec["members"]
    on_spans = [load for load in spec["loads"] if "member" in load]
    fixed = moments_of(spec | {"supports": dict.fromkeys(supports, "fixed"), "loads": on_spans})
    k = {end: 2 * float(r[:-2] or 1) / length_of(spec, m) for m, r in members.items() for end in (m, m[::-1])}
    counts, free = dict.fromkeys(k, (2, 1)), [joint for joint in supports if supports[joint] != "fixed"]
    if mistake == "fem-wrong-member":
        fixed |= {"AB": fixed["BC"], "BA": fixed["CB"], "BC": fixed["AB"], "CB": fixed["BA"]}
    elif mistake == "near-far-exchanged":
        counts[rng.choice(["BA", "BC"])] = (1, 2)
    elif mistake == "one-number":
        fixed[rng.choice(["BA", "BC"])] *= rng.uniform(1.27, 1.45)
    rows = {
        end: numpy.array([k[end] * dict(zip(end, counts[end], strict=True)).get(joint, 0) for joint in free])
        for end in k
    }
    couple = sum(load.get("moment", 0) for load in spec["loads"])
    right = [couple * (joint == "B") - sum(fixed[end] for end in k if end[0] == joint) for joint in free]
    right[free.index("B")] *= -1 if mistake == "equation-sign" else 1
    turns = numpy.linalg.solve([sum(rows[end] for end in k if end[0] == joint) for joint in free], right)
    moments = {f"M_{end}": rows[end] @ turns + fixed[end] * (mistake != "fem-not-added") for end in k}
    rotations = {f"EI*theta_{joint}": turn for joint, turn in zip(free, turns, strict=True)}
    return spec, {"sign": "clockwise", "answers": _written(rotations | moments)}, "slope-deflection"


def _in_shears(factor, spec, _):
    if not _is_plain_beam(spec):
        return None
    moments = moments_of(spec)
    reactions = {joint: float(parts["y"]) for joint, parts in handcalc.solve(spec).reactions.items()}
    for left, right in spec["members"]:
        share = (factor - 1) * (moments[left + right] + moments[right + left]) / length_of(spec, left + right)
        reactions[left] -= share
        reactions[right] += share
    answers = {f"M_{end}": m for end, m in moments.items()} | {f"R_{j}": r for j, r in reactions.items()}
    return spec, _written(answers)


def _one_height(_, rng):
    """A portal with fixed feet, in which both chords are given the left leg's rotation."""
    left, right, span, push = rng.choice([4, 5]), rng.choice([3, 6]), rng.choice([5, 8]), rng.randint(10, 40)
    spec = {
        "joints": {"A": [0, 0], "B": [0, left], "C": [span, left], "D": [span, left - right]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"joint": "B", "point": push, "direction": "right"}],
    }
    rows = {  # in the rotations of B and C, and of the chords
        "AB": (left, 1, 0, -3), "BA": (left, 2, 0, -3), "BC": (span, 2, 1, 0),
        "CB": (span, 1, 2, 0), "CD": (right, 0, 2, -3), "DC": (right, 0, 1, -3),
    }  # fmt: skip
    M = {end: 2 / length * numpy.array(counts) for end, (length, *counts) in rows.items()}
    storey = (M["AB"] + M["BA"]) / left + (M["CD"] + M["DC"]) / right
    moved = numpy.linalg.solve([M["BA"] + M["BC"], M["CB"] + M["CD"], storey], [0, 0, -push])
    return spec, _written({f"M_{end}": row @ moved for end, row in M.items()})


def _on_a_simple_span(mistake, _, rng):
    span, reach, w, couple = (
        rng.choice([7, 9, 11]),
        rng.choice([3, 4, 5]),
        rng.randint(5, 20),
        rng.randint(8, 30),
    )
    loads = [
        {"member": "AB", "udl": w, "from": span - reach, "to": span},
        {"member": "AB", "moment": couple, "at": 1, "direction": "cw"},
    ]
    arm = rng.choice([reach / 2, span - reach]) if mistake == "lever-arm" else span - reach / 2
    at_b = (w * reach * arm + couple) / span
    at_a = w * reach - at_b + couple * (mistake == "couple-as-force")
    spec = {"spans": [span], "supports": {"A": "pin", "B": "roller"}, "loads": loads}
    return spec, _written({"R_A": at_a, "R_B": at_b})


def _wrong_deflection(_, rng):
    """A propped cantilever, with a slope's formula for the tip's deflection under one of two loads."""
    L, w, P = rng.choice([5, 6, 8]), rng.randint(5, 20), rng.randint(20, 60)
    loads = [{"member": "AB", "udl": w}, {"member": "AB", "point": P, "at": L / 2}]
    spec = {"spans": [L], "supports": {"A": "fixed", "B": "roller"}, "loads": loads}
    uniform, point = rng.choice([(1 / 6, 5 / 48), (1 / 8, 1 / 24)])
    prop = (uniform * w * L**4 + point * P * L**3) / (L**3 / 3)
    answers = {"R_B": prop, "R_A": w * L + P - prop, "M_AB": prop * L - w * L**2 / 2 - P * L / 2}
    return spec, {"redundants": ["R_B"], "answers": _written(answers)}, "force"


_OF_EQUATIONS = ("fem-wrong-member", "fem-not-added", "near-far-exchanged", "equation-sign", "one-number")
SCRIPTS = {mistake: partial(_by_equations, mistake) for mistake in _OF_EQUATIONS} | {
    "shear-moments-omitted": partial(_in_shears, 0),
    "shear-moments-reversed": partial(_in_shears, -1),
    "unequal-legs": _one_height,
    "lever-arm": partial(_on_a_simple_span, "lever-arm"),
    "couple-as-force": partial(_on_a_simple_span, "couple-as-force"),
    "deflection-formula": _wrong_deflection,
}
