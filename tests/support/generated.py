"""Seeded beams and frames, as the mappings that a user would write."""

import random
from itertools import pairwise
from string import ascii_uppercase

import handcalc
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.stability import require_stable
from handcalc.model import Sense

SLOPES = [(3, 4), (4, 3), (2, 4), (1, 3)]


def beam(seed, *, exotic=False):
    """`exotic` adds what PyNite lacks: heat, misfit, shear deformation, rigid members, sloping rollers."""
    return first_solvable(_beam, random.Random(seed), exotic)


def frame(seed, *, exotic=False):
    return first_solvable(_frame, random.Random(seed), exotic)


def mirrored(seed, *, exotic=False):
    """A symmetric structure, with symmetric loads for an even seed and antisymmetric ones for an odd seed."""
    return first_solvable(
        lambda rng, exotic: _mirrored(rng, exotic, (-1) ** seed), random.Random(seed), exotic
    )


def first_solvable(make, rng, exotic):
    while True:
        spec = make(rng, exotic)
        try:
            require_stable(kinematics_of(handcalc.load(spec), Sense.ANTICLOCKWISE))
        except handcalc.HandcalcError:
            continue
        return spec


def _beam(rng, exotic):
    places = [0]
    for _ in range(rng.randint(1, 4)):
        places.append(places[-1] + rng.choice([2, 3, 4, 4.5, 6]))
    joints = {name: [x, 0] for name, x in zip(ascii_uppercase, places, strict=False)}
    names = list(joints)
    inner = ["roller"] * 5 + ["pin", None, {"ky": 300}, {"type": "roller", "kr": 900}]
    outer = ["fixed", "fixed", "pin", "roller", None, "guided", {"type": "pin", "kr": 2000}]
    outer += [{"type": "roller", "angle": 30}] * exotic
    supports = {name: rng.choice(outer if name in (names[0], names[-1]) else inner) for name in names}
    return _dressed(rng, joints, list(pairwise(names)), supports, exotic)


def _frame(rng, exotic):
    bays, storeys = rng.choice([(1, 1), (1, 1), (1, 1), (2, 1), (1, 2)])
    names = iter(ascii_uppercase)
    grid = {(i, j): next(names) for i in range(bays + 1) for j in range(storeys + 1)}
    width = rng.choice([4, 6, 8])
    joints = {name: [i * width, j * 4] for (i, j), name in grid.items()}
    pairs = [(grid[i, j - 1], name) for (i, j), name in grid.items() if j]
    pairs += [(grid[i - 1, j], name) for (i, j), name in grid.items() if i and j]
    if rng.random() < 0.4:
        dx, dy = rng.choice(SLOPES)
        joints["A"] = [-dx, 4 - dy]
    top_left, top_right = grid[bays - 1, storeys], grid[bays, storeys]
    if rng.random() < 0.3:
        ridge = next(names)
        joints[ridge] = [(bays - 0.5) * width, storeys * 4 + rng.choice([1.5, 3])]
        pairs.remove((top_left, top_right))
        pairs += [(top_left, ridge), (ridge, top_right)]
    if rng.random() < 0.3:
        tip = next(names)
        joints[tip] = [bays * width + 2, storeys * 4 + rng.choice([0, 1.5])]
        pairs.append((top_right, tip))
    kinds = ["fixed", "fixed", "pin", "pin", "roller", "guided-horizontal", {"type": "pin", "kr": 2000}]
    kinds += [{"type": "roller", "kx": 200}] + [{"type": "roller", "angle": 45}] * exotic
    supports = {grid[i, 0]: rng.choice(kinds) for i in range(bays + 1)}
    if rng.random() < 0.2:
        supports[grid[0, 1]] = rng.choice(["pin", "wall-roller"])
    return _dressed(rng, joints, pairs, supports, exotic)


def _dressed(rng, joints, pairs, supports, exotic):
    pairs = [pair[:: rng.choice([1, 1, -1])] for pair in pairs]
    supports = {name: kind for name, kind in supports.items() if kind} or {"A": "fixed"}
    members = {a + b: _section(rng, exotic) for a, b in pairs}
    ends = [a + b for pair in pairs for a, b in (pair, pair[::-1])]
    loads = [load for a, b in pairs for load in _member_loads(rng, joints, a, b, members[a + b], exotic)]
    loads += _joint_loads(rng, joints, supports)
    hinges = rng.sample(ends, rng.choice([0, 0, 1]))
    return {"given": {"EI": 1000}, "joints": joints, "members": members, "supports": supports} | {
        "hinges": hinges,
        "loads": loads,
    }


def _section(rng, exotic):
    plain = [1000, 1000, 2000, 1500]
    return rng.choice(plain + ["rigid", {"EI": 2000, "GA": 3000}] * exotic)


def _member_loads(rng, joints, a, b, section, exotic):
    (x1, y1), (x2, y2) = joints[a], joints[b]
    reach = max(abs(x2 - x1), abs(y2 - y1))
    loads = []
    for _ in range(rng.choice([0, 1, 1, 2])):
        start, stop = sorted(rng.sample([reach * share for share in (0, 0.25, 0.5, 0.75, 1)], 2))
        part = rng.choice([{}, {"from": start, "to": stop}])
        way = {"direction": rng.choice(["down"] * (4 if y1 == y2 else 1) + ["up", "right", [3, -4]])}
        size = rng.choice([6, 10, 25, -8])
        kinds = [
            {"point": size, "at": rng.choice([start, stop, reach / 2])} | way,
            {"udl": size} | part | way,
            {"udl": size} | part | way,
            {"linear": [size, rng.choice([0, 4, -5])][:: rng.choice([1, -1])]} | part | way,
            {"moment": size, "at": reach * rng.choice([0.25, 0.5]), "direction": rng.choice(["cw", "ccw"])},
        ]
        if x1 != x2 and y1 != y2:
            kinds.append({"udl": size, "per": "projection", "direction": "down"})
        if exotic and section != "rigid":
            heat = {"top": 30, "bottom": rng.choice([-30, 10])}
            kinds += [{"temperature": heat, "alpha": 1e-4, "depth": 0.5}, {"misfit": 0.02}]
        loads.append({"member": a + b} | rng.choice(kinds))
    return loads


def _joint_loads(rng, joints, supports):
    loads = [
        {"joint": rng.choice(list(joints)), "point": 12, "direction": rng.choice(["down", "down", "right"])}
    ]
    if rng.random() < 0.3:
        loads.append({"joint": rng.choice(list(joints)), "moment": 15, "direction": "cw"})
    for joint, kind in supports.items():
        if kind in ("fixed", "pin", "roller", {"ky": 300}) and rng.random() < 0.2:
            loads.append({"joint": joint, "settlement": 0.03})
        if kind in ("fixed", {"type": "pin", "kr": 2000}) and rng.random() < 0.15:
            loads.append({"joint": joint, "rotation": 0.01, "direction": "cw"})
    return loads


def _mirrored(rng, exotic, parity):
    left = rng.choice([_beam, _frame])(rng, exotic)
    axis = max(x for x, _ in left["joints"].values()) + rng.choice([0, 2])
    spare = iter("NOPQRSTUVWXYZ")
    image = {name: name if x == axis else next(spare) for name, (x, _) in left["joints"].items()}

    image |= {other: name for name, other in image.items()}

    def twin(name):
        return "".join(image[joint] for joint in name)

    def reflected(kind):
        return kind | {"angle": -kind["angle"]} if isinstance(kind, dict) and "angle" in kind else kind

    joints = left["joints"] | {image[name]: [2 * axis - x, y] for name, (x, y) in left["joints"].items()}
    members = left["members"] | {twin(name): section for name, section in left["members"].items()}
    loads = [*left["loads"], *(_reflected_load(load, twin, parity) for load in left["loads"])]
    if not any(name == other for name, other in image.items()):
        inner = max(left["joints"], key=left["joints"].get)
        section = members[inner + image[inner]] = _section(rng, exotic)
        for load in _member_loads(rng, joints, inner, image[inner], section, exotic):
            loads += [load, _reversed(_reflected_load(load, twin, parity), 4)]
    supports = left["supports"] | {image[name]: reflected(kind) for name, kind in left["supports"].items()}
    hinges = sorted({*left["hinges"], *map(twin, left["hinges"])})
    return left | {
        "joints": joints,
        "members": members,
        "supports": supports,
        "hinges": hinges,
        "loads": loads,
    }


def _reversed(load, length):
    """The same load, with its member named the other way round."""
    turned = load | {"member": load["member"][::-1]}
    for key, other in (("at", "at"), ("from", "to"), ("to", "from")):
        if key in load:
            turned[key] = length - load[other]
    if "linear" in load:
        turned["linear"] = load["linear"][::-1]
    if "temperature" in load:
        turned["temperature"] = {"top": load["temperature"]["bottom"], "bottom": load["temperature"]["top"]}
    return turned


def _reflected_load(load, twin, parity):
    ways = {"right": "left", "cw": "ccw", "ccw": "cw"}
    image = {}
    for key, value in load.items():
        if key in ("member", "joint"):
            value = twin(value)
        elif key == "direction":
            value = [-value[0], value[1]] if isinstance(value, list) else ways.get(value, value)
        elif key == "linear":
            value = [parity * height for height in value]
        elif key == "temperature":
            value = {"top": parity * value["bottom"], "bottom": parity * value["top"]}
        elif key in ("point", "udl", "moment", "settlement", "rotation", "misfit"):
            value *= parity
        image[key] = value
    return image
