"""A hanging cable: its thrust, shape, tensions and length."""

from dataclasses import replace

from handcalc.algebra import S
from handcalc.basics.errors import HandcalcError
from handcalc.figures.cable import draw_hung
from handcalc.figures.parts.label_text import with_unit
from handcalc.mechanics.results import CableResults, Results
from handcalc.methods.statics.cable.length import work_length
from handcalc.methods.statics.cable.places import work_places
from handcalc.methods.statics.cable.shape import Lowest, work_lowest, work_sags
from handcalc.methods.statics.cable.tensions import Segment, work_greatest, work_segments
from handcalc.methods.statics.cable.thrust import Hung, work_thrust
from handcalc.model import Problem
from handcalc.model.members import HangingCable
from handcalc.sheet import Notation, Options, Sheet, value
from handcalc.steps.closing.results import EngineResult, title_of
from handcalc.steps.diagrams.step import ResultDrawings
from handcalc.steps.opening.statement import state_problem
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.formula import Symbol
from handcalc.trace.placement import Detail, Placement
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import Text, Words, joined, text

_ABREAST = 3


def work_cable(problem: Problem, cable: HangingCable, options: Options) -> EngineResult:
    if options.bars:
        raise HandcalcError("A hanging cable has no bars.", "Take out --bars: the page gives every tension.")
    sheet = Sheet(Notation(problem, options.style))
    state_problem(sheet, strains=False, end_moments=False)
    hung = work_thrust(sheet, cable)
    segments = work_segments(sheet, hung)
    greatest = work_greatest(sheet, hung, segments)
    sags = work_sags(sheet, hung)
    lowest = work_lowest(sheet, hung, segments, sags)
    _draw(sheet, hung, segments, sags, lowest)
    length = work_length(sheet, hung, segments)
    places = list(work_places(sheet, hung, segments, sags, options.at))

    thrust, zeros = value(hung.thrust), dict.fromkeys(cable.ends, S.Zero)
    anchors = zip(cable.key, (-thrust, thrust), hung.lifts, strict=True)
    tensions = list(dict.fromkeys(each for segment in segments for each in segment.tensions))
    lengths = [*(sag for point, sag in sags.items() if point != hung.sag_point), length[0]]
    results = Results(
        zeros,
        zeros,
        dict(zip(cable.ends, map(value, (segments[0].tensions[0], segments[-1].tensions[1])), strict=True)),
        {joint: {"x": x, "y": value(lift), "moment": S.Zero} for joint, x, lift in anchors},
        {joint: {"x": S.Zero, "y": S.Zero} for joint in cable.key},
        sections={each.written: each.results for each in places},
        cable=CableResults(
            {each.subscript: value(each) for each in (*tensions, greatest[0])},
            {each.name: value(each) for each in lengths},
        ),
    )
    notation, units = sheet.notation, problem.units
    rows = [
        *_rows(notation, "Thrust", [hung.thrust], units.force),
        *_rows(notation, "Reactions", list(hung.lifts), units.force),
        *_rows(notation, "Tensions", tensions, units.force),
        row("Greatest tension", text(_stated(notation, greatest[0], units.force), ", ", greatest[1])),
        *_rows(notation, "Sags from the chord", list(sags.values()), units.length),
        row("Lowest point", lowest.words),
        row("Length", _stated(notation, length[0], units.length, " = " if length[1] else " ≈ ")),
    ]
    for place in places:
        sag = [_stated(notation, place.sag, units.length)] if place.sag else []
        pulls = (_stated(notation, each, units.force) for each in place.tensions)
        rows.append(row(f"At {place.written}", joined(", ", [*sag, *pulls])))
    answer = replace(Table(((), ()), tuple(rows), "ll"), placement=Placement(Detail.BRIEF))
    opening, *working = sheet.steps
    steps = (opening, Step("answer", "The answer", (), (answer,)), *working)
    trace = Trace(title_of(problem), "Worked by statics", steps, warnings=problem.warnings, rules=sheet.rules)
    return EngineResult(trace, results, (), problem.exact)


def _stated(notation: Notation, name: Symbol, unit: str, sign: str = " = ") -> Text:
    return text(name, sign, with_unit(notation.numbers.result(value(name)), unit))


def _rows(notation: Notation, title: str, names: list[Symbol], unit: str) -> list[Row]:
    cells = [_stated(notation, name, unit) for name in names]
    abreast = 1 if notation.symbolic else _ABREAST
    starts = range(0, len(cells), abreast)
    return [row("" if start else title, joined(", ", cells[start : start + abreast])) for start in starts]


def _draw(sheet: Sheet, hung: Hung, segments: list[Segment], sags: dict[str, Symbol], lowest: Lowest) -> None:
    notation, units = sheet.notation, sheet.notation.units

    def label(name: Symbol, unit: str) -> Words:
        return name if notation.symbolic else with_unit(notation.numbers.result(value(name)), unit)

    tensions = {}
    for segment in segments:
        start, stop = (hung.points[name] for name in segment.ends)
        if segment.load is None:
            tensions[start, stop] = label(segment.tensions[0], units.force)
            continue
        for at, tension in zip((start, stop), segment.tensions, strict=True):
            if at in (0, hung.cable.length):
                tensions[at, at] = label(tension, units.force)
    drawn = {hung.points[name]: label(sag, units.length) for name, sag in sags.items()}
    drawing = draw_hung(notation.problem, notation.numbers, drawn, tensions, lowest.at)
    sheet.key.draw(ResultDrawings(lambda: drawing), "Sags and tensions.")
