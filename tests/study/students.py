"""Wrong answers made without the checker: by solving a changed problem, or by a plain table of our own."""

import copy
import random
from itertools import pairwise
from string import ascii_uppercase

import handcalc


def homework(seed):
    """A beam or a frame of the kind that a course sets."""
    rng = random.Random(seed)
    spec = _beam(rng) if seed % 3 else _frame(rng)
    for name in spec["members"]:
        (x1, y1), (x2, y2) = (spec["joints"][joint] for joint in name)
        length = abs(x2 - x1)
        if y1 == y2 and name[1] != spec.get("tip"):
            kinds = [
                {"udl": rng.randint(8, 30)},
                {"point": rng.randint(20, 90), "at": length / 2},
                {"point": rng.randint(20, 90), "at": rng.choice([1, 1.5, length - 1])},
                {"linear": [0, rng.randint(12, 36)][:: rng.choice([1, -1])]},
            ]
            spec["loads"].append({"member": name} | rng.choice(kinds))
    if rng.random() < 0.3:
        spec["loads"].append({"joint": "B", "moment": rng.randint(15, 50), "direction": "cw"})
    spec.pop("tip", None)
    return spec | {"given": {"EI": 40000}}


def _beam(rng):
    places = [0]
    for _ in range(rng.choice([2, 3, 3, 4])):
        places.append(places[-1] + rng.choice([4, 5, 6, 8]))
    names = ascii_uppercase[: len(places)]
    supports = dict.fromkeys(names, "roller") | {
        "A": rng.choice(["fixed", "pin"]),
        names[-1]: rng.choice(["fixed", "roller", "roller"]),
    }
    spec = {
        "joints": {name: [x, 0] for name, x in zip(names, places, strict=True)},
        "supports": supports,
        "loads": [],
    }
    spec["members"] = {a + b: rng.choice(["EI", "EI", "2EI", "1.5EI"]) for a, b in pairwise(names)}
    if supports[names[-1]] == "roller" and rng.random() < 0.5:
        tip = spec["tip"] = ascii_uppercase[len(names)]
        spec["joints"][tip], spec["members"][names[-1] + tip] = [places[-1] + 2, 0], "EI"
        spec["loads"].append({"joint": tip, "point": rng.randint(10, 30)})
    if rng.random() < 0.35:
        spec["loads"].append({"joint": "B", "settlement": rng.choice([0.005, 0.008])})
    return spec


def _frame(rng):
    height, span = rng.choice([3, 4, 5]), rng.choice([5, 6, 8])
    return {
        "joints": {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span, rng.choice([0, 0, 1])]},
        "members": {"AB": "EI", "BC": rng.choice(["EI", "2EI", "3EI"]), "CD": rng.choice(["EI", "2EI"])},
        "supports": {"A": "fixed", "D": rng.choice(["fixed", "pin"])},
        "loads": [{"joint": "B", "point": rng.randint(10, 40), "direction": "right"}],
    }


def moments_of(spec):
    return {end.replace("-", ""): float(moment) for end, moment in handcalc.solve(spec).end_moments.items()}


def length_of(spec, name):
    (x1, y1), (x2, y2) = (spec["joints"][joint] for joint in name)
    return abs(x2 - x1) + abs(y2 - y1)


def changed_problem(spec, mistake, rng):
    """The problem that a student with this slip really solved, or None if it has no place for the slip."""
    spec = copy.deepcopy(spec)
    on_spans = [load for load in spec["loads"] if "member" in load]

    def pick(loads):
        return rng.choice(loads) if loads else None

    def scale(load, factor):
        for key in {"udl", "point", "linear", "settlement", "moment"} & load.keys():
            load[key] = [factor * w for w in load[key]] if key == "linear" else factor * load[key]
        return spec

    def having(key):
        return pick([load for load in spec["loads"] if key in load])

    match mistake:
        case "fem-sign":
            return scale(pick(on_spans), -1)
        case "load-omitted":
            return scale(pick(on_spans), 0)
        case "fem-formula":
            load = pick(
                [w for w in on_spans if "udl" in w or w.get("at") == length_of(spec, w["member"]) / 2]
            )
            return load and scale(
                load, rng.choice([1.5, 1.5, length_of(spec, load["member"])]) if "udl" in load else 2
            )
        case "fem-swapped":
            load = pick(
                [w for w in on_spans if "linear" in w or w.get("at", 0) % (length_of(spec, w["member"]) / 2)]
            )
            if load:
                load |= (
                    {"linear": load["linear"][::-1]}
                    if "linear" in load
                    else {"at": length_of(spec, load["member"]) - load["at"]}
                )
            return load and spec
        case "rigidity-ignored":
            stiff = [name for name, rigidity in spec["members"].items() if rigidity != "EI"]
            spec["members"] |= dict.fromkeys(rng.choice([stiff, stiff[:1]]), "EI")
            return spec if stiff else None
        case "overhang-moment":
            load = pick([w for w in spec["loads"] if "joint" in w and "point" in w and "direction" not in w])
            return load and scale(load, rng.choice([0, -1]))
        case "joint-moment-sign":
            return (load := having("moment")) and scale(load, -1)
        case "chord-rotation-sign":
            return (load := having("settlement")) and scale(load, -1)
        case "settlement-twice":
            return (load := having("settlement")) and scale(load, 2)
        case "support-kind":
            if spec["supports"]["A"] == "fixed" and rng.random() < 0.5:
                spec["supports"]["A"] = "pin"
                return spec
            return None if having("moment") else spec | {"hinges": ["B"]}
        case "units":
            return (load := having("settlement")) and scale(load, rng.choice([1000, 10, 0.1]))
        case "sway-ignored" if spec["joints"]["B"][1]:
            spec["supports"]["C"] = "wall-roller"
            return spec
    return None


def faulty_table(spec, mistake, rng):
    """Moment distribution on a beam with no overhang, with one slip."""
    supports, members = spec["supports"], spec["members"]
    if supports.keys() != spec["joints"].keys():
        return None
    pinned = {joint for joint in ("A", max(supports)) if supports[joint] != "fixed"}
    locked = spec | {"supports": {j: kind if j in pinned else "fixed" for j, kind in supports.items()}}
    moments = moments_of(locked)
    rigidity = {
        end: float(r[:-2] or 1) / length_of(spec, name)
        for name, r in members.items()
        for end in (name, name[::-1])
    }
    free = [end for end in moments if end[0] not in pinned and supports[end[0]] != "fixed"]
    stiffness = {end: rigidity[end] * (3 if end[1] in pinned else 4) for end in free}
    carry = {end: 0 if end[1] in pinned else 0.5 for end in free}
    propped, sign, cycles = [end for end in free if end[1] in pinned], -1, 60
    if mistake in ("fem-not-modified", "stiffness-far-end") and not propped:
        return None
    if mistake == "fem-not-modified":
        end, forces = rng.choice(propped), {"loads": [load for load in spec["loads"] if "member" in load]}
        moments[end] += (
            moments_of(spec | forces | {"supports": dict.fromkeys(supports, "fixed")})[end]
            - moments_of(locked | forces)[end]
        )
    elif mistake == "stiffness-far-end":
        stiffness[rng.choice(propped)] *= 4 / 3
    elif mistake == "carry-over":
        carry = rng.choice(
            [
                dict.fromkeys(carry, 0),
                {end: -factor for end, factor in carry.items()},
                dict.fromkeys(carry, 0.5),
            ]
        )
    elif mistake == "balance-sign":
        sign = 1
    elif mistake == "factors-exchanged":
        stiffness["BA"], stiffness["BC"] = stiffness["BC"], stiffness["BA"]
    elif mistake in ("own-fem-distributed", "unbalance-added"):
        if any("moment" in load for load in spec["loads"]):
            return None
    elif len({end[0] for end in free}) > 1:
        cycles = rng.choice([1, 2])
    else:
        return None
    pending = {end: moments[end] for end in free}
    pending["BA"] -= sum(load.get("moment", 0) for load in spec["loads"])
    for cycle in range(cycles):
        at = {end: [other for other in free if other[0] == end[0]] for end in free}
        shares = {
            e: sign * sum(pending.get(o, 0) for o in at[e]) * stiffness[e] / sum(stiffness[o] for o in at[e])
            for e in free
        }
        if cycle == 0 and mistake == "own-fem-distributed":
            shares |= {e: -pending[e] * stiffness[e] / sum(stiffness[o] for o in at[e]) for e in at["BA"]}
        if cycle == 0 and mistake == "unbalance-added":
            moments["BA"] += pending["BA"] + pending["BC"]
        pending = {end[::-1]: share * carry[end] for end, share in shares.items() if cycle < cycles - 1}
        moments = {end: moment + shares.get(end, 0) + pending.get(end, 0) for end, moment in moments.items()}
    return moments
