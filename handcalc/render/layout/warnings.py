"""Warnings are printed as a first step, so that a user's own templates print them too."""

from dataclasses import replace

from handcalc.trace.blocks import paragraph
from handcalc.trace.steps import Step, Trace


def with_warnings(trace: Trace) -> Trace:
    title = "Warnings" if trace.warnings[1:] else "Warning"
    first = (Step("warnings", title, (), tuple(map(paragraph, trace.warnings))),) if trace.warnings else ()
    return replace(trace, steps=(*first, *trace.steps), parts=tuple(map(with_warnings, trace.parts)))
