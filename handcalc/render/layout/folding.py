"""Shares columns or rows out among as few parts as will fit, and as evenly as may be."""

from collections.abc import Sequence
from itertools import accumulate


def folded(sizes: Sequence[float], room: float, spans: Sequence[int] = ()) -> list[range]:
    """`spans` counts the members of groups, which stay together unless a group alone is too large."""
    spans = spans or [1] * len(sizes)
    units = []
    for span, stop in zip(spans, accumulate(spans), strict=True):
        group = range(stop - span, stop)
        units += [group] if group and _size(group, sizes) <= room else [range(n, n + 1) for n in group]
    parts = _packed(units, sizes, room)
    while len(parts) > 1:
        room = max(_size(part, sizes) for part in parts) - 1e-6
        tighter = _packed(units, sizes, room)
        if len(tighter) > len(parts) or tighter == parts:
            break
        parts = tighter
    return parts


def _size(part: range, sizes: Sequence[float]) -> float:
    return sum(sizes[part.start : part.stop])


def _packed(units: list[range], sizes: Sequence[float], room: float) -> list[range]:
    parts = units[:1] or [range(0)]
    for unit in units[1:]:
        joined = range(parts[-1].start, unit.stop)
        if _size(joined, sizes) <= room:
            parts[-1] = joined
        else:
            parts.append(unit)
    return parts
