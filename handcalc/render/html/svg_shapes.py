"""The geometry and the lettering of SVG shapes, in which y runs down the page."""

from html import escape

from handcalc.render.layout.characters import short
from handcalc.render.layout.labels import SCRIPT_SIZE, label_runs
from handcalc.trace.drawing import Label, Path


def svg_outline(path: Path, height: float) -> str:
    points = " ".join(f"{short(x)},{short(height - y)}" for x, y in path.points)
    return f"M{points}{'Z' * path.closed}"


def svg_spans(label: Label) -> str:
    """Scripts are moved with dy, since not every viewer knows baseline-shift."""
    spans, rise = [], 0.0
    for run in label_runs(label):
        attributes = ' font-style="italic"' * run.italic
        if run.rise:
            attributes += f' font-size="{short(label.size * SCRIPT_SIZE)}"'
        if run.rise != rise:
            attributes += f' dy="{short((rise - run.rise) * label.size)}"'
        rise = run.rise
        spans.append(f"<tspan{attributes}>{escape(run.text)}</tspan>" if attributes else escape(run.text))
    return "".join(spans)
