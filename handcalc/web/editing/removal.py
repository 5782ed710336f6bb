"""Removes a joint or a member. What stands on it goes too, and nothing slides onto another."""

from typing import Any

from handcalc.algebra import S
from handcalc.model import End, Vector
from handcalc.reading.document.spelling import listed
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.following import follow
from handcalc.web.editing.following.stretches import Change
from handcalc.web.editing.geometry import pair, shift
from handcalc.web.editing.haunches import followed, haunches_of, with_haunches
from handcalc.web.editing.layout import Layout
from handcalc.web.editing.members import change_section
from handcalc.web.editing.starters import label
from handcalc.web.editing.writing import Data


def remove_joint(editor: Editor, edit: Data) -> None:
    before = editor.layout
    name, problem = before.joint(edit["id"]), before.problem
    ends = problem.ends_at(name) if name in problem.joints else []
    change = Change(joints_gone={name})
    arches = [arch for arch, crown in before.context.crowns.items() if crown == name]
    for arch in arches:
        change_section(editor, arch, {"hinge": None})
    if name in before.context.added_joints:
        follow(editor, before, change)
    elif _lies_between(name, ends, before):
        _dissolve(editor, ends, change)
        _finish(editor, before, change)
    else:
        editor.list_pieces(before, [name])
        wholes = (before.member(label(*end)) for end in ends)
        change.members_gone = {frozenset(whole) for whole in wholes if name in whole}
        if gone := [problem.label(before.member(label(*end))) for end in ends if not arches]:
            editor.notes.append(f"Removed {listed(gone)} with {name}.")
        editor.change_members(before, lambda end: [] if name in end else [end])
        _finish(editor, before, change)


def _lies_between(name: str, ends: list[End], layout: Layout) -> bool:
    """Whether its only two members are in line, and so can be one."""
    if len(ends) != 2 or any(layout.problem.member(end).rise is not None for end in ends):
        return False
    return layout.legs(End(ends[0].far, ends[1].far)) == (ends[0].other, ends[1])


def _dissolve(editor: Editor, ends: list[End], change: Change) -> None:
    layout, name = editor.layout, ends[0].near
    first, second = sorted(ends, key=lambda end: layout.problem.member(end).key == end)
    change.dissolved = name
    editor.list_pieces(layout, [name])

    def merged(end: End) -> list[End]:
        if set(end) == set(first):
            return [End(*(second.far if joint == name else joint for joint in end))]
        return [] if name in end else [end]

    rows = [row for row in editor.rows("members", layout.names) if row.end and name in row.end]
    outer = (followed(row.section, {name: None}) for row in rows)
    haunches = [haunch for section in outer for haunch in haunches_of(section)]
    editor.change_members(layout, merged)
    if own := sum(len(haunches_of(row.section)) for row in rows):
        _set_haunches(editor, layout, End(first.far, second.far), haunches)
        editor.notes += [f"Removed the haunching at {name}."] * (own > len(haunches))
    kept, lost = (layout.problem.member(end) for end in (first, second))
    rigidities = {(each.flexural_rigidity, each.axial_rigidity, each.shear_rigidity) for each in (kept, lost)}
    note = f"{label(*kept.key)} and {label(*lost.key)} are now one member"
    editor.notes.append(
        note + (f", with the rigidity of {label(*kept.key)}." if len(rigidities) > 1 else ".")
    )


def _set_haunches(editor: Editor, layout: Layout, end: End, haunches: list[Any]) -> None:
    editor.list_members(layout, [end])
    rows = [
        row._replace(section=with_haunches(row.section, haunches)) if set(row.end or ()) == set(end) else row
        for row in editor.rows("members", layout.names)
    ]
    editor.set_rows("members", rows, layout)


def remove_member(editor: Editor, edit: Data) -> None:
    before = editor.layout
    end = before.member(edit["id"])
    change = Change(members_gone={frozenset(end)})
    editor.list_pieces(before, end)
    editor.change_members(before, lambda each: [] if set(each) == set(end) else [each])
    joints = None
    if before.is_level:
        joints = _close_the_gap(editor, before, end, change)
    else:
        problem = before.problem
        bare = (joint for joint in end if len(problem.ends_at(joint)) == 1 and joint not in problem.supports)
        change.joints_gone = {joint for joint in bare if not problem.loads_at(joint)}
    _finish(editor, before, change, joints)


def _close_the_gap(editor: Editor, layout: Layout, end: End, change: Change) -> Data | None:
    """A level beam has a span between any two neighbours, so one of the span's joints goes with it."""
    order = sorted(layout.written, key=lambda name: layout.size(layout.position(name).x))
    left, right = sorted(end, key=order.index)
    if left == order[0] and right != order[-1]:
        change.joints_gone = {left}
        return None
    change.joints_gone = {right}
    if right == order[-1]:
        return None
    change.renamed, change.moves_spans = {right: left}, True
    editor.change_members(layout, lambda each: [change.end(each)])
    editor.notes.append(f"{right} is gone, and the rest of the beam is joined on at {left}.")
    joints = editor.coordinates()
    start, stop = (layout.in_letters(pair(joints[name])[0]) for name in (left, right))
    for name in order[order.index(right) + 1 :]:
        shift(joints, name, Vector(start - stop, S.Zero), layout)
    return joints


def _finish(editor: Editor, before: Layout, change: Change, joints: Data | None = None) -> None:
    spans = editor.spans
    if len(spans) > 1 and joints is None and change.joints_gone == {before.written[-1]}:
        editor.set("spans", spans[:-1])
    elif change.joints_gone:
        kept = (joints or editor.coordinates()).items()
        editor.set_joints({name: typed for name, typed in kept if name not in change.joints_gone})
    follow(editor, before, change)
    after = editor.layout
    for member in after.problem.members if not before.problem.is_beam else ():
        if not after.draft.entry_of(member) and not before.legs(member.key):
            editor.notes.append(f"{member.start} and {member.end} are level, so a span joins them.")
