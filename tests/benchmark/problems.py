"""The structures that the benchmark solves."""

from itertools import pairwise
from string import ascii_uppercase


def beam(count):
    names = [f"{ascii_uppercase[n % 26]}{n // 26 or ''}" for n in range(count + 1)]
    members = [f"{left}-{right}" for left, right in pairwise(names)]
    return {
        "spans": [4 + n % 3 for n in range(count)],
        "supports": dict.fromkeys(names, "roller") | {"A": "pin"},
        "loads": [{"member": member, "udl": 10 + n % 4} for n, member in enumerate(members)],
    }


def train(spans, axles):
    sizes, gaps = [60 + 20 * (n % 4) for n in range(axles)], [1.5 + n % 3 / 2 for n in range(axles - 1)]
    lengths = [20 + 5 * (n % 2) for n in range(spans)]
    return beam(spans) | {"spans": lengths, "loads": [], "moving": {"axles": sizes, "spacing": gaps}}


def symbolic_beam():
    supports = dict.fromkeys("BCDE", "roller") | {"A": "pin"}
    loads = [{"member": name, "udl": "w"} for name in ("AB", "BC", "CD", "DE")]
    return {
        "symbols": ["w", "L", "P"],
        "spans": ["L"] * 4,
        "supports": supports,
        "loads": [*loads, {"member": "AB", "point": "P", "at": "L/2"}],
    }


def frame(storeys, bays):
    lines, floors = ascii_uppercase[: bays + 1], range(1, storeys + 1)
    beams = [f"{a}{floor}-{b}{floor}" for floor in floors for a, b in pairwise(lines)]
    columns = [f"{line}{floor - 1}-{line}{floor}" for floor in floors for line in lines]
    wind = [{"joint": f"A{floor}", "point": 10, "direction": "right"} for floor in floors]
    return {
        "joints": {
            f"{line}{floor}": [6 * x, 3.5 * floor] for floor in (0, *floors) for x, line in enumerate(lines)
        },
        "members": dict.fromkeys(columns, "EI") | dict.fromkeys(beams, "2EI"),
        "supports": {f"{line}0": "fixed" for line in lines},
        "loads": [*wind, *({"member": name, "udl": 20} for name in beams)],
    }
