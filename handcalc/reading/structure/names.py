"""Finds the joint or the member that a name refers to."""

import re
from collections.abc import Collection

from handcalc.model import End, Problem
from handcalc.reading import limits
from handcalc.reading.document.spelling import listed, same_name, suggestion
from handcalc.reading.document.tree import Scalar, quoted


def joint_named(node: Scalar, joints: Collection[str]) -> str:
    if name := same_name(node.text, joints):
        return name
    mend = f"{suggestion(node.text, joints)}The joints are {listed(joints)}."
    raise node.refusal(f"There is no joint {quoted(node.text)}.", mend)


def pairs_in(text: str, joints: Collection[str]) -> list[End]:
    """Every way of reading the text as two joints, keeping to its letter case if that gives one."""
    if len(text) > 3 * limits.NAME_LENGTH:
        return []
    parts = re.split(r"\s*[-–−]\s*|\s+", text)
    cuts = [parts] if len(parts) > 1 else [[text[:cut], text[cut:]] for cut in range(1, len(text))]
    pairs = [cut for cut in cuts if len(cut) == 2]
    if exact := [End(near, far) for near, far in pairs if near in joints and far in joints]:
        return exact
    alike = [(same_name(near, joints), same_name(far, joints)) for near, far in pairs]
    return [End(near, far) for near, far in alike if near and far]


def new_member_named(node: Scalar, joints: Collection[str]) -> End:
    pairs = pairs_in(node.text, joints)
    if not pairs:
        mend = f"Name it by its two joints, as in AB or A-B. The joints are {listed(joints)}."
        raise node.refusal(f"The member {quoted(node.text)} does not join two joints of this problem.", mend)
    end = _only(pairs, node)
    if end.near == end.far:
        raise node.refusal(
            f"The member {quoted(node.text)} starts and ends at one joint.", "Name two joints."
        )
    return end


def member_named(node: Scalar, problem: Problem) -> End:
    """The end written first."""
    if pairs := [end for end in pairs_in(node.text, problem.joints) if end in problem.ends_at(end.near)]:
        return _only(pairs, node)
    labels = [problem.label(member.key) for member in problem.members]
    mend = f"{suggestion(node.text, labels)}The members are {listed(labels)}."
    raise node.refusal(f"There is no member {quoted(node.text)}.", mend)


def _only(pairs: list[End], node: Scalar) -> End:
    if len(pairs) > 1:
        cause = f"{quoted(node.text)} could be the member {pairs[0]} or {pairs[1]}."
        raise node.refusal(cause, "Put a dash between the two joints.")
    return pairs[0]
