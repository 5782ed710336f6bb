"""Beams and portals of the kind that a course sets, with a textbook's formulas for their members."""

from dataclasses import dataclass, field
from itertools import pairwise

RIGIDITY = 40000


@dataclass
class Member:
    name: str
    length: float
    rigidity: float = 1
    udl: float = 0
    point: float = 0
    at: float = 0
    chord: float = 0
    """EI times the clockwise rotation that a settlement gives it."""
    sways: bool = False

    def fixed_end_terms(self, end, sign):
        """For `Page.chain`."""
        first = end == self.name
        minus, length = "-" * (first == (sign > 0)), self.length
        if self.udl:
            return [(minus + "{}*{}^2/{}", self.udl, length, 12)]
        if self.at == length / 2:
            return [(minus + "{}*{}/{}", self.point, length, 8)]
        pattern = "{}*{}*{}^2/{}^2" if first else "{}*{}^2*{}/{}^2"
        return [(minus + pattern, self.point, self.at, length - self.at, length)]

    def fixed_end(self, end):
        """Clockwise."""
        a = self.at if end == self.name else self.length - self.at
        size = self.udl * self.length**2 / 12 + self.point * a * (self.length - a) ** 2 / self.length**2
        return -size if end == self.name else size

    def simple_shear_term(self, end):
        if self.udl:
            return ("{}*{}/{}", self.udl, self.length, 2)
        return ("{}*{}/{}", self.point, self.length - self.at if end == self.name else self.at, self.length)


@dataclass
class Structure:
    joints: dict
    supports: dict
    members: list
    overhang: Member | None = None
    """With its force at its tip."""
    couples: dict = field(default_factory=dict)
    settlements: dict = field(default_factory=dict)
    push: float = 0

    @property
    def ends(self):
        """From left to right, without the overhang."""
        return {end: m for m in self.members for end in (m.name, m.name[::-1])}

    @property
    def turning(self):
        return [
            joint
            for joint in dict.fromkeys(end[0] for end in self.ends)
            if self.supports.get(joint) != "fixed"
        ]

    @property
    def simple_ends(self):
        return [joint for joint in self.turning if sum(end[0] == joint for end in self.ends) == 1]

    @property
    def spec(self):
        loads = [{"member": m.name, "udl": m.udl} for m in self.members if m.udl]
        loads += [{"member": m.name, "point": m.point, "at": m.at} for m in self.members if m.point]
        loads += [{"joint": at, "moment": size, "direction": "cw"} for at, size in self.couples.items()]
        loads += [{"joint": at, "settlement": f"{size} mm"} for at, size in self.settlements.items()]
        members = {m.name: f"{m.rigidity} EI" for m in self.members}
        if self.overhang:
            loads.append({"joint": self.overhang.name[1], "point": self.overhang.point})
            members[self.overhang.name] = "EI"
        if self.push:
            loads.append({"joint": "B", "point": self.push, "direction": "right"})
        spec = {"joints": self.joints, "members": members, "supports": self.supports, "loads": loads}
        return spec | ({"given": {"EI": RIGIDITY}} if self.settlements else {})


def loaded(rng, name, length, rigidities=(1, 1, 1.5, 2)):
    member = Member(name, length, rng.choice(rigidities))
    if rng.random() < 0.55:
        member.udl = rng.randint(8, 36)
    else:
        member.point, member.at = rng.randint(20, 95), rng.choice([length / 2, 1, 1.5, length - 1])
    return member


def spans(rng, count, rigidities=(1, 1, 1.5, 2)):
    """The joints and the members."""
    names, places = "ABCDE"[: count + 1], [0]
    members = [loaded(rng, a + b, rng.choice([3, 4, 5, 6, 7, 8]), rigidities) for a, b in pairwise(names)]
    for member in members:
        places.append(places[-1] + member.length)
    return {name: [x, 0] for name, x in zip(names, places, strict=True)}, members


def add_overhang(rng, structure):
    last = structure.members[-1].name[1]
    tip = chr(ord(last) + 1)
    structure.overhang = Member(last + tip, rng.choice([1.5, 2]), point=rng.randint(10, 30))
    structure.joints[tip] = [structure.joints[last][0] + structure.overhang.length, 0]


def beam(rng, plain=False):
    joints, members = spans(rng, rng.choice([2, 3, 3]))
    last = members[-1].name[1]
    supports = dict.fromkeys(joints, "roller")
    supports |= {"A": rng.choice(["fixed", "fixed", "pin"]), last: rng.choice(["fixed", "roller"])}
    structure = Structure(joints, supports, members)
    if plain:
        return structure
    if supports[last] == "roller" and rng.random() < 0.5:
        add_overhang(rng, structure)
    if rng.random() < 0.15:
        structure.couples["B"] = rng.randint(15, 50)
    if rng.random() < 0.2:
        size = structure.settlements["B"] = rng.choice([2, 3, 5])
        for member, sense in zip(members, (1, -1), strict=False):
            member.chord = sense * RIGIDITY * size / 1000 / member.length
    return structure


def portal(rng):
    left, right, span = rng.choice([3, 4, 5]), rng.choice([3, 4, 5]), rng.choice([4, 5, 6, 8])
    joints = {"A": [0, 5 - left], "B": [0, 5], "C": [span, 5], "D": [span, 5 - right]}
    members = [Member("AB", left, sways=True), loaded(rng, "BC", span), Member("CD", right, sways=True)]
    supports = {"A": "fixed", "D": rng.choice(["fixed", "fixed", "pin"])}
    return Structure(joints, supports, members, push=rng.randint(10, 60))
