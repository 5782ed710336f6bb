"""The keys `joints` and `spans`."""

import re
from itertools import pairwise
from string import ascii_uppercase

from handcalc.algebra import S
from handcalc.basics.errors import HandcalcError, Place
from handcalc.model import ORIGIN, Joint, Vector
from handcalc.reading import limits
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import (
    Fields,
    check_name_length,
    entries_of,
    is_blank,
    items_of,
    pair_of,
)
from handcalc.reading.document.tree import Items, Node, Scalar, Table, quoted
from handcalc.reading.faults import Faults
from handcalc.reading.quantities.arithmetic import within_limits
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.sampling.sizes import size_lengths

_FAR = S(10**6)
"""Stands in for a span that was refused, so that no load is blamed for lying past its end."""


def read_joints(fields: Fields, context: Context, place: Place) -> dict[str, Joint]:
    if "joints" in fields and "spans" in fields:
        mend = "Keep 'spans' for a beam, or 'joints' for anything else."
        raise fields["spans"].refusal("Both 'joints' and 'spans' say where the joints are.", mend)
    if "joints" not in fields and "spans" not in fields:
        mend = "Add 'spans: [4, 6]' for a beam, or 'joints: {A: [0, 0], B: [0, 4]}' for a frame."
        raise HandcalcError("The problem has neither 'spans' nor 'joints'.", mend, place)
    node = fields.get("spans") or fields["joints"]
    joints = written_joints(fields, context)
    if len(joints) < 2:
        raise node.refusal("A structure needs at least two joints.", "Add a span or a joint.")
    return {joint.name: joint for joint in joints}


def written_joints(fields: Fields, context: Context) -> list[Joint]:
    """However few."""
    if "spans" in fields:
        return _from_spans(written_spans(fields), context)
    return _from_coordinates(fields["joints"], context)


def written_spans(fields: Fields) -> Node:
    """A last comma stands for a blank span, where the supports count on one more joint."""
    spans, supports = fields["spans"], fields.get("supports")
    if not (isinstance(spans, Items) and spans.ends_in_comma):
        return spans
    count = len(spans.items) + 1
    is_named = isinstance(supports, Table) and any(key.text == _letter(count) for key, _ in supports.entries)
    is_counted = len(items_of(supports)) == count + 1
    return Items(spans.place, (*spans.items, Scalar(spans.place, ""))) if is_named or is_counted else spans


def _check_count(count: int, node: Node) -> None:
    if count > limits.JOINTS:
        raise node.refusal(f"There are more than {limits.JOINTS} joints.", "Make the problem smaller.")


def _from_spans(node: Node, context: Context) -> list[Joint]:
    items = items_of(node)
    _check_count(len(items) + 1, node)
    spans = [_FAR] * len(items)
    for index, item in enumerate(items):
        with context.faults.noted(hides_layout=not _is_surely_one_span(item)):
            if is_blank(item):
                raise item.refusal("No value is written for a span.", "Give each its length: [4, 6].")
            spans[index] = context.value(item, LENGTH, "a span")
    size_lengths(spans, context.orders)
    for index, item in enumerate(items):
        span, spans[index] = spans[index], _FAR
        with context.faults.noted():
            spans[index] = context.require_positive(span, item, "a span")
    joints = [Joint("A", ORIGIN, node.place)]
    for item, span in zip(items, spans, strict=True):
        try:
            x = within_limits(joints[-1].position.x + span)
        except HandcalcError as error:
            raise item.refusal(f"Cannot add up the spans: {error.cause}.", error.mend) from None
        joints.append(Joint(_letter(len(joints)), Vector(x, S.Zero), item.place))
    return joints


def _letter(index: int) -> str:
    lap, letter = divmod(index, len(ascii_uppercase))
    return f"{ascii_uppercase[letter]}{lap or ''}"


def joint_names(fields: Fields) -> list[str]:
    """Whether or not their positions can be read."""
    if "joints" in fields:
        return [_name(key) for key, _ in entries_of(fields["joints"], "'joints'", "")]
    spans = items_of(written_spans(fields)) if "spans" in fields else ()
    is_counted = spans and all(map(_is_surely_one_span, spans))
    return [_letter(index) for index in range(len(spans) + 1)] if is_counted else []


def _is_surely_one_span(item: Node) -> bool:
    """`3 x 5` or `4 6` may be meant as several."""
    return isinstance(item, Scalar) and len(re.findall(r"[\d.]+", item.text)) <= 1


def _from_coordinates(node: Node, context: Context) -> list[Joint]:
    entries = entries_of(node, "'joints'", "joints: {A: [0, 0], B: [0, 4]}")
    _check_count(len(entries), node)
    joints, faults = [], Faults()
    for key, value in entries:
        with faults.noted():
            joints.append(Joint(_name(key), _position(value, key.text, context), key.place))
    faults.refuse_any()
    steps = [second.position - first.position for first, second in pairwise(joints)]
    vectors = [
        *steps,
        *(joint.position for joint in joints if not joint.position.dot(joint.position).is_number),
    ]
    size_lengths([part for vector in vectors for part in (vector.x, vector.y)], context.orders)
    return joints


def _name(key: Scalar) -> str:
    check_name_length(key)
    if not re.fullmatch(r"[^\W_]\w*'*", key.text):
        mend = "Use letters and digits, as in A, B2 or 3. A dash joins two joints into a member's name."
        raise key.refusal(f"{quoted(key.text)} cannot be the name of a joint.", mend)
    return key.text


def _position(node: Node, name: str, context: Context) -> Vector:
    what = f"the position of {name}"
    if isinstance(node, Scalar):
        return Vector(context.value(node, LENGTH, what), S.Zero)
    x, y = pair_of(node, what, "[x, y], or x alone for a beam")
    return Vector(context.value(x, LENGTH, what), context.value(y, LENGTH, what))
