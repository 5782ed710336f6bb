"""PyNite as the outside referee. Axially rigid members get one large area."""

import math

from Pynite import FEModel3D

from tests.support import specs

LARGE_AREA = 1e10


def pynite_results(spec):
    return _results(_solved(spec), spec)


def pynite_section(spec, name, share):
    """So far along a member: movements, and the forces with the signs of the diagrams."""
    (x1, y1), (x2, y2) = (spec["joints"][joint] for joint in name)
    model = _solved(spec, (x1 + (x2 - x1) * share, y1 + (y2 - y1) * share))
    node, (_, cos, sin) = model.nodes["cut"], _axes(spec, name)
    forces = list(model.members[name].sub_members.values())[1].F()[:, 0]
    x, y, turning = forces[0], forces[1], forces[5]
    hand = 1 if (cos if cos else -sin) > 0 else -1
    found = {"moment": -hand * turning, "shear": y * cos - x * sin, "axial": -x * cos - y * sin}
    return found | {"x": node.DX["Combo 1"], "y": node.DY["Combo 1"], "rotation": node.RZ["Combo 1"]}


def _solved(spec, cut=None):
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for name, (x, y) in spec["joints"].items():
        model.add_node(name, x, y, 0)
    for name, section in spec["members"].items():
        section = section if isinstance(section, dict) else {"EI": section}
        model.add_section(name, section.get("EA", LARGE_AREA), 1, section.get("EI", 1), 1)
        model.add_member(name, name[0], name[1], "unit", name)
        model.def_releases(name, Rzi=_pinned(spec, name), Rzj=_pinned(spec, name[::-1]))
    _support(model, spec)
    if cut:
        model.add_node("cut", *cut, 0)
        model.def_support("cut", False, False, True, True, True, False)
    for load in spec["loads"]:
        (_load_joint if "joint" in load else _load_member)(model, spec, load)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def _pinned(spec, end):
    section = spec["members"].get(end) or spec["members"][end[::-1]]
    return end in spec["hinges"] or (isinstance(section, dict) and "EI" not in section)


def _support(model, spec):
    kinds = {name: specs.support_of(spec["supports"].get(name)) for name in spec["joints"]}
    slides = not any("x" in holds or "kx" in kind for holds, kind in kinds.values())
    for name, (holds, kind) in kinds.items():
        ends = [end for member in spec["members"] for end in (member, member[::-1]) if end[0] == name]
        idle = all(_pinned(spec, end) for end in ends) and "kr" not in kind
        held_x = "x" in holds or (slides and name == "A")
        model.def_support(name, held_x, "y" in holds, True, True, True, "r" in holds or idle)
        for key, freedom in (("kx", "DX"), ("ky", "DY"), ("kr", "RZ")):
            if key in kind:
                model.def_support_spring(name, freedom, kind[key])


def _ground_force(spec, load):
    """Moving the ground under a spring is the same as a force on the joint."""
    kind = specs.support_of(spec["supports"][load["joint"]])[1]
    if "settlement" in load:
        return "y", -load["settlement"], kind.get("ky")
    return "moment", specs.turning(load, "rotation"), kind.get("kr")


def _load_joint(model, spec, load):
    joint = load["joint"]
    if "point" in load:
        for freedom, share in zip(("FX", "FY"), specs.direction(load), strict=True):
            model.add_node_load(joint, freedom, load["point"] * share)
    elif "moment" in load:
        model.add_node_load(joint, "MZ", specs.turning(load, "moment"))
    else:
        part, movement, spring = _ground_force(spec, load)
        if spring:
            model.add_node_load(joint, "FY" if part == "y" else "MZ", spring * movement)
        else:
            freedom = "DY" if part == "y" else "RZ"
            earlier = getattr(model.nodes[joint], f"Enforced{freedom}") or 0
            model.def_node_disp(joint, freedom, earlier + movement)


def _axes(spec, name):
    (x1, y1), (x2, y2) = (spec["joints"][joint] for joint in name)
    length = math.hypot(x2 - x1, y2 - y1)
    return length, (x2 - x1) / length, (y2 - y1) / length


def _load_member(model, spec, load):
    name = load["member"]
    if "moment" in load:
        model.add_member_pt_load(name, "MZ", specs.turning(load, "moment"), load["at"])
        return
    for freedom, share in zip(("FX", "FY"), specs.direction(load), strict=True):
        if "point" in load:
            model.add_member_pt_load(name, freedom, load["point"] * share, load["at"])
        else:
            start, stop, first, last = specs.spread(load, *_axes(spec, name))
            model.add_member_dist_load(name, freedom, first * share, last * share, start, stop)


def _results(model, spec):
    found = {}
    for name in spec["members"]:
        _, cos, sin = _axes(spec, name)
        [member] = model.members[name].sub_members.values()
        forces = member.F()[:, 0]
        ends = [(forces[n], forces[n + 1], forces[n + 5]) for n in (0, 6)]
        local = [part for x, y, m in ends for part in (x * cos + y * sin, y * cos - x * sin, m)]
        found |= specs.end_actions(name, cos, sin, local)
    for name, node in model.nodes.items():
        for kind, parts in (
            ("displacements", {"x": node.DX, "y": node.DY, "rotation": node.RZ}),
            ("reactions", {"x": node.RxnFX, "y": node.RxnFY, "moment": node.RxnMZ}),
        ):
            found |= {(kind, f"{name} {part}"): values["Combo 1"] for part, values in parts.items()}
    for load in spec["loads"]:
        if "settlement" in load or "rotation" in load:
            part, movement, spring = _ground_force(spec, load)
            found["reactions", f"{load['joint']} {part}"] += (spring or 0) * movement
    return found
