"""Seeded edits of the examples, and of files written in the manual's other ways, judged by the reader."""

import json
import random
import re
from collections import Counter
from pathlib import Path

import pytest
import yaml

from handcalc.basics.errors import HandcalcError
from handcalc.documents.problems import read_problem_text
from handcalc.model import End
from handcalc.reading.places import read_place
from handcalc.web.editing import apply_edits

EXAMPLES = {
    path.stem: path.read_text("utf-8") for path in sorted(Path(__file__).parents[3].glob("examples/*"))
}
OTHER_WAYS = {
    "no members named": """\
Span: (4, 6 m, 2000 mm)  # lengths
Support:
- pin     # left
- roller  # middle
- roller
- free    # tip
Load:
- udl: 10  # all along
- type: point  # a lorry
  value: 20
  position: 7
- {linear: [0, 12], from: 1, to: 11}
- {distributed: 2x^2, member: CA, from: 1}
- {point: 5, at: free end}
ask:
  - at: [5, BA@1, max-moment]  # sections
  - deflection: D
""",
    "one span": "title: A beam: short  # name\nspan: 8\nsupports: simply supported  # ends\n"
    "loads: {point: 9, at: midspan}",
    "numbered joints": """\
nodes:
  1: [0, 0]   # foot
  2: [0, 4]
  B2: [3, 4]  # hinge
  4: [6, 4]
  5: [9, 0]   # other foot
elements:
  - [1, 2]  # column
  - 2-4     # beam, through B2
  - 5-4: 2EI
supports: [{joint: 1, type: fixed}, {joint: 5, type: fixed}]
hinges: [B2-2]
loads:
  - {member: all, udl: 2, direction: normal}
  - {member: [2-1, 4-5], point: 3, at: 1, direction: right}  # both
  - {member: 4-2, moment: 7, at: 1, direction: cw}
  - {joint: all, point: 1}
""",
    "json": json.dumps(yaml.safe_load(EXAMPLES["hinged-beam"]), indent=2),
    "in symbols": "symbols: L, a, P, w\nspans: [L, a]\nsupports: [fixed, roller, free]\n"
    "loads: [{point: P, at: L/2}, {member: CA, udl: w}]\n",
    "hinged arch": "spans: [20]\nmembers: {AB: {rise: 5, hinge: crown}}\nsupports: {A: pin, B: pin}\n"
    "loads:\n  - {joint: C, point: 8}  # crown\n  - {point: 4, at: 15}\n",
}
FILES = EXAMPLES | OTHER_WAYS
del FILES["hanging-cable"]  # it is worked alone, so no joint or member can be added


def comments(text):
    return Counter(re.findall(r"(?<!\S)# .*", text))


def pushes(load, size):
    """Points along its member that stand for a load, by Gauss's rule, each with its force and couple."""
    terms = load.terms
    way = complex(size(terms.direction.x), size(terms.direction.y))
    yield from ((size(force.at), size(force.size) * way, 0) for force in terms.forces)
    yield from ((size(couple.at), 0, size(couple.size)) for couple in terms.couples)
    for profile in terms.profiles:
        for share, weight in ((0.5 - 0.15**0.5, 5 / 18), (0.5, 4 / 9), (0.5 + 0.15**0.5, 5 / 18)):
            at = profile.start + share * (profile.stop - profile.start)
            yield size(at), weight * size(profile.stop - profile.start) * size(profile.at(at)) * way, 0


def moments(problem, loads, size):
    """The total load, with its first and second moments about the origin."""
    totals = [0] * 6
    for load in loads:
        ends = load.site if isinstance(load.site, End) else [load.site] * 2
        near, far = (complex(size(problem.position(j).x), size(problem.position(j).y)) for j in ends)
        for at, force, couple in pushes(load, size):
            point = near + (far - near) * at / (abs(far - near) or 1)
            for index in range(6):
                totals[index] += (force, couple)[index % 2] * point ** (index // 2)
    return totals


def along(problem, end, size):
    """The same of one member's loads, about its own end."""
    member, totals = problem.member(end), [0] * 6
    for load in problem.loads_on(member):
        for at, force, couple in pushes(load, size):
            at = at if member.key == end else size(member.length) - at
            for index in range(6):
                totals[index] += (force, couple)[index % 2] * at ** (index // 2)
    return totals


def supports(problem, name=str):
    return {name(j): (s.holds, s.holds_rotation, s.kx, s.ky, s.kr) for j, s in problem.supports.items()}


class Trial:
    def __init__(self, name, seed):
        self.text, self.random = FILES[name], random.Random(f"{name} {seed}")
        self.before = before = read_problem_text(self.text)
        self.member, self.joint = self.random.choice(before.members), self.random.choice(list(before.joints))
        self.label = before.label(self.member.key)

    def size(self, value):
        return float(value.subs(self.before.samples))

    def point(self, joint):
        return self.before.position(joint).estimate(self.before.samples)

    def edited(self, *edits):
        self.reply = apply_edits(self.text, list(edits))
        assert comments(self.reply["text"]) == comments(self.text)
        if self.text.startswith("{"):
            json.loads(self.reply["text"])
        return read_problem_text(self.reply["text"])

    def nothing_moved(self, after, name=str):
        before = self.before
        assert supports(after) == supports(before, name)
        wanted = moments(before, before.loads, self.size)
        assert moments(after, after.loads, self.size) == pytest.approx(wanted, abs=1e-6)
        imposed = [{load.noun for load in each.loads if load.terms.is_imposed} for each in (before, after)]
        assert imposed[0] == imposed[1]
        assert {name(end.near) for end in before.hinges} == {end.near for end in after.hinges}
        for old, new in zip(*(each.ask.at + each.ask.deflection for each in (before, after)), strict=True):
            assert old.startswith("max") or spot(before, old) == pytest.approx(spot(after, new))

    def others_are_kept(self, after):
        """Each member that keeps its length keeps its loads. One at a joint may be written on a member."""
        before = self.before
        assert supports(after) == {j: held for j, held in supports(before).items() if j in after.joints}
        for member in before.members:
            is_there = member.start in after.joints and member.key in after.ends_at(member.start)
            if is_there and after.member(member.key).length == member.length:
                wanted = pytest.approx(along(before, member.key, self.size), abs=1e-6)
                assert along(after, member.key, self.size) == wanted or "spread" in self.reply["note"]
        for joint in before.joints.keys() & after.joints.keys():
            assert after.loads_at(joint) == before.loads_at(joint)


def spot(problem, place):
    point = read_place(problem, place).point
    return (problem.position(point.member.near) + problem.along(point.member) * point.at).estimate(
        problem.samples
    )


def rename(trial):
    new = trial.random.choice(["Z", "7", "B3"])
    after = trial.edited({"op": "rename-joint", "id": trial.joint, "name": new})
    trial.nothing_moved(after, lambda joint: new if joint == trial.joint else joint)


def split_and_join(trial):
    if trial.member.rise is None:
        (x, y), (far_x, far_y) = map(trial.point, trial.member.key)
        split = {"op": "add-joint", "x": x + (far_x - x) / 4, "y": y + (far_y - y) / 4}
        after = trial.edited(split)
        assert len(after.members) == len(trial.before.members) + 1
        trial.nothing_moved(after)
        after = trial.edited(split, {"op": "remove", **trial.reply["made"]})
        assert set(after.members) == set(trial.before.members)
        trial.nothing_moved(after)


def branch(trial):
    x, y = trial.point(trial.joint)
    edit = {"op": "add-joint", "x": x + 0.7, "y": y - 1.3, "from": trial.joint}
    if trial.before.is_beam and trial.random.random() < 0.5:
        edit = {"op": "add-span", "length": "3"}
    after = trial.edited(edit)
    assert len(after.members) == len(trial.before.members) + 1
    trial.nothing_moved(after)


def lengthen(trial):
    if trial.member.rise is None and trial.member.length.is_number:
        length = round(trial.size(trial.member.length) * 1.5, 1)
        after = trial.edited({"op": "set-length", "id": trial.label, "length": str(length)})
        assert float(after.member(trial.member.key).length) == pytest.approx(length, rel=1e-5)
        trial.others_are_kept(after)


def move(trial):
    x, y = trial.point(trial.joint)
    try:
        after = trial.edited({"op": "move-joint", "id": trial.joint, "x": x, "y": y + 0.25})
    except HandcalcError as refusal:
        assert "too short" in refusal.cause
    else:
        if trial.before.is_plain:
            trial.others_are_kept(after)


def remove_a_member(trial):
    before = trial.before
    is_attached = before.is_beam or all(len(before.ends_at(joint)) > 1 for joint in trial.member.key)
    if len(before.members) > 1 and is_attached and not before.whole_arches:
        after = trial.edited({"op": "remove", "kind": "member", "id": trial.label})
        assert len(after.members) == len(before.members) - 1
        assert trial.reply["note"] or not before.is_loaded(trial.member)
        trial.others_are_kept(after)


def change_parts(trial):
    before, joint = trial.before, trial.joint
    after = trial.edited({"op": "set-support", "id": joint, "value": "fixed"})
    assert supports(after) == supports(before) | {joint: supports(after)[joint]}
    assert after.support(joint).holds_rotation and after.loads == before.loads
    if trial.member.flexural_rigidity is not None:
        after = trial.edited({"op": "set-member", "id": trial.label, "values": {"EI": "3EI"}})
        trial.nothing_moved(after)
    after = trial.edited({"op": "add-load", "values": {"joint": joint, "point": "Q"}})
    assert after.loads[:-1] == before.loads
    assert trial.edited({"op": "remove", "kind": "load", "id": 0}).loads != before.loads


KINDS = (rename, split_and_join, branch, lengthen, move, remove_a_member, change_parts)


@pytest.mark.parametrize("name", FILES)
def test_an_edit_changes_nothing_else(name):
    """The examples are much alike, so they share the kinds out among them."""
    for kind in KINDS if name in OTHER_WAYS else random.Random(name).sample(KINDS, 3):
        kind(Trial(name, KINDS.index(kind)))
