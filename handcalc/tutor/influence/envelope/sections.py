"""The lines of the spans' end moments, and how the line at any section follows from them."""

from collections.abc import Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.documents.choosing import usual_method
from handcalc.documents.solving import run
from handcalc.mechanics.influence.envelope_spans import Span, Surface, spans_of, surface_of
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.question import Effect, Question
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy
from handcalc.mechanics.statics.elastic import added, times
from handcalc.model import End, Problem
from handcalc.model.ask import Ask
from handcalc.model.places import Location, Point, Side
from handcalc.sheet import Options, Sheet
from handcalc.steps.sections.curves import StructureCurves
from handcalc.trace.formula import Formula, total
from handcalc.trace.text import sentence


def effect_at(
    question: Question, span: Span, x: Expr, kind: Effect, label: str, *, is_before: bool = False
) -> Effect:
    """The same `kind` of effect, at a section within the span."""
    problem = question.problem
    own = [each for each in question.path.stretches if each[0] in span.run]
    gaps = [problem.estimate(tidy(stop - x)) for _, _, stop in own]
    n = next((n for n, gap in enumerate(gaps) if gap > 0 or (gap == 0 and is_before)), len(own) - 1)
    (end, start, stop), is_before = own[n], gaps[n] == 0 or (is_before and x != span.start)
    member, share = problem.member(end), tidy((x - start) / (stop - start))
    at = tidy(member.length * (share if end == member.key else 1 - share))
    point = Point(member.key, at, end.near if share == 0 else end.far if share == 1 else "")
    side = Side(member.key, at, is_before != (end == member.key))
    location = Location(point, side, side if is_before else None, (member.key, at))
    return Effect(kind.kind, location=location, is_before=is_before, label=label)


def _stiff_ends(problem: Problem, joint: str) -> list[End]:
    return [
        end for end in problem.ends_at(joint) if end not in problem.hinges and not problem.member(end).bar
    ]


def _is_clamped(problem: Problem, joint: str) -> bool:
    support = problem.support(joint)
    return support.holds_rotation or support.kr != 0


def _label(question: Question, end: End) -> str:
    """Of the moment at this end: the joint, where it has only one. Nothing, where it is always zero."""
    problem, run = question.problem, question.path.run
    stiff, is_clamped = _stiff_ends(problem, end.near), _is_clamped(problem, end.near)
    if end not in stiff or (len(stiff) == 1 and not is_clamped):
        return ""
    on_path = [each for each in stiff if each in run or each.other in run]
    is_single = on_path == stiff and len(stiff) + is_clamped <= 2
    return end.near if is_single else problem.label(end)


def _known_places(question: Question, span: Span) -> dict[Expr, str]:
    """Where the moment's line fixes those of the whole span, each with its label."""
    places = {span.start: _label(question, span.run[0]), span.stop: _label(question, span.run[-1].other)}
    if span.rise != 0:
        inner = [(start, end) for end, start, _ in question.path.stretches if end in span.run[1:]]
        hinge = next((x for x, end in inner if not _label(question, end)), None)
        middle = tidy((span.start + span.stop) / 2)
        crown = next(
            (end.near for x, end in inner if x == middle), f"{span_name(question.problem, span)},mid"
        )
        places |= {middle: crown} if hinge is None else {hinge: ""}
    return places


def span_name(problem: Problem, span: Span) -> str:
    return problem.label(End(span.run[0].near, span.run[-1].far))


def work_surfaces(sheet: Sheet, question: Question) -> list[Surface]:
    problem, path = question.problem, question.path
    spans = spans_of(problem, path)
    if not spans:
        cause = f"The path is all bars, which have no {question.effect.kind}."
        raise HandcalcError(cause, "Name a path along members that bend, or ask for a bar's force.")
    places = [_known_places(question, span) for span in spans]
    effects: dict[str, Effect] = {}
    for span, known in reversed(list(zip(spans, places, strict=True))):
        for x, label in known.items():
            if label and label not in effects:
                effects[label] = effect_at(question, span, x, Effect("moment"), label)
    labels = list(dict.fromkeys(label for known in places for label in known.values() if label))
    lines = dict(zip(labels, _work_lines(sheet, question, [effects[label] for label in labels]), strict=True))
    _state_rule(sheet, question, spans, bool(lines))
    is_shear, permanent = question.effect.kind == "shear", _permanent(sheet, question, spans)
    return [
        surface_of(problem, path, span, {x: lines.get(label) for x, label in known.items()}, own, is_shear)
        for span, known, own in zip(spans, places, permanent, strict=True)
    ]


def _work_lines(sheet: Sheet, question: Question, effects: Sequence[Effect]) -> Sequence[Line]:
    if not effects:
        return []
    if degree_of_indeterminacy(question.structure) > 0:
        from handcalc.tutor.influence import breslau

        return breslau.work_lines(sheet, question, effects)
    from handcalc.tutor.influence import determinate

    return determinate.work_lines(sheet, question, effects)


def _state_rule(sheet: Sheet, question: Question, spans: Sequence[Span], has_lines: bool) -> None:
    notation, is_shear = sheet.notation, question.effect.kind == "shear"
    x, z, y, a, b, h = (notation.name(letter) for letter in "xzyabh")
    left, right, thrust = notation.name("M", "a"), notation.name("M", "b"), notation.name("H")
    is_alone, is_arch = len(spans) == 1, any(span.rise != 0 for span in spans)
    where = "Take a section at {z} from {first}, and the unit load at {x}."
    if not is_alone or has_lines:
        where += " The section's span runs from {a} to {b}"
        where += ", and is a simple span with the end moments {M_a} and {M_b} added." if has_lines else "."
    letters = {"x": x, "z": z, "a": a, "b": b, "M_a": left, "M_b": right}
    sheet.begin(
        "envelope", "The line at any section", sentence(where, first=question.path.joints[0], **letters)
    )
    before: Formula
    near: Formula
    if is_alone and not has_lines:
        length = notation.numbers.datum(spans[0].length)
        before, after, near, far = x, length - x, z, length - z
    else:
        length, before, after, near, far = b - a, x - a, b - x, z - a, b - z
    shared: list[Formula] = []
    if has_lines:
        shared.append((right - left) / length if is_shear else (left * far + right * near) / length)
    if is_arch:
        shared.append(-(thrust * notation.name("h", primes=1 if is_shear else 0)))
    own = (-(before / length), after / length) if is_shear else (before * far / length, near * after / length)
    is_tilted = is_shear and (is_arch or any(span.slope != 0 for span in spans))
    cosine = notation.name("c")
    leads = ("Load left of the section", "Load right of it", "Load on another span")
    for lead, terms in zip(leads, ([own[0]], [own[1]], []), strict=True):
        if terms or (shared and not is_alone):
            formula = total([*terms, *shared])
            sheet.equate(y, cosine * formula if is_tilted else formula, lead=lead, general=True)
    if is_arch:
        words = "In an arch, {h} is the height above the chord at the section"
        words += ", and {slope} its rate of change" if is_shear else ""
        words += (
            ". The thrust {H} is the amount by which the moment at the hinge or the crown falls short of a "
            "beam's, divided by the height there."
        )
        sheet.say(sentence(words, h=h, H=thrust, slope=notation.name("h", primes=1)))
    if is_tilted:
        sheet.say(
            "The shear is square to the member, and ", cosine, " is the cosine of the slope at the section."
        )


def _permanent(sheet: Sheet, question: Question, spans: Sequence[Span]) -> list[list[Piece]]:
    """The bending moment of the problem's own loads along each span, in the path's x."""
    problem = question.problem
    if not problem.loads:
        return [[] for _ in spans]
    plain = replace(problem, ask=Ask(), moving=(), cases=None, method="")
    method, style = usual_method(plain), replace(sheet.notation.style, shared_figures=None)
    results = run(plain, "stiffness" if method.iterates else method.name, Options(style)).results
    curves, found = StructureCurves(plain, results, sheet.notation.sense), {}
    for end, start, stop in question.path.stretches:
        member = problem.member(end)
        way = 1 if end == member.key else -1
        origin, step = start if way > 0 else stop, tidy(way * (stop - start) / member.length)
        found[end] = [
            _moved(piece, origin, step, way) for piece in curves[member.key].pieces("moment")[::way]
        ]
    return [[piece for end in span.run for piece in found[end]] for span in spans]


def _moved(piece: Piece, origin: Expr, step: Expr, way: int) -> Piece:
    counts: tuple[Expr, ...] = ()
    for count in reversed(piece.coefficients):
        counts = added(times(counts, (tidy(-origin / step), tidy(S.One / step))), [count])
    start, stop = [tidy(origin + step * at) for at in (piece.start, piece.stop)][::way]
    return Piece(start, stop, trimmed(counts))
