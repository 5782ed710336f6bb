"""After a change of the structure, everything that names a joint or a member says what it said before."""

from collections.abc import Iterator
from contextlib import suppress

from handcalc.algebra import Rational, estimate
from handcalc.basics.errors import HandcalcError
from handcalc.model import UP, End, Vector
from handcalc.reading.document.sources import data_of
from handcalc.reading.document.spelling import same_name
from handcalc.reading.structure.supports import written_supports
from handcalc.web.editing.editor import Editor
from handcalc.web.editing.following.asked import follow_asked
from handcalc.web.editing.following.loads import follow_loads
from handcalc.web.editing.following.stretches import Change, Mover
from handcalc.web.editing.layout import Layout, as_text
from handcalc.web.editing.starters import label
from handcalc.web.editing.writing import Data, as_hinges, hinges_in


def follow(editor: Editor, before: Layout, change: Change, supports: Data | None = None) -> None:
    """`supports` is what they are to be, if the edit was of them."""
    _follow_arches(editor, before, change)
    _follow_crowns(editor, before, change)
    _follow_supports(editor, before, change, supports)
    hinges = hinges_in(editor.get("hinges"))
    followed = {new: hinges[name] for name in hinges for new in _hinge(name, before, editor.layout, change)}
    if followed != hinges:
        editor.set("hinges", as_hinges(followed))
        sprung = {end.near for m in before.problem.members for end in m.ends if m.spring_at(end) is not None}
        editor.notes += (f"Removed the spring at {joint}." for joint in sorted(sprung & change.joints_gone))
        gone = sorted({end.near for end in before.problem.hinges} & change.joints_gone)
        editor.notes += (f"Removed the hinge at {joint}." for joint in gone)
    mover = Mover(before, editor.layout, change, editor.notes)
    follow_loads(editor, mover)
    follow_asked(editor, mover)


def follow_or_refuse(editor: Editor, before: Layout, change: Change) -> None:
    """A drawing may be unfinished, but is not made faulty, as by two joints in one place."""
    follow(editor, before, change)
    draft = editor.layout.draft
    if before.draft.structure_is_read and not draft.structure_is_read:
        raise draft.refusals[0]


def _follow_arches(editor: Editor, before: Layout, change: Change) -> None:
    """A joint on an arch stays on it, at the same share of the span."""
    for arch in before.problem.whole_arches:
        after, end = editor.layout, change.end(arch.key)
        inner = [piece.far for piece in arch.pieces[:-1] if change.name(piece.far) in after.written]
        if not (legs := after.legs(end)) or frozenset(arch.key) in change.members_gone:
            continue
        member = after.problem.member(legs[0])
        rise = (after.problem.whole_arch(member.key) or member).rise
        was, (near, far) = [before.position(joint) for joint in arch.key], map(after.position, end)
        if rise is None or (was, arch.rise) == ([near, far], rise):
            continue
        for joint in inner:
            if joint in before.written:
                share = (before.position(joint).x - was[0].x) / (was[1].x - was[0].x)
                point = near + (far - near) * share + UP * (4 * rise * share * (1 - share))
                if member.circular:
                    chord = complex(*(far - near).estimate(samples := after.problem.samples))
                    ratio = member.point(chord, estimate(rise, samples), float(share)).imag / chord.real
                    point = Vector(point.x, near.y + (far.x - near.x) * Rational(f"{ratio:.6f}"))
                editor.set_joints(editor.coordinates() | {joint: [as_text(point.x), as_text(point.y)]})


def _follow_crowns(editor: Editor, before: Layout, change: Change) -> None:
    """The reader names a crown by the first free letter, which an edit may take or set free."""
    after = editor.layout
    crowns = {frozenset(arch): crown for arch, crown in after.context.crowns.items()}
    for arch, crown in before.context.crowns.items():
        if crown in before.context.added_joints and crown not in change.renamed:
            now = None if frozenset(arch) in change.members_gone else crowns.get(frozenset(change.end(arch)))
            if now is None:
                change.joints_gone.add(crown)
            elif now != crown:
                change.renamed[crown] = now
                editor.notes.append(f"The crown {crown} is now {now}.")


def supports_of(layout: Layout) -> Data | None:
    """By joint, however they are listed. None if the list cannot be read."""
    with suppress(HandcalcError):
        placed = written_supports(layout.draft.fields.get("supports"), layout.problem.joints, layout.context)
        return {same_name(name.text, layout.names) or name.text: data_of(node) for name, node in placed}
    return None


def _follow_supports(editor: Editor, before: Layout, change: Change, wanted: Data | None) -> None:
    if wanted is None:
        if (old := supports_of(before)) is None:
            return
        wanted = {change.name(joint): old[joint] for joint in old if joint not in change.joints_gone}
        gone = (joint for joint in old if joint in change.joints_gone and joint in before.problem.supports)
        editor.notes += (f"Removed the support at {joint}." for joint in gone)
    if wanted != supports_of(editor.layout):
        editor.name_items("supports", list(supports_of(before) or ()))
        editor.set("supports", wanted)


def _hinge(name: str, before: Layout, after: Layout, change: Change) -> Iterator[str]:
    if joint := same_name(name, before.names):
        if joint not in change.joints_gone:
            yield change.renamed.get(joint, name)
    elif not (legs := before.run_named(name)):
        yield name
    elif legs[0].near not in change.joints_gone and frozenset(legs[0]) not in change.members_gone:
        near, far = legs[0]
        if far == change.dissolved:
            far = next(end.far for end in before.problem.ends_at(far) if end.far != near)
        elif far in change.joints_gone - change.renamed.keys():
            far = legs[-1].far
        if now := after.legs(change.end(End(near, far))):
            is_same = after.run_named(name) == now[:1] or (len(legs) > 1 and legs == after.run_named(name))
            is_listed = len(legs) == 1 or any(
                legs[-1].far in end and near in end for end in after.context.pieces
            )
            yield name if is_same and is_listed else label(*now[0])
