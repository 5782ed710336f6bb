"""Finds a method's engine, and checks the options that it is to be given."""

import re
from dataclasses import replace
from importlib import import_module
from typing import Any, cast

from handcalc.algebra import Swell
from handcalc.basics import choices
from handcalc.basics.choices import chosen, counted_within
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.storeyed_frames import storeyed_frame
from handcalc.model import Problem
from handcalc.reading.document.sources import Source
from handcalc.reading.style import read_style
from handcalc.sheet import Notation, Options, Style
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.opening.refusals import require_axially_rigid, require_straight

_WORDS = {
    "sign": (choices.SIGNS, "sign convention"),
    "moment_side": (choices.MOMENT_SIDES, "side for the moment diagram"),
    "stiffness": (choices.STIFFNESSES, "kind of stiffness"),
    "order": (choices.ORDERS, "order of balancing"),
    "assembly": (choices.ASSEMBLIES, "way of assembling"),
    "form": (choices.FORMS, "form of the force method"),
    "detail": (choices.DETAILS, "level of detail"),
}
_COUNTS = {"decimals": (0, choices.MOST_DECIMALS), "cycles": (1, choices.MOST_CYCLES)}


def usual_method(problem: Problem) -> str:
    return problem.method or (
        "force" if not problem.is_plain else "reduced-stiffness" if problem.stretches else "slope-deflection"
    )


def applies(problem: Problem, method: str) -> bool:
    """Whether the method takes this kind of structure. It may still find it unstable."""
    try:
        if method in ("portal", "cantilever"):
            storeyed_frame(problem, method)
        elif method != "force":
            (require_straight if "stiffness" in method else require_axially_rigid)(problem, method)
    except HandcalcError:
        return False
    return True


def usual_sign(method: str) -> str:
    return "anticlockwise" if method in ("reduced-stiffness", "stiffness") else "clockwise"


def run(problem: Problem, method: str, options: Options) -> EngineResult:
    engine = import_module(
        f"handcalc.methods.{chosen(method, choices.METHODS, 'method').replace('-', '_')}.engine"
    )
    try:
        worked = cast(EngineResult, engine.solve(problem, options))
    except Swell as swell:
        raise Swell(swell.cause, swell.mend, problem.place) from None
    if not worked.estimate:
        return worked
    from handcalc.steps.closing.estimates import beside_exact

    exact = usual_method(replace(problem, method=""))
    return beside_exact(Notation(problem, options.style), worked, run(problem, exact, options).results, exact)


def options_from(usual: str, style: Source | None = None, **asked: Any) -> Options:
    """What is asked for comes before the style file, and that before the `usual` sign. None asks nothing."""
    settings = {"sign": usual} | ({} if style is None else read_style(style))
    settings |= {name: _checked(name, value) for name, value in asked.items() if value is not None}
    of_style = {name: settings.pop(name) for name in Style.__dataclass_fields__ if name in settings}
    return Options(Style(**of_style), **settings)  # type: ignore[arg-type]


def _checked(name: str, value: Any) -> Any:
    if name in _WORDS:
        return chosen(value, *_WORDS[name])
    if name in _COUNTS:
        return counted_within(value, *_COUNTS[name], name)
    if name in ("redundants", "deflection"):
        words = [value] if isinstance(value, str) else value
        return tuple(part for word in words for part in re.split(r"[,\s]+", str(word)) if part)
    return choices.shortcuts_in(value) if name == "shortcuts" else value
