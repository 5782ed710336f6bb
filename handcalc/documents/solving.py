"""Checks the options that a method is to be given, and runs it."""

from dataclasses import replace
from typing import Any

from handcalc.algebra import Swell, limited_effort
from handcalc.basics.choices import COMMON_OPTIONS, PLACE_OPTIONS, shortcuts_in
from handcalc.basics.errors import HandcalcError, Unsuited
from handcalc.documents.choosing import usual_method
from handcalc.methods import METHOD_OPTIONS, METHODS, method_named
from handcalc.model import Problem
from handcalc.model.ask import Ask
from handcalc.reading.document.sources import Source
from handcalc.reading.style import read_style
from handcalc.sheet import Notation, Options, Sheet, Style
from handcalc.sheet.precision import settle_figures
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method
from handcalc.trace.placement import Detail
from handcalc.trace.rounding import Figures

_NOT_ASKED = "The places under 'ask' are not in this solution. They need an elastic method."
_NOT_PLASTIC = "This solution is elastic, and makes no use of Mp. For the collapse load, use -m plastic."
_NOT_MOVING = (
    "The moving loads are not in this solution. For what they do, use 'handcalc influence', "
    "or add a line such as 'ask: {influence: moment}'."
)


def sharing_figures(options: Options) -> Options:
    """Whatever is worked with these options is printed to one number of significant figures."""
    figures = options.style.shared_figures or Figures()
    return replace(options, style=replace(options.style, shared_figures=figures))


def as_asked(problem: Problem, method: Method, options: Options) -> Options:
    """With what the problem's file asks for."""
    if problem.ask == Ask() or not method.elastic:
        return options
    from handcalc.documents.asking import with_ask

    return with_ask(problem, method, options)


def run(problem: Problem, name: str, options: Options) -> EngineResult:
    options = sharing_figures(as_asked(problem, method_named(name), options))
    asks_places = options.at or options.deflection or options.by
    work = _worked_with_places if asks_places and not problem.has_circle else _worked  # an arc works its own
    worked = work(problem, method_named(name), options)
    figures, detail = options.style.shared_figures, Detail[options.detail.upper()]
    assert figures
    figures.settle_later(lambda: settle_figures(figures, worked.trace, detail, problem.samples))
    if unused := _unused_keys(problem, method_named(name)):
        return replace(worked, trace=replace(worked.trace, warnings=(*worked.trace.warnings, *unused)))
    return worked


def _unused_keys(problem: Problem, method: Method) -> list[str]:
    """A warning for each thing in the file that this solution passes over."""
    has_plastic_moment = any(member.plastic_moment is not None for member in problem.members)
    is_unused = {
        _NOT_ASKED: not method.elastic and bool(problem.ask.at or problem.ask.deflection),
        _NOT_MOVING: bool(problem.moving) and not problem.ask.influence,
        _NOT_PLASTIC: method.elastic and has_plastic_moment,
    }
    return [warning for warning, applies in is_unused.items() if applies]


def _worked_with_places(problem: Problem, method: Method, options: Options) -> EngineResult:
    from handcalc.model.places import Largest
    from handcalc.steps.sections.asking import read_question
    from handcalc.steps.sections.working import work_places

    if not method.elastic:
        cause = (
            f"--at and --deflection ask about the elastic structure, and {method.phrase} finds its collapse."
        )
        raise HandcalcError(cause, f"Leave them out, or use -m {usual_method(problem).name}.")
    if options.deflection and method.estimate:
        cause = f"The forces of {method.phrase} are estimates, and no movements fit them."
        raise HandcalcError(cause, f"For --deflection, use an exact method: -m {usual_method(problem).name}.")
    asked = read_question(problem, options)
    strains = bool(options.deflection) or Largest.DEFLECTION.value in options.at
    worked = _worked(problem, method, replace(options, deflection=(), strains=strains))
    if problem.hanging_cable:
        return worked  # it has no diagrams to read, so its engine works the places
    limit = None
    if method.iterates and not worked.exact:
        limit = _worked(problem, usual_method(problem), Options(options.style)).results
    try:
        with limited_effort():
            return work_places(problem, options, asked, worked, limit, estimated=method.estimate)
    except Swell as swell:
        raise Swell(swell.cause, swell.mend, problem.place) from None


def _worked(problem: Problem, method: Method, options: Options) -> EngineResult:
    try:
        with limited_effort():
            worked = method.solve(problem, options)
    except Swell as swell:
        raise Swell(swell.cause, swell.mend, problem.place) from None
    except Unsuited as refusal:
        # No method takes a mechanism, however many unknowns it has: asking for its movements refuses it.
        _ = Sheet(Notation(problem, options.style)).framework.released
        others = (each for each in METHODS if each is not method and each.elastic and not each.estimate)
        takers = ", ".join(each.name for each in others if each.applies(problem))
        use = f"{refusal.mend}{'Or use' if refusal.mend else 'Use'} a method that takes it: {takers}."
        raise HandcalcError(refusal.cause, use, refusal.place) from None
    if not method.estimate:
        return worked
    from handcalc.steps.closing.estimates import beside_exact

    exact = usual_method(problem).name
    results = _worked(problem, method_named(exact), options).results
    return beside_exact(Notation(problem, options.style), worked, results, exact)


def options_from(usual: str, style: Source | None = None, **asked: Any) -> Options:
    """What is asked for comes before the style file, and that before the `usual` sign. None asks nothing."""
    settings = {"sign": usual} | ({} if style is None else read_style(style))
    settings |= {name: _checked(name, value) for name, value in asked.items() if value is not None}
    of_style = {name: settings.pop(name) for name in Style.__dataclass_fields__ if name in settings}
    others = [name for name in METHOD_OPTIONS if name not in Options.__dataclass_fields__]
    own = tuple((name, settings.pop(name)) for name in others if name in settings)
    return Options(Style(**of_style), own=own, **settings)  # type: ignore[arg-type]


def _checked(name: str, value: Any) -> Any:
    if option := (COMMON_OPTIONS | METHOD_OPTIONS | PLACE_OPTIONS).get(name):
        return option.checked(value)
    return shortcuts_in(value) if name == "shortcuts" else value
