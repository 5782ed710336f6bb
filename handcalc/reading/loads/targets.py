"""The joints or the members that an entry of `loads` acts on."""

import re
from collections import Counter
from collections.abc import Collection, Iterable

from handcalc.model import End, Problem
from handcalc.reading.document.shapes import names_of
from handcalc.reading.document.spelling import folded, listed, same_name
from handcalc.reading.document.tree import Node, Scalar, quoted
from handcalc.reading.loads.entry import Entry
from handcalc.reading.loads.positions import Walk
from handcalc.reading.loads.runs import Legs, legs_between
from handcalc.reading.structure.names import joint_named, member_named, new_member_named, pairs_in

_ALL = ("all", "every", "each", "allmembers", "allspans", "alljoints", "allnodes")
_ALONG = ("linear", "distributed", "from", "to", "misfit")
"""With these keys, a load on each member differs from one load on them all."""


def loaded_joints(entry: Entry, problem: Problem) -> list[str]:
    if "joint" not in entry.fields:
        raise entry.node.refusal("This load has no 'joint'.", "Add the joint, as in 'joint: B'.")
    joints: list[str] = []
    for name in _names(entry.fields["joint"], "joint"):
        every = folded(name.text) in _ALL and not same_name(name.text, problem.joints)
        joints += problem.joints if every else [joint_named(name, problem.joints)]
    _refuse_repeats(joints, entry.fields["joint"])
    return joints


def loaded_walks(entry: Entry, problem: Problem) -> list[Walk]:
    if "member" not in entry.fields:
        runs = _all(entry, problem) if entry.kind == "self-weight" else [_whole_structure(entry, problem)]
    else:
        node = entry.fields["member"]
        runs = [run for name in _names(node, "member") for run in _runs_named(name, entry, problem)]
        _refuse_repeats((problem.label(problem.member(leg).key) for run in runs for leg in run), node)
    return [Walk(run, problem, entry.context) for run in runs]


def check_target_names(entry: Entry, joints: Collection[str]) -> None:
    """That it names joints of the problem, where it is not known which of them are joined."""
    for name in names_of(entry.fields.get(entry.target), f"'{entry.target}'"):
        if folded(name.text) in _ALL:
            continue
        if entry.target == "joint":
            joint_named(name, joints)
        elif len(_joints_spelt_out(name.text, joints)) < 3 and not _ends_of_a_range(name.text, joints):
            new_member_named(name, joints)


def _names(node: Node, key: str) -> list[Scalar]:
    if names := names_of(node, f"'{key}'"):
        return names
    raise node.refusal(f"No value is written for '{key}'.", "Write one after the colon.")


def _refuse_repeats(names: Iterable[str], node: Node) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            mend = "Name it once. To load it twice, write two loads."
            raise node.refusal(f"This load falls on {name} twice.", mend)


def _runs_named(name: Scalar, entry: Entry, problem: Problem) -> list[Legs]:
    pairs = pairs_in(name.text, problem.joints)
    found = {end: legs for end in pairs if (legs := legs_between(end, problem, entry.context))}
    # A name that fits a member and also a run is the member's.
    found = {end: legs for end, legs in found.items() if len(legs) == 1} or found
    if len(found) > 1:
        first, second, *_ = found
        cause = f"{quoted(name.text)} could be the member {first} or {second}."
        raise name.refusal(cause, "Put a dash between the two joints.")
    if found:
        return list(found.values())
    if folded(name.text) in _ALL:
        return _all(entry, problem)
    if run := _run_spelt_out(name.text, entry, problem):
        return [run]
    if name.text in problem.joints:
        cause = f"{name.text} is a joint, and not a member."
        mend = f"Name a member by two joints, as in 'member: {problem.label(problem.ends_at(name.text)[0])}'."
        raise name.refusal(cause, mend)
    if pairs and pairs[0].near != pairs[0].far:
        labels = listed(problem.label(member.key) for member in problem.members)
        cause = f"There is no member {quoted(name.text)}, and no straight run of members joins those joints."
        raise name.refusal(cause, f"The members are {labels}. For several, write a list in [ ].")
    return [(member_named(name, problem),)]


def _run_spelt_out(name: str, entry: Entry, problem: Problem) -> Legs | None:
    ends = _ends_of_a_range(name, problem.joints)
    joints = ends or _joints_spelt_out(name, problem.joints)
    if len(joints) < 2:
        return None
    legs = legs_between(End(joints[0], joints[-1]), problem, entry.context)
    return legs if legs and (ends or [leg.far for leg in legs] == joints[1:]) else None


def _ends_of_a_range(name: str, joints: Collection[str]) -> list[str]:
    """`A to C`."""
    words = _words(name)
    return _all_joints(words[::2], joints) if len(words) == 3 and words[1] == "to" else []


def _joints_spelt_out(name: str, joints: Collection[str]) -> list[str]:
    """`ABC` or `A-B-C`."""
    words = _words(name)
    return _all_joints(list(name) if len(words) == 1 else words, joints)


def _words(name: str) -> list[str]:
    return [word for word in re.split(r"[-–−\s]", name) if word]


def _all_joints(words: list[str], joints: Collection[str]) -> list[str]:
    """Nothing, if one of them is no joint."""
    found = [joint for word in words if (joint := same_name(word, joints))]
    return found if len(found) == len(words) else []


def _as_written(entry: Entry, problem: Problem) -> list[Legs]:
    """The members before any was split."""
    pieces = entry.context.pieces
    parts = {problem.member(end).key for own in pieces.values() for end in own}
    whole = [m.key for m in problem.members if m.key not in parts and not any(e in pieces for e in m.ends)]
    return [legs for end in (*whole, *pieces) if (legs := legs_between(end, problem, entry.context))]


def _all(entry: Entry, problem: Problem) -> list[Legs]:
    runs = _as_written(entry, problem)
    varies = any(key in entry.fields for key in _ALONG)
    if problem.is_beam and len(problem.members) > 1 and varies and entry.kind != "misfit":
        each = ", ".join(problem.label(member.key) for member in problem.members[:12])
        raise entry.node.refusal(
            "On 'all', this load could be repeated on each span, or measured along the whole beam.",
            f"Write 'members: [{each}]' for each span, or 'member: {problem.label(_ends(problem))}'.",
        )
    for run in runs if varies or "at" in entry.fields else ():
        if len(run) > 1 and problem.member(run[0]).rise is None:
            name, each = problem.label(End(run[0].near, run[-1].far)), ", ".join(map(problem.label, run))
            raise entry.node.refusal(
                f"On 'all', this load could act once on {name}, or on each part that {name} is split into.",
                f"Name the members, as in 'members: [{name}]' or 'members: [{each}]'.",
            )
    return runs


def _ends(beam: Problem) -> End:
    return End(beam.members[0].start, beam.members[-1].end)


def _lone_member(entry: Entry, problem: Problem) -> Legs | None:
    """From its left end, as on a beam."""
    legs, *others = _as_written(entry, problem)
    if others:
        return None
    if entry.context.orders.size(problem.chord(legs[0]).x) < 0:
        return tuple(leg.other for leg in reversed(legs))
    return legs


def _whole_structure(entry: Entry, problem: Problem) -> Legs:
    is_beam = problem.is_beam
    legs = legs_between(_ends(problem), problem, entry.context) if is_beam else _lone_member(entry, problem)
    if not legs or (entry.kind == "misfit" and len(legs) > 1):
        mend = "Add one of them. Only on a level beam or a lone member is a load placed from the left end."
        raise entry.node.refusal("This load has no 'joint' or 'member'.", mend)
    positions = [entry.fields[key] for key in ("at", "from", "to") if key in entry.fields]
    if entry.kind in ("point", "moment") and not positions:
        mend = "Add 'joint', or 'at' with its distance from the left end."
        raise entry.node.refusal("This load has no 'joint' or 'member', and no 'at'.", mend)
    whole = problem.label(End(legs[0].near, legs[-1].far))
    words = {each.text for each in positions if isinstance(each, Scalar)} - entry.context.symbol_table.names
    if "midspan" in map(folded, words) and any(leg.far in problem.supports for leg in legs[:-1]):
        first = problem.label(legs[0])
        raise entry.node.refusal(
            "'midspan' could be the middle of one span, or of the whole beam.",
            f"Name the span, as in 'member: {first}', or write 'member: {whole}' for the whole beam.",
        )
    if not is_beam:
        entry.context.notes.append(
            (f"A load that names no member is placed on {whole}, from {legs[0].near}.",)
        )
    elif positions and problem.position(legs[0].near).x != 0:
        note = f"A load that names no member is placed from the left end, {legs[0].near}."
        entry.context.notes.append((note,))
    return legs
