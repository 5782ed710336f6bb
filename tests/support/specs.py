"""Reads a generated problem for the referees, without handcalc's own reader."""

import math

from handcalc.algebra.values import same

WAYS = {"down": (0, -1), "up": (0, 1), "right": (1, 0), "left": (-1, 0)}
HOLDS = {
    "fixed": "xyr",
    "pin": "xy",
    "roller": "y",
    "wall-roller": "x",
    "guided": "xr",
    "guided-horizontal": "yr",
    None: "",
}


def direction(load):
    way = load.get("direction", "down")
    x, y = way if isinstance(way, list) else WAYS[way]
    return x / math.hypot(x, y), y / math.hypot(x, y)


def turning(load, key):
    """Anticlockwise."""
    return load[key] * (-1 if load["direction"] == "cw" else 1)


def support_of(kind):
    kind = kind if isinstance(kind, dict) else {"type": kind}
    return HOLDS[kind.get("type")], kind


def spread(load, length, cos, sin):
    """Start, stop and the two intensities per unit of member length."""
    first, last = load.get("linear") or (load["udl"], load["udl"])
    x, y = direction(load)
    share = abs(cos * y - sin * x) if load.get("per") else 1
    return load.get("from", 0), load.get("to", length), first * share, last * share


def _values(solution):
    found = {
        (kind, end): value
        for kind in ("end_moments", "end_shears", "axial_forces")
        for end, value in getattr(solution, kind).items()
    }
    for kind in ("reactions", "displacements"):
        for joint, parts in getattr(solution, kind).items():
            found |= {(kind, f"{joint} {part}"): value for part, value in parts.items()}
    return found


def flattened(solution):
    """{(kind, place): number}, for comparing with a referee."""
    return {key: float(value) for key, value in _values(solution).items()}


def end_actions(name, cos, sin, local):
    """From forces along, forces across and anticlockwise moments in a member's own axes."""
    up = 1 if (cos if cos else -sin) > 0 else -1
    found = {}
    for end, (along, across, moment), pull in ((name, local[:3], -1), (name[::-1], local[3:], 1)):
        end = "-".join(end)
        found |= {
            ("axial_forces", end): pull * along,
            ("end_shears", end): up * across,
            ("end_moments", end): moment,
        }
    return found


def disagreements(solution, expected, tolerance):
    """`solution` must be anticlockwise. Forces and movements are each judged against the largest of them."""
    found = flattened(solution)
    assert {key for key in found if key[0] != "displacements"} <= set(expected)
    wrong = {}
    for moves, floor in ((True, 1e-3), (False, 1)):
        keys = [key for key in found if key in expected and (key[0] == "displacements") == moves]
        scale = max(floor, *(abs(expected[key]) for key in keys))
        wrong |= {
            k: (found[k], float(expected[k])) for k in keys if abs(found[k] - expected[k]) > tolerance * scale
        }
    return wrong


def differences(first, second):
    """Results that are not exactly equal; or not to twelve figures, where lengths were rounded."""
    if not (first.exact and second.exact):
        return disagreements(first, flattened(second), 1e-12)
    ours, theirs = (_values(solution) for solution in (first, second))
    assert ours.keys() == theirs.keys()
    return {key: (ours[key], theirs[key]) for key in ours if not same(ours[key], theirs[key])}
