"""A drawing's label as runs of upright or italic characters, on the line or raised or lowered."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from handcalc.basics.records import record
from handcalc.render.layout.atoms import Atom, IntegralSign, Sign, Times, Upright, radicand, row_of
from handcalc.render.layout.characters import lettering_of, printable, signed_digits
from handcalc.trace.drawing import Label
from handcalc.trace.formula import Bracket, Formula, Number, Power, Root, Symbol, on_one_line

SCRIPT_SIZE = 0.7
_RAISED, _LOWERED = 0.36, -0.2


@record
class Run:
    text: str
    italic: bool = False
    rise: float = 0.0
    """Above the baseline, in ems of the label. A run off the line is a script, and smaller."""


def baseline_of(label: Label) -> float:
    """Digits and capitals are two thirds of an em tall, and are centred on the label's point."""
    return label.centre[1] - label.size / 3


def label_runs(label: Label) -> list[Run]:
    runs: list[Run] = []
    for word in label.text:
        runs += [Run(printable(word))] if isinstance(word, str) else _runs(on_one_line(word))
    alike = groupby((run for run in runs if run.text), lambda run: (run.italic, run.rise))
    return [Run("".join(run.text for run in group), *style) for style, group in alike]


def _runs(atom: Atom) -> Iterator[Run]:
    match atom:
        case Number():
            yield Run(atom.digits)
            if atom.power_of_ten:
                yield from (Run("×10"), Run(signed_digits(atom.power_of_ten), rise=_RAISED))
        case Symbol(_, letter, subscript, primes):
            yield from (Run(*stretch) for stretch in lettering_of(letter))
            yield Run("′" * primes)
            yield from ([Run(atom.superscript, rise=_RAISED)] if atom.superscript else ())
            yield from (Run(*stretch, rise=_LOWERED) for stretch in lettering_of(subscript, lowered=True))
        case Sign(text, spaced):
            yield Run(f" {text} " if spaced else text)
        case Times(left, _):
            yield Run("·" if isinstance(left, Root) else "")
        case Bracket(inner):
            yield from (Run("("), *_runs(inner), Run(")"))
        case Power(base, exponent):
            yield from (*_runs(base), Run(signed_digits(exponent), rise=_RAISED))
        case Root(inner):
            yield from (Run("√"), *_runs(radicand(inner)))
        case IntegralSign(lower, upper):
            yield Run("∫")
            yield from (replace(run, rise=run.rise + _LOWERED) for run in _runs(lower))
            yield from (replace(run, rise=run.rise + _RAISED) for run in _runs(upper))
        case Upright(text):
            yield Run(f" {text}")
        case Formula():
            for part in row_of(atom):
                yield from _runs(part)
