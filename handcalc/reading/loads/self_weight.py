"""Self-weight: how bars carry it, and which load case it joins."""

import re
from collections.abc import Collection, Iterable, Sequence

from handcalc.algebra import Expr, S, tidy
from handcalc.model import DOWN, End, Problem
from handcalc.model.loads import JointForce, LinearLoad, Load
from handcalc.reading.document.shapes import scalar_of
from handcalc.reading.document.spelling import folded
from handcalc.reading.document.tree import Node, Scalar, Table
from handcalc.reading.loads.entry import Entry
from handcalc.trace.text import listed_names

_DEAD = r"(?:dead|permanent)(?:[ _-]?loads?)?|(?:self|own)[ _-]?weight|sw|dl|d|g_?k?"


def with_bars_lumped(entry: Entry, loads: Sequence[Load], problem: Problem) -> list[Load]:
    """A bar does not bend, so half of its weight is put at each of its joints."""
    kept: list[Load] = []
    bars: list[End] = []
    weights: dict[str, Expr] = dict.fromkeys(problem.joints, S.Zero)
    for load in loads:
        if isinstance(load, LinearLoad) and (bar := problem.member(load.member)).bar:
            bars.append(bar.key)
            for joint in bar.key:
                weights[joint] += load.first * bar.length / 2
        else:
            kept.append(load)
    if bars:
        size = scalar_of(entry.fields["self-weight"], "'self-weight'").text
        unit = f" {problem.units.intensity}" if re.fullmatch(r"[\d.]+", size) else ""
        every = len(bars) == sum(member.bar for member in problem.members) > 1
        whose = "each bar" if every else listed_names(map(problem.label, bars))
        said = (
            f"The self-weight of {whose}, {size}{unit} times its length, is put half at each of its joints."
        )
        entry.context.notes.append((said,))
    lumps = ((joint, tidy(weight)) for joint, weight in weights.items() if weight != 0)
    return [*kept, *(JointForce(joint, weight, DOWN, place=entry.node.place) for joint, weight in lumps)]


def dead_case(cases: Collection[str], combinations: Iterable[Node], symbols: Collection[str]) -> str | None:
    """The one case that is named as dead load is. Only the combinations need have it."""
    names = list(cases)
    known = "|".join(map(re.escape, sorted([*cases, *symbols], key=len, reverse=True)))
    word = re.compile(rf"(?i)(?<![a-z_])(?:{known or '(?!)'}|({_DEAD}))(?!\w)")
    for node in combinations:
        if isinstance(node, Table):
            names += (key.text for key, _ in node.entries)
        elif isinstance(node, Scalar):
            names += word.findall(node.text)
    spelt = {folded(name): name for name in reversed(names)}
    # Among cases that are lettered A, B, C and so on, D and G mean nothing.
    lettered = {letter for letter, before in (("d", "c"), ("g", "f")) if before in spelt}
    dead = [name for key, name in spelt.items() if re.fullmatch(_DEAD, key) and key not in lettered]
    return dead[0] if len(dead) == 1 else None
