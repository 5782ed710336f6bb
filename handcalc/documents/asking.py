"""Puts what a problem file asks for into the options, and blames its own line for a fault."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from handcalc.basics.choices import BY
from handcalc.basics.errors import HandcalcError
from handcalc.model import Problem
from handcalc.reading.faults import Faults
from handcalc.sheet import Options
from handcalc.steps.method import Method
from handcalc.steps.sections.asking import read_question


def with_ask(problem: Problem, method: Method, options: Options) -> Options:
    """An option replaces its own key. An approximate method is spared the file's deflections."""
    ask, faults = problem.ask, Faults()

    @contextmanager
    def blaming(key: str, word: str) -> Iterator[None]:
        try:
            yield
        except HandcalcError as refusal:
            faults.add(HandcalcError(refusal.cause, refusal.mend, ask.lines.get((key, word), problem.place)))

    for place in () if options.at else ask.at:
        with blaming("at", place):
            read_question(problem, Options(at=(place,)))
    for place in () if options.deflection else ask.deflection:
        with blaming("deflection", place):
            read_question(problem, Options(deflection=(place,)))
    deflection, by = options.deflection or ask.deflection, options.by
    if ask.by and not by:
        with blaming("by", ask.by):
            by = str(BY.checked(ask.by.lower().replace(" ", "-")))
            # Any joint will do to ask whether the way takes this structure.
            read_question(problem, Options(deflection=(*problem.joints,)[: bool(deflection)], by=by))
    for bar in () if options.bars else ask.bars:
        from handcalc.steps.trusses.asked import bars_named

        with blaming("bars", bar):
            bars_named(problem, bar.split())
    faults.refuse_any()
    if method.estimate and not options.deflection:
        deflection, by = (), options.by
    bars = options.bars or tuple(name for bar in ask.bars for name in bar.split())
    return replace(options, at=options.at or ask.at, deflection=deflection, by=by, bars=bars)
