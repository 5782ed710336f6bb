"""The positions of a moving load that are worth trying, and the criterion that picks the worst."""

from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Line
from handcalc.mechanics.influence.placing import GREATEST, Placing, candidates, placed, rate_of
from handcalc.mechanics.statics.curves import Piece
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.phrases import wording
from handcalc.trace.blocks import Row, Table
from handcalc.trace.formula import ZERO, Bracket, Equality, Formula, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, joined, one_line, text
from handcalc.tutor.influence.loading.areas import as_factor, polynomial
from handcalc.tutor.influence.loading.names import x_is

_MOST_ROWS = 5
_MOST_TERMS = 5
"""With more axles on the path, a row has only its sum."""
_MOST_SLOPES = 3
_SIDES = {LEFT_OF: "left", RIGHT_OF: "right"}


def explain(sheet: Sheet, worst: Placing, sign: int, noun: str) -> None:
    """`noun` is what the page calls the load, such as "the train"."""
    line, load = worst.line, worst.load
    if worst.position is None:
        is_positive = (sign == GREATEST) != sheet.notation.is_negative(load.udl)
        sheet.say(f"Put {noun} wherever the line is {'positive' if is_positive else 'negative'}.")
    else:
        tried = [placed(line, load, each) for each in candidates(line, load, sign)[: _MOST_ROWS + 1]]
        (_explain_train if load.axles else _explain_udl)(sheet, tried, noun)


def _explain_train(sheet: Sheet, tried: list[Placing], noun: str) -> None:
    notation, worst = sheet.notation, tried[0]
    assert worst.position
    is_named = len(notation.problem.moving) > 1
    if tried[1:]:
        few = f"The {_MOST_ROWS} worst of the positions tried" if tried[_MOST_ROWS:] else ""
        caption = f"{few}, for {noun}" if few and is_named else few or f"For {noun}" * is_named
        sheet.add(replace(_train_table(notation, tried[:_MOST_ROWS]), caption=text(caption)))
    if worst.position.anchor is None:
        _level_sum(sheet, worst)
    subject = "The worst" if tried[1:] else f"The worst position of {noun}"
    averages = _averages(notation, worst)
    is_in_table = tried[1:] and worst.position.anchor and not averages
    (sheet.drawn if is_in_table else sheet).say(subject, " has ", _where(notation, worst), ".", averages)


def _level_sum(sheet: Sheet, worst: Placing) -> None:
    assert worst.position and worst.load_at is not None
    notation, x = sheet.notation, sheet.notation.name("x")
    write = notation.numbers.datum
    if not worst.axles[1:]:
        assert worst.axles[0].piece
        slope = polynomial(notation, worst.axles[0].piece.slope(), x)
        sheet.equate(named("y", "", 1), slope, ZERO, lead="The line peaks where it is level", general=True)
        return
    sheet.say(
        "The sum is stationary where the loads times the slopes under them add to zero. With axle 1 at ",
        x,
        ":",
    )
    terms = []
    for size, at, piece in worst.axles:
        if piece and piece.coefficients[1:]:
            own = as_factor(x + write(tidy(at - worst.load_at)))
            terms.append(Bracket(write(size)) * Bracket(polynomial(notation, piece.slope(), own)))
    rate = polynomial(notation, rate_of(worst.line, worst.load, worst.position), x)
    sides = (total(terms), rate) if len(terms) <= _MOST_SLOPES else (rate,)
    sheet.equate(*sides, ZERO, lead=named("Σ") * named("P") * named("y", "", 1), general=True)


def _where(notation: Notation, placing: Placing) -> Text:
    position, line = placing.position, placing.line
    assert position
    index = position.anchor[0] if position.anchor else 0
    x = placing.axles[index].x
    axle = f"axle {index + 1}" if placing.axles[1:] else "the axle"
    is_beside = line.jumps_at(x) or placing.axles[index].piece is None
    beside = f" just {_SIDES[position.side]} of " if position.anchor and is_beside else " at "
    return text(axle, beside, x_is(notation, x), ", reversed" if placing.is_reversed else "")


def _train_table(notation: Notation, tried: list[Placing]) -> Table:
    numbers = notation.numbers
    is_short = all(sum(bool(axle.piece) for axle in each.axles) <= _MOST_TERMS for each in tried)

    def row(placing: Placing) -> Row:
        products = (
            Bracket(numbers.datum(axle.size)) * Bracket(numbers.result(axle.ordinate))
            for axle in placing.axles
            if axle.piece
        )
        xs = joined(", ", (numbers.result(axle.x) if axle.piece else "off" for axle in placing.axles))
        size = numbers.result(placing.size)
        cells = (xs, Equality((total(products), size))) if is_short else (size,)
        where = _where(notation, placing)
        return Row(
            tuple(map(one_line, (where, *cells[-2 if placing.axles[1:] else -1 :]))),
            strong=placing is tried[0],
        )

    places = [text(notation.name("x"), " of each axle")] if is_short and tried[0].axles[1:] else []
    head = (text("position"), *places, text(named("Σ") * named("P") * named("y")))
    in_order = sorted(tried, key=lambda each: (each.is_reversed, -each.position.at if each.position else 0))
    return Table(head, tuple(map(row, in_order)), "l" * len(head))


def _triangle(line: Line, peak: Expr) -> tuple[Expr, Expr] | None:
    """The x of its two feet, if the line falls straight to zero on both sides of the peak."""
    left, right = line.piece_at(peak, LEFT_OF), line.piece_at(peak, RIGHT_OF)
    if not (left and right and len(left.coefficients) == len(right.coefficients) == 2) or line.jumps_at(peak):
        return None
    first, last = (tidy(-piece.coefficients[0] / piece.coefficients[1]) for piece in (left, right))
    gaps = (peak - first, last - peak, first - left.start, right.stop - last)
    sizes = [line.problem.estimate(tidy(gap)) for gap in gaps]
    return (first, last) if min(sizes[:2]) > 0 and min(sizes[2:]) >= 0 else None


def _averages(notation: Notation, worst: Placing) -> Text:
    """On a triangle, the axle on the peak makes whichever side it is counted on the more heavily loaded."""
    if not (worst.position and worst.position.anchor):
        return ()
    peak, line, size = worst.position.anchor[1], worst.line, worst.line.problem.estimate
    if not worst.axles[1:] or (feet := _triangle(line, peak)) is None:
        return ()
    beyond = [axle for axle in worst.axles if size(tidy((axle.x - feet[0]) * (feet[1] - axle.x))) < 0]
    if any(axle.piece and axle.piece.coefficients for axle in beyond):
        return ()
    numbers, said, is_level = notation.numbers, [], False
    for side in (LEFT_OF, RIGHT_OF):
        averages: list[tuple[Expr, Formula]] = []
        for start, stop in ((feet[0], peak), (peak, feet[1])):
            part = Line(line.problem, (Piece(start, stop, ()),))
            loads = [axle.size for axle in worst.axles if part.piece_at(axle.x, side)]
            average, base = tidy(sum(loads, S.Zero) / (stop - start)), numbers.result(tidy(stop - start))
            worked = Equality((total(map(numbers.datum, loads)) / base, numbers.result(average)))
            averages.append((average, worked if loads else ZERO))
        if side * size(tidy(averages[1][0] - averages[0][0])) < 0:
            return ()
        is_level |= averages[0][0] == averages[1][0]
        said.append(one_line(text(averages[0][1], " against ", averages[1][1])))
    return text(
        " As it crosses the peak of the triangle, the greater average load passes from left to right: ",
        said[0],
        " before, and ",
        said[1],
        " after.",
        " While the two are equal, the sum stays the same." * is_level,
    )


def _explain_udl(sheet: Sheet, tried: list[Placing], noun: str) -> None:
    notation, worst = sheet.notation, tried[0]
    numbers, line, position, length = notation.numbers, worst.line, worst.position, worst.load.length
    assert position and length is not None and worst.load_at is not None
    rule = f"The area under {noun} peaks where the ordinates at its two ends are equal"
    if tried[1:]:
        sheet.say(rule, ", or where an end passes a jump.")
        rows = (
            Row(
                (
                    one_line(joined(" to ", map(numbers.result, each.covered[0]))),
                    one_line(numbers.result(line.area(*each.covered[0]))),
                ),
                strong=each is worst,
            )
            for each in sorted(tried[:_MOST_ROWS], key=lambda each: line.problem.estimate(each.covered[0][0]))
        )
        sheet.add(Table((text(notation.name("x")), text("area")), tuple(rows), "lr"))
    if position.anchor:
        end, x = ("left", "right")[position.anchor[0]], position.anchor[1]
        if worst.covered[0] == (0, line.length):
            sheet.say(noun[0].upper() + noun[1:], " is worst when it covers the whole line.")
        else:
            jump = "the jump, " if line.jumps_at(x) else ""
            sheet.say(f"The worst position of {noun} has its {end} end at {jump}", x_is(notation, x), ".")
        return
    x = notation.name("x")
    ends = ((worst.load_at, x), (worst.load_at + length, Bracket(x + numbers.datum(length))))
    sides = [polynomial(notation, piece, own) if (piece := line.piece_at(at)) else ZERO for at, own in ends]
    reach = wording(notation).length(length)
    sheet.say(
        "For the worst, its" if tried[1:] else f"{rule}. Its",
        " left end is at ",
        x,
        ", and its right ",
        reach,
        " on:",
    )
    off = ", with one end off the structure" * any(line.piece_at(at) is None for at, _ in ends)
    sheet.equate(*sides, note=text("so ", x_is(notation, worst.load_at), off), general=True)
