"""The Influence tab: what can be chosen, and each place that its load can be dragged to."""

import math
import re
from dataclasses import replace
from typing import Any

from handcalc.algebra import Expr, Rational, tidy
from handcalc.figures.influence.line import lay_line
from handcalc.figures.parts.label_text import with_unit
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Line
from handcalc.mechanics.influence.paths import usual_run
from handcalc.mechanics.influence.question import Question, path_along
from handcalc.model import Problem
from handcalc.model.ask import AskedLine
from handcalc.render.html.mathml import html_words
from handcalc.render.html.svg import svg_of
from handcalc.sheet import Notation
from handcalc.trace.text import one_line, text
from handcalc.tutor.influence.asking import named_effects
from handcalc.tutor.influence.pictures import picture_of

_AT_SECTIONS = ("moment", "shear")
_FEWEST_STEPS = 60
_STEPS_IN_SYMBOLS = 12
_SIDES = {LEFT_OF: "just left of ", 0: "at ", RIGHT_OF: "just right of "}


def choice_for(problem: Problem, given: object) -> dict[str, Any]:
    """A quantity that the structure no longer has gives way to the file's own, or else to the first."""
    typed = given if isinstance(given, dict) else {}
    quantity, at, path = (str(typed.get(key) or "").strip() for key in ("quantity", "at", "path"))
    names = [f"{effect.letter}_{effect.label}" for effect in named_effects(problem)]
    names += () if problem.is_truss else _AT_SECTIONS
    own = problem.ask.influence
    names += dict.fromkeys(asked.quantity for asked in own if asked.quantity not in names)
    if quantity not in names:
        first = own[0] if own else AskedLine(names[0], "", (), ())
        quantity, at, path = first.quantity, first.at, ",".join(first.path)
    run = usual_run(problem)
    if quantity in _AT_SECTIONS and not at and not problem.moving and run:
        at = f"{problem.label(run[0])}@mid"
    return {
        "quantities": names,
        "quantity": quantity,
        "at": at if quantity in _AT_SECTIONS or (at and quantity[1:2] != "_") else None,
        "path": path,
        "usual": ",".join(path_along(problem, run).joints) if run else "",
    }


def in_the_tabs_words(mend: str) -> str:
    """It has fields where the command has options."""
    mend = re.sub(r"(moment|shear) --at", r"\1 at", mend).replace("as in --path", "as in")
    return mend.replace("--at", "the place").replace("--path", '"Along"')


def track_of(notation: Notation, question: Question, line: Line) -> dict[str, Any]:
    """The page only looks these up, so what it shows is exact, and in symbols where the line is."""
    problem, numbers, effect = question.structure, notation.numbers, question.effect
    picture = replace(picture_of(notation, question, line), has_structure=True, areas=())
    if effect.location and not (point := effect.location.point).joint:
        section = (effect.label, problem.member(point.member), problem.estimate(point.at))
        picture = replace(picture, section=section)
    drawing, view, axes, corner, zoom = lay_line(picture, numbers)
    stops = []
    for x in _places(question, line):
        key, at = question.path.point_at(problem, x)
        deck = view.at(problem.member(key), problem.estimate(at))
        for side in (LEFT_OF, RIGHT_OF) if x in line.breaks and line.jumps_at(x) else (0,):
            size = line.at(x, side)
            tip = axes.at(problem.estimate(x), problem.estimate(size))
            ordinate = numbers.result(size)
            words = text(
                *("With the load ", _SIDES[side], notation.name("x"), " = "),
                *(with_unit(numbers.result(x), problem.units.length), ", ", picture.name, " = "),
                with_unit(ordinate, problem.units.length) if effect.is_moment and size != 0 else ordinate,
            )
            stops.append(
                {
                    "across": round((tip - corner).real * zoom, 2),
                    "deck": round((corner - deck).imag * zoom, 2),
                    "line": round((corner - tip).imag * zoom, 2),
                    "words": html_words(one_line(words)),
                }
            )
    return {"svg": svg_of(drawing), "stops": stops}


def _places(question: Question, line: Line) -> list[Expr]:
    """Round distances, with the breaks and the peaks."""
    size, length = question.problem.estimate, line.length
    if all(x.is_number for x in question.path.xs):
        power = Rational(10) ** math.floor(math.log10(size(length) / _FEWEST_STEPS))
        step = next(power * n for n in (5, 2, 1) if n == 1 or power * n * _FEWEST_STEPS <= length)
        xs = [step * n for n in range(int(length / step) + 1)]
    else:
        shares = [Rational(n, _STEPS_IN_SYMBOLS) for n in range(_STEPS_IN_SYMBOLS)]
        xs = [tidy(low + (high - low) * n) for _, low, high in question.path.stretches for n in shares]
    xs += [*(peak.position for peak in line.peaks if peak.position is not None), *line.breaks]
    distinct = {round(size(x), 9): x for x in xs}
    return [distinct[key] for key in sorted(distinct)]
