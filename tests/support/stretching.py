"""Generated structures whose members stretch."""

import random
from itertools import pairwise
from string import ascii_uppercase

from tests.support import generated
from tests.support.generated import first_solvable


def extensible_frame(seed, *, exotic=False):
    """A generated frame in which most members have an EA."""
    spec, rng = generated.frame(seed, exotic=exotic), random.Random(seed)
    members = dict(spec["members"])
    for index, (name, section) in enumerate(members.items()):
        if section != "rigid" and (index == 0 or rng.random() < 0.7):
            members[name] = (section if isinstance(section, dict) else {"EI": section}) | {"EA": 20000}
    return spec | {"members": members}


def truss(seed, *, exotic=False):
    return first_solvable(_truss, random.Random(seed), exotic)


def _truss(rng, exotic):
    panels = rng.randint(1, 2)
    names = [ascii_uppercase[2 * i : 2 * i + 2] for i in range(panels + 1)]
    joints = {name: [4 * i, 3 * j] for i, pair in enumerate(names) for j, name in enumerate(pair)}
    bars = list(names)
    for (a, b), (c, d) in pairwise(names):
        bars += [a + c, d + b, *rng.sample([a + d, c + b], rng.choice([1, 2]))]
    far = rng.choice(["roller", "pin", {"ky": 300}, *[{"type": "roller", "angle": 30}] * exotic])
    loads = [{"joint": rng.choice(list(joints)), "point": 12, "direction": way} for way in ("down", "right")]
    loads += [{"joint": "A", "settlement": 0.03}] * rng.choice([0, 1])
    loads += [{"member": rng.choice(bars), "misfit": 0.02}] * exotic
    members = {name: {"EA": rng.choice([5000, 8000])} for name in bars}
    supports = {"A": "pin", names[-1][0]: far}
    return {"joints": joints, "members": members, "supports": supports, "hinges": [], "loads": loads}
