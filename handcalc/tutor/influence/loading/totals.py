"""Places each moving load for the greatest and for the least value, and adds up ΣPy + wA."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, tidy
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Extreme, Extremes, Line
from handcalc.mechanics.influence.placing import GREATEST, LEAST, Placing, offsets_of, worst_placing
from handcalc.mechanics.influence.question import Question
from handcalc.model.moving import MovingLoad
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.phrases import sample_values
from handcalc.sheet.sheet import value
from handcalc.trace.formula import Bracket, Formula, Symbol, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, joined, sentence, text
from handcalc.tutor.influence.loading.areas import Areas
from handcalc.tutor.influence.loading.choosing import explain
from handcalc.tutor.influence.loading.names import effect_name, effect_unit
from handcalc.tutor.influence.loading.permanent import work_permanent
from handcalc.tutor.influence.pictures import Axle, Cover, loaded_line_drawing

_HALF_WIDTH = 210.0
_WORDS = {GREATEST: ("Greatest value", "max", "raises"), LEAST: ("Least value", "min", "lowers")}


def work_loading(sheet: Sheet, question: Question, line: Line) -> Extremes:
    problem, line = question.problem, line.merged()
    areas = Areas(sheet, question.path, line, problem.units.length + "²" * question.effect.is_moment)
    permanent = [work_permanent(sheet, question, line, areas)] if problem.loads else []
    if not problem.moving:
        only = _extreme(question, value(permanent[0]), [])
        return Extremes(only, only)
    placed = {sign: [worst_placing(line, load, sign) for load in problem.moving] for sign in _WORDS}
    sheet.begin("moving-loads", "Moving loads", joined(" ", _preamble(sheet.notation, line)))
    is_paired = _fit_abreast(question, [*placed[GREATEST], *placed[LEAST]])
    sums, found = {}, []
    for sign, placings in placed.items():
        sums[sign] = total([*permanent, *_choose(sheet, question, placings, sign, areas)])
        if not is_paired:
            _draw(sheet, question, placings)
            found.append(_add_up(sheet, question, placings, sign, sums[sign], permanent))
    if is_paired:
        for column, (sign, placings) in zip(sheet.columns(), placed.items(), strict=True):
            _draw(column, question, placings, _WORDS[sign][0], _HALF_WIDTH)
        found = [_add_up(sheet, question, placed[sign], sign, sums[sign], permanent) for sign in _WORDS]
    return Extremes(*found)


def _fit_abreast(question: Question, placings: Sequence[Placing]) -> bool:
    """Whether the two figures are simple enough for half of the page each."""
    is_few = len(placings) == 2 and len(placings[0].load.axles) <= 4
    is_short = sum(joint in question.problem.supports for joint in question.path.joints) <= 2
    return is_few and is_short and len(question.path.run) <= 3 and not any(each.is_off for each in placings)


def _choose(
    sheet: Sheet, question: Question, placings: Sequence[Placing], sign: int, areas: Areas
) -> list[Formula]:
    """Says why the loads stand where they do, and returns what each adds."""
    notation, numbers = sheet.notation, sheet.notation.numbers
    title, _, verb = _WORDS[sign]
    sheet.head(title)
    pairs = list(zip(placings, _nouns(question.problem.moving), strict=True))
    if off := [noun for placing, noun in pairs if placing.is_off]:
        stay = "they stay" if off[1:] else "it stays"
        subject = effect_name(notation, question)
        sheet.say(f"No position of {' or '.join(off)} {verb} ", subject, f", so {stay} off.")
    terms: list[Formula] = []
    for placing, noun in pairs:
        if not placing.is_off:
            explain(sheet, placing, sign, noun)
        standing = (axle for axle in placing.axles if axle.piece)
        terms += [
            Bracket(numbers.datum(axle.size)) * Bracket(numbers.result(axle.ordinate)) for axle in standing
        ]
        if parts := [area for stretch in placing.covered for area in areas.under(*stretch)]:
            terms.append(Bracket(numbers.datum(placing.load.udl)) * total(parts))
    return terms


def _add_up(
    sheet: Sheet,
    question: Question,
    placings: Sequence[Placing],
    sign: int,
    formula: Formula,
    permanent: list[Symbol],
) -> Extreme:
    name = effect_name(sheet.notation, question, _WORDS[sign][1])
    found = sheet.key.work(name, formula, effect_unit(question), lead=_sum_in_symbols(placings, permanent))
    return _extreme(question, value(found), placings)


def _sum_in_symbols(placings: Sequence[Placing], permanent: list[Symbol]) -> Text:
    parts = [named("Σ") * named("P") * named("y")] * any(each.axles for each in placings)
    parts += [named("w") * named("A")] * any(each.covered for each in placings)
    return joined(" + ", [*permanent, *parts]) if parts else ()


def _extreme(question: Question, size: Expr, placings: Sequence[Placing]) -> Extreme:
    """Of several loads, the place is that of the first train, or else of the first udl of a length."""
    trains = [each for each in placings if each.load.axles]
    first = next(iter(trains or [each for each in placings if each.load.length is not None]), None)
    extreme = Extreme(size, question.place_x, is_rounded=any(each.is_rounded for each in placings))
    return replace(extreme, load_at=first.load_at, is_reversed=first.is_reversed) if first else extreme


def _draw(
    sheet: Sheet, question: Question, placings: Sequence[Placing], caption: str = "", width: float = 0
) -> None:
    if all(each.is_off for each in placings):
        return
    line = placings[0].line
    axles = [
        Axle(x, size, (LEFT_OF if piece.stop == x else RIGHT_OF) if line.jumps_at(x) else 0)
        for placing in placings
        for size, x, piece in placing.axles
        if piece
    ]
    covers = [Cover(*stretch, each.load.udl) for each in placings for stretch in each.covered]
    sheet.key.draw(loaded_line_drawing(sheet.notation, question, line, axles, covers, width), caption)


def _nouns(moving: Sequence[MovingLoad]) -> list[str]:
    kinds = ["train" if load.axles[1:] else "point load" if load.axles else "udl" for load in moving]
    return [
        f"the {kind}" if kinds.count(kind) == 1 else f"{kind} {kinds[: n + 1].count(kind)}"
        for n, kind in enumerate(kinds)
    ]


def _preamble(notation: Notation, line: Line) -> Iterator[Text]:
    moving = notation.problem.moving
    rules = ["a load {P} over an ordinate {y} gives {P}{y}"] * any(load.axles for load in moving)
    rules += ["a udl {w} over an area {A} gives {w}{A}"] * any(not load.axles for load in moving)
    yield sentence(f"On the line, {', and '.join(rules)}.")
    if moving[1:]:
        yield text("The moving loads act together, and each is placed for its own worst effect.")
    if any(load.axles[1:] for load in moving):
        turned = any(load.ways[1:] for load in moving)
        yield text("Axles are numbered from the left", ", before a train is reversed." if turned else ".")
        level = "" if line.is_straight else ", or where the sum is stationary"
        yield text(f"A train is worst with an axle at a break in the line{level}.")
    if _depends_on_samples(line, moving):
        counts = (count for piece in line.pieces for count in piece.coefficients)
        idle = tuple({"EI", "EA"} - {str(name) for count in counts for name in count.free_symbols})
        yield text(
            "The worst position can change with the symbols. It is found here for ",
            sample_values(notation, idle),
            ".",
        )


def _depends_on_samples(line: Line, moving: Sequence[MovingLoad]) -> bool:
    """Not if every length is a multiple of one, and so is every ordinate and each train's loads."""
    lengths = [*line.breaks, *(offset for load in moving for offset in offsets_of(load, False))]
    counts = [count * line.length**n for piece in line.pieces for n, count in enumerate(piece.coefficients)]
    is_single = all(len(load.axles) < 2 and load.length is None for load in moving)
    if is_single and line.is_straight and len(line.pieces) < 3:
        return False  # a lone peak is the worst place, whatever its height
    for alike in (lengths, counts, *(load.axles for load in moving)):
        sizes = [size for size in alike if size != 0]
        if any(tidy(size / sizes[0]).free_symbols for size in sizes):
            return True
    return False
