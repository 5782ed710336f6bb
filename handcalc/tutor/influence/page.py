"""The order of a page about influence lines: the problem, the answer, and each line's working."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from handcalc.mechanics.influence.line import Extreme
from handcalc.mechanics.influence.question import Question
from handcalc.mechanics.statics.determinacy import degree_of_indeterminacy
from handcalc.sheet import Notation, Sheet
from handcalc.steps.opening.statement import state_structure, structure_drawing
from handcalc.trace.blocks import Bullets, Row, Table, row
from handcalc.trace.placement import Detail, Placement
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import Finding, Text, Words, joined, listed, text
from handcalc.tutor.influence.loading.factoring import factor_moving
from handcalc.tutor.influence.pictures import moving_drawing
from handcalc.tutor.influence.wording import (
    in_unit,
    moving_in_words,
    name_of,
    path_in_words,
    place_in_words,
    section_in_words,
    sides_in_words,
    title_of,
)
from handcalc.tutor.influence.working import WorkedLine


def page_of(lines: Sequence[WorkedLine]) -> Trace:
    first = lines[0]
    problem = first.question.problem
    subject = "Influence lines" if lines[1:] else title_of(first.question)
    steps = (_opening(lines), *_answer(lines), *_workings(lines, named=len(lines) > 1))
    title, subtitle = (problem.title, subject) if problem.title else (subject, "")
    return Trace(title, subtitle, steps, warnings=problem.warnings)


def with_lines(solution: Trace, lines: Sequence[WorkedLine]) -> Trace:
    """The solution for the problem's own loads, if it has any, and then the lines."""
    if not lines:
        return solution
    if not lines[0].question.problem.loads:
        return page_of(lines)
    sheet = Sheet(lines[0].notation)
    sheet.begin("problem", "")
    apart = " The moving loads count only in the steps on influence lines, and in their answers."
    _introduce(sheet, lines, apart * bool(sheet.notation.problem.moving))
    opening, *rest = solution.steps
    steps = [replace(opening, blocks=opening.blocks + sheet.steps[0].blocks)]
    tables = tuple(block for step in _answer(lines) for block in step.blocks)
    steps += (replace(step, blocks=step.blocks + tables) if step.kind == "answer" else step for step in rest)
    return replace(solution, steps=(*steps, *_workings(lines, named=True)))


def _workings(lines: Sequence[WorkedLine], *, named: bool) -> Iterator[Step]:
    """Among other working, a line's first step says whose it is."""
    for worked in lines:
        first, *rest = worked.trace.steps
        if named:
            first = replace(first, title=worked.trace.title)
        yield from (first, *rest)


def _opening(lines: Sequence[WorkedLine]) -> Step:
    notation, question = lines[0].notation, lines[0].question
    sheet, strains = Sheet(notation), degree_of_indeterminacy(question.structure) > 0
    state_structure(sheet, structure_drawing(notation, question.problem, strains=strains), strains=strains)
    _introduce(sheet, lines, Finding(" The working keeps every digit and is rounded only to print."))
    return sheet.steps[0]


def _introduce(sheet: Sheet, lines: Sequence[WorkedLine], last: Words = "") -> None:
    notation, questions = sheet.notation, [each.question for each in lines]
    if notation.problem.moving:
        sheet.key.draw(moving_drawing(notation))
        sheet.drawn.add(Bullets(tuple(moving_in_words(notation, load) for load in notation.problem.moving)))
    factor_moving(sheet)
    sentences = [section_in_words(notation, question) for question in questions]
    sentences += (_travel(notation, question) for question in questions)
    signs = dict.fromkeys(_positive(notation, question) for question in questions)
    sentences.append(text("Positive means ", listed(list(signs)), "."))
    sheet.key.say(joined(" ", filter(None, dict.fromkeys(sentences))), last)


def _travel(notation: Notation, question: Question) -> Text:
    problem, path = question.problem, question.path
    in_plan = " in plan" * any(
        problem.chord(end).y != 0 or problem.member(end).rise is not None for end in path.run
    )
    passed = " Between joints, the deck passes the load to the two ends of its panel."
    return text(
        f"The unit load travels {path_in_words(question)}, and ",
        notation.name("x"),
        f" is measured{in_plan} from {path.joints[0]}.",
        passed * any(problem.member(end).bar for end in path.run),
    )


def _positive(notation: Notation, question: Question) -> str:
    effect, problem = question.effect, question.problem
    if effect.joint:
        senses = {"x": "a reaction to the right", "y": "an upward reaction"}
        article = "an" if notation.sense.convert(1) == 1 else "a"
        return senses.get(effect.component, f"{article} {notation.sense.word} moment from a support")
    if effect.member:
        return "tension"
    is_upright = effect.location and problem.chord(effect.section.member).x == 0
    if effect.is_moment:
        return "a moment that stretches a column's left face" if is_upright else "a sagging moment"
    return "a shear that turns a short piece clockwise"


def _answer(lines: Sequence[WorkedLine]) -> Iterator[Step]:
    rows: list[Row] = []
    for worked in lines:
        if own := [*_ordinates(worked), *_extremes(worked)]:
            rows[-1:] = [replace(last, rule_below=True) for last in rows[-1:]]
            rows += own
    if rows:
        table = Table(((),) * 3, tuple(rows), "lll", placement=Placement(Detail.BRIEF))
        yield Step("answer", "The answer", (), (table,))


def _ordinates(worked: WorkedLine) -> Iterator[Row]:
    notation, question, line = worked.notation, worked.question, worked.line
    unit = notation.units.length * question.effect.is_moment
    title: Words = text("Ordinate of ", name_of(notation, question.effect))
    for x in dict.fromkeys(question.load_at.values()):
        assert line
        for side, words in sides_in_words(line, x).items():
            place = text(f"with the load {words} ", place_in_words(notation, question, x))
            yield row(title, in_unit(notation, line.at(x, side), unit), place)
            title = ""


def _extremes(worked: WorkedLine) -> Iterator[Row]:
    notation, question = worked.notation, worked.question
    effect, units = question.effect, notation.units
    name: Words = effect.kind if effect.is_envelope else name_of(notation, effect)
    if extremes := worked.extremes:
        unit = units.moment if effect.is_moment else units.force
        if not question.problem.moving:
            yield row(name, in_unit(notation, extremes.greatest.size, unit), "under the loads shown")
            return
        for word, extreme in (("Greatest", extremes.greatest), ("Least", extremes.least)):
            yield row(text(f"{word} ", name), in_unit(notation, extreme.size, unit), _where(worked, extreme))
    elif (peaks := worked.peaks) and not question.load_at:
        for word, peak in (("Greatest", peaks.greatest), ("Least", peaks.least)):
            if peak.size != 0 and peak.load_at is not None:
                assert worked.line
                line, x = worked.line, peak.load_at
                near = next(
                    w
                    for side, w in sides_in_words(line, x).items()
                    if not side or line.at(x, side) == peak.size
                )
                place = text(f"with the load {near} ", place_in_words(notation, question, peak.load_at))
                size = in_unit(notation, peak.size, units.length * effect.is_moment)
                yield row(text(f"{word} ordinate of ", name), size, place)


def _where(worked: WorkedLine, extreme: Extreme) -> Text:
    notation, question = worked.notation, worked.question
    parts: list[Words] = []
    if extreme.size == 0 and not question.problem.loads:
        return ()
    if question.effect.is_envelope and extreme.section is not None:
        parts.append(text("at ", place_in_words(notation, question, extreme.section)))
    if extreme.load_at is not None:
        moving = question.problem.moving
        train = next((load for load in moving if load.axles), None)
        what = "the load's left end" if train is None else "the first axle" if train.spacing else "the load"
        turned = "the train reversed and " * extreme.is_reversed
        parts.append(text(f"with {turned}{what} at ", place_in_words(notation, question, extreme.load_at)))
    return joined(", ", parts)
