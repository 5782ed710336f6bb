"""The force method and statics, as a student types them."""

import math
from itertools import pairwise

from tests.study.scripts.page import Number
from tests.study.scripts.structures import Structure, add_overhang, spans


def _resultants(structure):
    """Each load as the pattern of its size, its numbers and its distance from A."""
    for member in structure.members:
        start = structure.joints[member.name[0]][0]
        if member.udl:
            yield "{}*{}", (member.udl, member.length), start + member.length / 2
        else:
            yield "{}", (member.point,), start + member.at
    if tip := structure.overhang:
        yield "{}", (tip.point,), structure.joints[tip.name[1]][0]


def _moment_terms(structure, props):
    """Clockwise about A."""
    terms = [(pattern + "*{}", *numbers, arm) for pattern, numbers, arm in _resultants(structure)]
    return terms + [("-{}*{}", force, structure.joints[joint][0]) for joint, force in props.items()]


def _first_reaction(page, structure, props):
    terms = [(pattern, *numbers) for pattern, numbers, _ in _resultants(structure)]
    return page.chain(page.name("R", "A"), terms + [("-{}", force) for force in props.values()], "kN")


def force(page):
    """The redundants are reactions: the props of a cantilever, or the inner supports of a simple beam."""
    rng = page.rng
    is_cantilever, count = rng.random() < 0.5, rng.choice([1, 1, 2])
    joints, members = spans(rng, count + (not is_cantilever), rigidities=[1])
    supports = dict.fromkeys(joints, "roller") | {"A": "fixed" if is_cantilever else "pin"}
    structure, last = Structure(joints, supports, members), members[-1].name[1]
    props, length = "BC"[:count], joints[last][0]

    def influence(x, a):
        """EI times the movement at x under a unit force at a."""
        x, a = sorted([x, a])
        if is_cantilever:
            return x**2 * (3 * a - x) / 6
        return x * (length - a) * (length**2 - x**2 - (length - a) ** 2) / (6 * length)

    def sag(x):
        total = 0
        for m in members:
            start = joints[m.name[0]][0]
            simpson = sum(k * influence(x, start + m.length * at) for k, at in [(1, 0), (4, 0.5), (1, 1)])
            total += m.udl * m.length * simpson / 6 + m.point * influence(x, start + m.at)
        return total

    over = rng.random() < 0.5

    def movement(name, value):
        return page.value(name, value, after="/EI") if over else page.value(f"EI*{name}", value)

    page.say("Deflections of the released beam")
    places = {number: joints[joint][0] for number, joint in enumerate(props, 1)}
    gaps = {i: movement(page.name("D", f"{i}L"), -sag(x)) for i, x in places.items()}
    flexibilities = {}
    for i, j in ((i, j) for i in places for j in places if j >= i):
        found = movement(page.name("f", f"{i}{j}"), influence(places[i], places[j]))
        flexibilities[i, j] = flexibilities[j, i] = found
    names, moved = {i: page.name("X", i) for i in places}, rng.random() < 0.5
    equations = [
        page.equation({names[j]: flexibilities[i, j] for j in places}, gaps[i], moved=moved) for i in places
    ]
    found = dict(zip(props, page.solve(equations, list(names.values()), "kN").values(), strict=True))
    terms = _moment_terms(structure, found)
    if is_cantilever:
        if page.sign > 0:
            terms = [(pattern[1:] if pattern[0] == "-" else "-" + pattern, *rest) for pattern, *rest in terms]
        page.chain(page.name("M", "A"), terms, "kNm")
    else:
        found[last] = page.chain(page.name("R", last), terms, "kN", over=length)
    _first_reaction(page, structure, found)
    return structure.spec, {"method": "force", "redundants": [f"R_{joint}" for joint in props]}


def statics_beam(page):
    rng = page.rng
    joints, members = spans(rng, rng.choice([2, 3]), rigidities=[1])
    last = members[-1].name[1]
    structure = Structure(joints, {"A": "pin", last: "roller"}, members)
    if rng.random() < 0.4:
        add_overhang(rng, structure)
    name, length = page.name("R", last), joints[last][0]
    page.say("Taking moments about the left support")
    if rng.random() < 0.5:
        moment = sum(math.prod(numbers) * arm for _, numbers, arm in _resultants(structure))
        [far] = page.solve([page.equation({name: length}, -moment)], [name], "kN").values()
    else:
        far = page.chain(name, _moment_terms(structure, {}), "kN", over=length)
    near = _first_reaction(page, structure, {last: far})
    for member in members[:-1]:
        x = joints[member.name[1]][0]
        terms = [
            (f"-{pattern}*{{}}", *sizes, x - at) for pattern, sizes, at in _resultants(structure) if at < x
        ]
        page.chain(page.name("M", member.name[1]), [("{}*{}", near, x), *terms], "kNm")
    return structure.spec, {}


def statics_truss(page):
    """A Warren truss, by the method of joints."""
    rng = page.rng
    half, height, count = rng.choice([2, 3, 4]), rng.choice([3, 4]), rng.choice([5, 5, 7])
    names = "ABCDEFG"[:count]
    joints = {name: [half * index, height * (index % 2)] for index, name in enumerate(names)}
    bars = [a + b for a, b in [*pairwise(names), *zip(names, names[2:], strict=False)]]
    loads = {joint: rng.randint(10, 60) for joint in rng.sample(names[1:-1], 2)}
    last, letter, sets_out = names[-1], rng.choice("NF"), rng.random() < 0.5
    terms = [("{}*{}", size, joints[joint][0]) for joint, size in loads.items()]
    far = page.chain(page.name("R", last), terms, "kN", over=joints[last][0])
    near = page.chain(page.name("R", "A"), [*(("{}", size) for size in loads.values()), ("-{}", far)], "kN")
    upward, forces = {joint: Number(-size) for joint, size in loads.items()} | {"A": near}, {}
    for joint in names[:-1]:
        page.say(f"Joint {joint}")
        chords = {
            bar: [b - a for a, b in zip(joints[joint], joints[bar.replace(joint, "")], strict=True)]
            for bar in bars
            if joint in bar
        }
        for axis in (1, 0):
            cosines = {bar: chord[axis] / math.hypot(*chord) for bar, chord in chords.items() if chord[axis]}
            known = sum((forces[bar] * each for bar, each in cosines.items() if bar in forces), Number(0.0))
            known += upward.get(joint, 0) * axis
            for bar in [bar for bar in cosines if bar not in forces]:
                name = page.name(letter, bar)
                if sets_out:
                    equation = page.equation({name: cosines[bar]}, known, moved=False)
                    forces[bar] = page.solve([equation], [name], "kN")[name]
                else:
                    forces[bar] = page.value(name, -known / cosines[bar], "kN")
    spec = {"kind": "truss", "joints": joints, "members": bars, "supports": {"A": "pin", last: "roller"}}
    return spec | {"loads": [{"joint": joint, "point": size} for joint, size in loads.items()]}, {}
