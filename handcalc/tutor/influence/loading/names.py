"""What the working of loads on a line calls things."""

from handcalc.algebra import Expr
from handcalc.mechanics.influence.question import Question
from handcalc.sheet import Notation
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, text


def effect_name(notation: Notation, question: Question, suffix: str = "") -> Symbol:
    effect = question.effect
    return notation.name(effect.letter, ",".join(filter(None, (effect.label, suffix))))


def effect_unit(question: Question) -> str:
    units = question.problem.units
    return units.moment if question.effect.is_moment else units.force


def x_is(notation: Notation, x: Expr) -> Text:
    unit = "" if x.free_symbols or x == 0 else f"\u00a0{notation.units.length}"
    return text(notation.name("x"), "\u00a0=\u00a0", notation.numbers.result(x), unit)
