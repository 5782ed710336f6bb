"""PyNite as the referee for arches, in many short straight members, and for grids, in three dimensions."""

import math
import random

from Pynite import FEModel3D

PIECES = 120


def arch_reactions(span, lift, rise, ends, force, udl, tie=0):
    """EI is 1000. `force` is (share of the span, to the right, upward). Also gives the moment under it."""
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    points = [(span * s, lift * s + 4 * rise * s * (1 - s)) for s in (n / PIECES for n in range(PIECES + 1))]
    for n, (x, y) in enumerate(points):
        model.add_node(str(n), x, y, 0)
        kind = {0: ends[0], PIECES: ends[1]}.get(n)
        model.def_support(str(n), kind in ("pin", "fixed"), bool(kind), True, True, True, kind == "fixed")
        model.add_node_load(str(n), "FY", -udl * span / PIECES / (2 if kind else 1))
        if n:
            secant = math.dist(points[n - 1], (x, y)) * PIECES / span
            model.add_section(str(n), 1e8, 1, 1000 * secant, 1)
            model.add_member(str(n), str(n - 1), str(n), "unit", str(n))
    if tie:
        model.add_spring("tie", "0", str(PIECES), tie / math.hypot(span, lift))
    loaded = str(round(force[0] * PIECES))
    model.add_node_load(loaded, "FX", force[1])
    model.add_node_load(loaded, "FY", force[2])
    model.analyze_linear(check_stability=False)
    nodes = [model.nodes[name] for name in ("0", str(PIECES))]
    return [part["Combo 1"] for node in nodes for part in (node.RxnFX, node.RxnFY, node.RxnMZ)], nodes[1].RZ[
        "Combo 1"
    ]


def grid(seed):
    rng = random.Random(seed)
    skew, torsion = rng.choice([0, 0, 3]), rng.choice([0, 600])
    joints = {"A": [0, 4], "B": [4, 4], "C": [9, 4], "D": [4 - skew, 0], "E": [4 + skew, 8], "F": [9, 1]}
    members = {
        name[:: rng.choice([1, -1])]: {"EI": rng.choice([1000, 2000]), "GJ": torsion}
        for name in ("AB", "BC", "DB", "BE", "CF")
    }
    supports = {
        "A": rng.choice(["pin", "fixed"]),
        "D": "pin",
        "E": rng.choice(["fixed", {"ky": 300}]),
        "F": "fixed",
    }
    loads = [{"joint": "C", "point": 9}, {"joint": "D", "settlement": 0.02}][: rng.choice([1, 2])]
    loads += [{"member": rng.choice(list(members))} | load for load in ({"udl": 6}, {"point": 20, "at": 1})]
    return {"kind": "grid", "joints": joints, "members": members, "supports": supports, "loads": loads}


def grid_results(spec):
    """Each joint's rise and each reaction, upward. PyNite's Y is up."""
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for name, (x, y) in spec["joints"].items():
        kind = spec["supports"].get(name)
        model.add_node(name, x, 0, -y)
        model.def_support(name, True, kind in ("pin", "fixed"), True, kind == "fixed", True, kind == "fixed")
        if isinstance(kind, dict):
            model.def_support_spring(name, "DY", kind["ky"])
    for name, section in spec["members"].items():
        model.add_section(name, 1, section["EI"], section["EI"], section["GJ"] or 1e-6)
        model.add_member(name, *name, "unit", name)
    for load in spec["loads"]:
        if "settlement" in load:
            model.def_node_disp(load["joint"], "DY", -load["settlement"])
        elif "joint" in load:
            model.add_node_load(load["joint"], "FY", -load["point"])
        elif "udl" in load:
            model.add_member_dist_load(load["member"], "FY", -load["udl"], -load["udl"])
        else:
            model.add_member_pt_load(load["member"], "FY", -load["point"], load["at"])
    model.analyze_linear(check_stability=False)
    rises = {name: node.DY["Combo 1"] for name, node in model.nodes.items()}
    return rises, {name: model.nodes[name].RxnFY["Combo 1"] for name in spec["supports"]}
