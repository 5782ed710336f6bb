"""Edits that add, move and name joints and members."""

import math
import re
from itertools import pairwise
from typing import Any

from handcalc.algebra import Expr, Rational, S, square_root, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.model import End, Vector
from handcalc.reading import limits
from handcalc.reading.document.spelling import listed, same_name
from handcalc.reading.document.tree import quoted
from handcalc.reading.structure.layout import NEAR
from handcalc.reading.structure.names import pairs_in
from handcalc.web.editing.editor import Editor, put
from handcalc.web.editing.following import follow_or_refuse
from handcalc.web.editing.following.stretches import Change
from handcalc.web.editing.layout import Layout, as_text
from handcalc.web.editing.members import change_section
from handcalc.web.editing.starters import label
from handcalc.web.editing.symbols import declare
from handcalc.web.editing.writing import Data, one_text


def pair(typed: Any) -> list[str]:
    """A beam's joint may have x alone."""
    return [str(part) for part in [*typed, "0", "0"][:2]] if isinstance(typed, list) else [str(typed), "0"]


def shift(joints: Data, name: str, step: Vector, layout: Layout) -> None:
    x, y = pair(joints[name])
    _place(joints, name, [layout.plus(x, step.x), layout.plus(y, step.y)])


def _place(joints: Data, name: str, texts: list[str]) -> None:
    joints[name] = texts[0] if isinstance(joints[name], str) and texts[1] == "0" else texts


def _point(texts: list[str], layout: Layout) -> Vector:
    return Vector(
        *(layout.length(text, f"the joint's {axis}") for text, axis in zip(texts, "xy", strict=True))
    )


def _spot(point: Vector, layout: Layout) -> complex:
    """A letter that is new has no sample yet."""
    for name in layout.context.orders.unsampled(point.x + point.y * S.Pi):
        layout.context.orders.suggest(name, 2)
    return complex(layout.size(point.x), layout.size(point.y))


def _typed_point(editor: Editor, edit: Data, own: str = "") -> list[str]:
    """A pointer's number that lines up with a joint takes that joint's own words, such as `L` or `10/3`."""
    declare(editor, [edit.get("x"), edit.get("y")])
    layout, joints, texts = editor.layout, editor.coordinates(), []
    for index, axis in enumerate("xy"):
        value: Any = edit.get(axis)
        if value is None:
            value = pair(joints[own])[index] if own in joints else "0"
        elif isinstance(value, int | float):
            sizes = {name: layout.size(getattr(layout.position(name), axis)) for name in layout.written}
            alike = [name for name, size in sizes.items() if math.isclose(size, value, rel_tol=1e-6)]
            value = pair(joints[own if own in alike else alike[0]])[index] if alike else value
        texts.append(one_text(value))
    return texts


def _joint_at(point: Vector, layout: Layout) -> str | None:
    spot = _spot(point, layout)
    return next(
        (n for n in layout.problem.joints if abs(_spot(layout.position(n), layout) - spot) < 1e-9), None
    )


def _share(point: Vector, end: End, layout: Layout) -> float | None:
    """How far along the line between two joints it lies, if it does."""
    near, far = (_spot(layout.position(joint), layout) for joint in end)
    share = (_spot(point, layout) - near) / (far - near) if far != near else 0j
    return share.real if 0 < share.real < 1 and abs(share.imag) <= NEAR else None


def _onto_a_member(texts: list[str], editor: Editor) -> list[str]:
    """A point that all but lies on a member is put exactly on it, since a slight kink would hold a joint."""
    layout, joints = editor.layout, editor.coordinates()
    point = _point(texts, layout)
    for member in layout.problem.members:
        if member.rise is None and member.start in joints and (share := _share(point, member.key, layout)):
            chord, step = layout.problem.chord(member.key), point - layout.position(member.start)
            is_letters = bool(point.dot(point).free_symbols)
            if chord.cross(step) != 0 or (member.length.free_symbols and not is_letters):
                step = chord * Rational(share).limit_denominator(200)
            elif is_letters or all(layout.in_letters(text).is_number for text in pair(joints[member.start])):
                return texts
            x, y = pair(joints[member.start])
            return [layout.plus(x, step.x), layout.plus(y, step.y)]
    return texts


def write_crown(editor: Editor, name: str) -> None:
    """A crown that the reader adds is listed among the joints, so that it keeps a name."""
    if name in editor.layout.context.added_joints:
        position = editor.layout.position(name)
        editor.set_joints(editor.coordinates() | {name: [as_text(position.x), as_text(position.y)]})


def _stays_level(point: Vector, layout: Layout, but: str = "") -> bool:
    return all(layout.position(name).y == point.y for name in layout.problem.joints if name != but)


def add_joint(editor: Editor, edit: Data) -> Data:
    texts = _typed_point(editor, edit)
    before = editor.layout
    start = None if edit.get("from") is None else before.joint(edit["from"])
    if name := _joint_at(_point(texts, before), before):
        if start is None:
            raise HandcalcError(f"The joint {name} is already there.", "")
    else:
        name = _new_joint(editor, _onto_a_member(texts, editor))
    if start is not None:
        _join(editor, End(start, name))
    follow_or_refuse(editor, before, Change())
    return {"kind": "joint", "id": name}


def _new_joint(editor: Editor, texts: list[str]) -> str:
    layout, name, joints = editor.layout, editor.free_name(), editor.coordinates()
    point, index = _point(texts, layout), len(joints)
    if not _stays_level(point, layout):
        editor.list_spans(layout)
    else:
        beyond = [layout.size(tidy(layout.position(other).x - point.x)) > 0 for other in layout.written]
        if editor.spans and not any(beyond):
            last = layout.in_letters(pair(joints[layout.written[-1]])[0])
            span = layout.in_letters(texts[0]) - last
            if point.x.is_number and not span.is_number and layout.position(layout.written[-1]).x.is_number:
                span = point.x - layout.position(layout.written[-1]).x
            elif point.x.is_number and not span.is_number:
                span = Rational(f"{layout.size(span):.4g}")
            editor.set("spans", [*editor.spans, as_text(span)])
            return name
        # A beam in symbols is read from left to right.
        index = beyond.index(True) if any(beyond) else index
    is_x_alone = joints and texts[1] == "0" and all(isinstance(typed, str) for typed in joints.values())
    put(joints, name, texts[0] if is_x_alone else texts, index)
    editor.set_joints(joints)
    editor.list_pieces(editor.layout, [name])
    return name


def _join(editor: Editor, end: End) -> End:
    """From joint to joint along the line, wherever there is no member yet. Gives the last."""
    if end.near == end.far:
        raise HandcalcError("A member needs two different joints.", "")
    for joint in end:
        write_crown(editor, joint)
    layout = editor.layout
    shares = {name: _share(layout.position(name), end, layout) for name in layout.written if name not in end}
    inner = sorted((share, name) for name, share in shares.items() if share)
    legs = [End(*joints) for joints in pairwise([end.near, *(name for _, name in inner), end.far])]
    if any(layout.problem.member(leg).rise is not None for leg in layout.legs(end)):
        raise HandcalcError(f"An arch joins {end.near} and {end.far}.", "For a bar under it, give it a tie.")
    members = [member for member in layout.problem.members if layout.draft.entry_of(member)]
    listed = {end for member in members for end in member.ends}
    if not (editor.spans and layout.problem.is_beam):
        key = "bars" if editor.get("bars") and not editor.get("members") else "members"
        is_bar = members and all(member.bar for member in members)
        section = "EA" if is_bar and editor.usual_section(key, layout) != "EA" else None
        editor.list_members(layout, [leg for leg in legs if leg not in listed], section, key)
    return legs[-1]


def _made(editor: Editor, end: End) -> Data:
    problem = editor.layout.problem
    return {"kind": "member", "id": problem.label(problem.member(editor.layout.legs(end)[0]).key)}


def add_member(editor: Editor, edit: Data) -> Data:
    before = editor.layout
    last = _join(editor, End(before.joint(edit["start"]), before.joint(edit["end"])))
    follow_or_refuse(editor, before, Change())
    return _made(editor, last)


def _typed_length(editor: Editor, edit: Data) -> tuple[str, Expr]:
    declare(editor, [text := one_text(edit["length"])])
    length = editor.layout.length(text, "the length")
    if length.is_positive is False:
        raise HandcalcError(f"{quoted(text)} cannot be a length, which must be greater than zero.", "")
    return text, length


def add_span(editor: Editor, edit: Data) -> Data:
    text, _ = _typed_length(editor, edit)
    before = editor.layout
    if not before.is_level:
        raise HandcalcError("Only a level beam has spans.", "Add a joint and a member instead.")
    last = max(before.written, key=lambda name: before.size(before.position(name).x), default="A")
    if editor.spans or not before.names:
        editor.set("spans", [*editor.spans, text])
        editor.set("joints", None)
        name = editor.layout.written[-1]
    else:
        name, joints = editor.free_name(), editor.coordinates()
        joints[name] = joints[last]
        shift(joints, name, Vector(before.in_letters(text), S.Zero), before)
        editor.set_joints(joints)
    if not editor.layout.legs(End(last, name)) or (editor.get("members") and not editor.spans):
        editor.list_members(editor.layout, [End(last, name)])
    follow_or_refuse(editor, before, Change())
    return _made(editor, End(last, name))


def move_joint(editor: Editor, edit: Data) -> None:
    name = editor.layout.joint(edit["id"])
    texts = _typed_point(editor, edit, name)
    before = editor.layout
    point = _point(texts, before)
    if (other := _joint_at(point, before)) not in (None, name):
        raise HandcalcError(f"The joint {other} is already there.", "")
    if name in before.context.crowns.values():
        _move_crown(editor, name, point, edit.get("y") is not None)
    elif name not in before.problem.joints or point != before.position(name) or not editor.spans:
        _move(editor, name, texts)
    follow_or_refuse(editor, before, Change())


def _move_crown(editor: Editor, name: str, point: Vector, is_raised: bool) -> None:
    layout = editor.layout
    [arch] = (arch for arch, crown in layout.context.crowns.items() if crown == name)
    rise = point.y - (layout.position(arch.near).y + layout.position(arch.far).y) / 2
    if is_raised:
        change_section(editor, arch, {"rise": as_text(rise), "radius": None})
    if not is_raised or abs(layout.size(point.x) - layout.size(layout.position(name).x)) > 1e-9:
        editor.notes.append("A crown stays at midspan.")


def _move(editor: Editor, name: str, texts: list[str]) -> None:
    layout, joints = editor.layout, editor.coordinates()
    point = _point(texts, layout)
    is_along = name in layout.problem.joints and layout.is_level and point.y == layout.position(name).y
    for other in layout.written if is_along else ():
        gaps = (layout.size(tidy(layout.position(other).x - x)) for x in (point.x, layout.position(name).x))
        if math.prod(gaps) < 0:
            raise HandcalcError(f"{name} cannot pass {other} along the beam.", "")
    if is_along and editor.spans and name != layout.written[0]:
        spans, index = editor.spans, layout.written.index(name)
        step = layout.in_letters(texts[0]) - layout.in_letters(joints[name][0])
        if point.x.is_number and layout.in_letters(texts[0]).is_number and layout.position(name).x.is_number:
            step = point.x - layout.position(name).x
        for at, sign in list(zip((index - 1, index), (1, -1), strict=True))[: len(spans) - index + 1]:
            spans[at] = layout.plus(spans[at], sign * step)
        editor.set("spans", spans)
        return
    if not is_along:
        editor.list_spans(layout)
        editor.list_pieces(layout, [name])
    _place(joints, name, texts)
    editor.set_joints(joints)


def set_length(editor: Editor, edit: Data) -> None:
    """With `alone`, the member is meant, and not the bay or storey that it measures."""
    text, length = _typed_length(editor, edit)
    before = editor.layout
    end = before.member(edit["id"])
    first, last = sorted(map(before.written.index, end))
    if editor.spans and last == first + 1:
        spans = editor.spans
        spans[first] = text
        editor.set("spans", spans if isinstance(editor.get("spans"), list) else text)
    elif cable := before.problem.hanging_cable:  # its length in the form is its span
        joints = editor.coordinates()
        left, right = (before.in_letters(pair(joints[joint])[0]) for joint in cable.key)
        shift(joints, cable.end, Vector(left + before.in_letters(text) - right, S.Zero), before)
        editor.set_joints(joints)
    elif edit.get("alone") and (leg := _one_of_several_legs(end, before)):
        joints = editor.coordinates()
        top, foot = (before.in_letters(pair(joints[joint])[1]) for joint in (leg.far, leg.near))
        shift(joints, leg.near, Vector(S.Zero, top - foot - before.in_letters(text)), before)
        editor.set_joints(joints)
    else:
        _stretch(editor, end, text, length)
    follow_or_refuse(editor, before, Change(moves_spans=True))
    if edit.get("alone") and (others := _others_stretched(end, before, editor.layout)):
        editor.notes.append(f"That changed the length of {listed(others)} too.")


def _one_of_several_legs(end: End, layout: Layout) -> End | None:
    """From its foot, if it stands upright and alone on a support, and another is below its top."""
    problem = layout.problem
    heights = {name: layout.size(layout.position(name).y) for name in (*end, *problem.supports)}
    foot, top = sorted(end, key=heights.__getitem__)
    is_upright = layout.position(foot).x == layout.position(top).x
    is_leg = is_upright and foot in problem.supports and len(problem.ends_at(foot)) == 1
    has_fellow = any(heights[name] < heights[top] for name in problem.supports if name != foot)
    return End(foot, top) if is_leg and has_fellow and len(layout.legs(end)) == 1 else None


def _others_stretched(end: End, before: Layout, after: Layout) -> list[str]:
    lengths = {member.key: member.length for member in before.problem.members}
    own = {frozenset(leg) for leg in before.legs(end)}
    return [
        after.problem.label(member.key)
        for member in after.problem.members
        if frozenset(member.key) not in own and lengths.get(member.key, member.length) != member.length
    ]


def _stretch(editor: Editor, end: End, text: str, length: Expr) -> None:
    """All that lies to the right of a level member moves with its end, as does all above an upright one."""
    layout, joints = editor.layout, editor.coordinates()
    chord = layout.position(end.far) - layout.position(end.near)
    if chord.x != 0 and chord.y != 0:
        scale = tidy(length / square_root(chord.dot(chord), layout.context.orders.samples))
        step = chord * (scale - 1)
        if step.dot(step).is_number and not scale.is_Rational:
            step = Vector(*(Rational(f"{float(part):.6f}") for part in (step.x, step.y)))
        editor.list_pieces(layout, end)
        # A support is more likely to be where it belongs.
        is_held = end.far in layout.problem.supports and end.near not in layout.problem.supports
        shift(joints, end.near if is_held else end.far, -step if is_held else step, layout)
    else:
        index, axis = (0, "x") if chord.y == 0 else (1, "y")
        near, far = end if layout.size(getattr(chord, axis)) > 0 else end.other
        start, stop = (layout.in_letters(pair(joints[joint])[index]) for joint in (near, far))
        growth, edge = (
            layout.in_letters(text) - (stop - start),
            layout.size(getattr(layout.position(far), axis)),
        )
        for name in layout.written:
            if (at := layout.size(getattr(layout.position(name), axis))) >= edge - 1e-9:
                shift(joints, name, Vector(*((S.Zero, growth) if index else (growth, S.Zero))), layout)
            elif length.is_number and at >= edge + layout.size(length) - abs(
                layout.size(getattr(chord, axis))
            ):
                raise HandcalcError(f"{label(*end)} cannot be so short: {far} would come back to {name}.", "")
    editor.set_joints(joints)


def rename_joint(editor: Editor, edit: Data) -> Data:
    before = editor.layout
    old, new = before.joint(edit["id"]), one_text(edit["name"])
    others = [name for name in before.names if name != old]
    if not re.fullmatch(r"[^\W_]\w*'*", new) or len(new) > limits.NAME_LENGTH:
        raise HandcalcError(
            f"{quoted(new)} cannot be the name of a joint.", "Use letters and digits, as in B2."
        )
    if same_name(new, others) or (new.isalpha() and pairs_in(new, others)):
        raise HandcalcError(f"The name {quoted(new)} is taken.", "Choose another.")
    if new != old:
        change = Change({old: new})
        write_crown(editor, old)
        editor.set_joints({change.name(name): typed for name, typed in editor.coordinates().items()})
        editor.change_members(before, lambda end: [change.end(end)])
        follow_or_refuse(editor, before, change)
    return {"kind": "joint", "id": new}
