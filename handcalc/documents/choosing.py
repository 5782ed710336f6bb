"""Which method works a problem when none is named. Pages and programs have different defaults."""

from collections.abc import Mapping

from handcalc.basics.choices import DEFLECTION
from handcalc.basics.errors import HandcalcError
from handcalc.methods import AUTO, METHODS, method_named, name_of
from handcalc.model import Problem
from handcalc.steps.method import Method

_FOR_MOVEMENTS = "force"
"""As programs were promised, when it alone worked movements."""


def usual_method(problem: Problem) -> Method:
    """The first that is usual for its kind, whatever its file says."""
    if problem.hanging_cable:
        return next(method for method in METHODS if method.takes_hanging_cables)
    return next(method for method in METHODS if method.is_usual_for(problem))


def choose_method(problem: Problem, name: str | None, asked: Mapping[str, object]) -> Method:
    """`auto` is a page's default, and no name is a program's. `asked` has the caller's options."""
    name = name_of(name) if name else None
    implied = next((each for each in METHODS if each.sole_options and _has_option_in(each, asked)), None)
    if name and name != AUTO:
        method = method_named(name)
        if implied and implied is not method:
            cause = f"{implied.sole_options} belong to {implied.phrase}."
            raise HandcalcError(cause, f"Use -m {implied.name}.")
        return method
    if implied:
        return implied
    return _for_a_page(problem, asked) if AUTO in (name, problem.method) else _for_a_program(problem, asked)


def _for_a_program(problem: Problem, asked: Mapping[str, object]) -> Method:
    if _asks_movement(asked):
        return method_named(_FOR_MOVEMENTS)
    if problem.method:
        return method_named(problem.method)
    if problem.ask.bars and (statics := _statics_for(problem)):
        return statics
    return method_named(_FOR_MOVEMENTS) if problem.ask.deflection else usual_method(problem)


def _for_a_page(problem: Problem, asked: Mapping[str, object]) -> Method:
    if problem.method not in ("", AUTO):
        own = method_named(problem.method)
        if not ((own.estimate or not own.elastic) and _asks_movement(asked)):
            return own
    statics = _statics_for(problem)
    if statics is None:
        return usual_method(problem)
    # Statics gives way to an option that it has no use for.
    owners = (each for each in METHODS if _has_option_in(each, asked) and each.applies(problem))
    return next(owners, usual_method(problem) if asked.get("shortcuts") else statics)


def _statics_for(problem: Problem) -> Method | None:
    return next((each for each in METHODS if each.determinate_only and each.applies(problem)), None)


def _has_option_in(method: Method, asked: Mapping[str, object]) -> bool:
    return any(asked.get(option.name) for option in method.options)


def _asks_movement(asked: Mapping[str, object]) -> bool:
    places = asked.get(DEFLECTION.name)
    return places is not None and bool(DEFLECTION.checked(places))
