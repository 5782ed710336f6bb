"""An arch's table of sections, with its formulas and one section worked in full."""

from handcalc.algebra import Expr, Rational, S, tidy
from handcalc.figures.free_bodies.sections import draw_arch_slice
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.forces import loading_of, loads_before, magnitude
from handcalc.model import UP, Problem, Sense, Vector
from handcalc.sheet import Sheet, value
from handcalc.steps.diagrams.arch_forces import Arch
from handcalc.steps.diagrams.curves import peaks
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ZERO, Bracket, Equality, Formula, Root, on_one_line, total
from handcalc.trace.text import sentence, text

_Station = tuple[Piece, Expr]


def show_sections(sheet: Sheet, arch: Arch) -> None:
    problem, member = arch.problem, arch.member
    if len(problem.members) > 1:
        sheet.head(f"Arch {problem.label(member.key)}")
    stations = [(piece, at) for piece in arch.pieces for at in _places(problem, arch, piece)]
    is_first = member == next(each for each in problem.members if each.rise is not None)
    _describe(sheet, arch, is_first)
    if is_first:
        is_loaded = bool(loads_before(problem, member, stations[1][1]))
        _work_lift(sheet, arch, stations if is_loaded else [])
        figure, lines = sheet.columns(2)
        figure.draw(draw_arch_slice({letter: sheet.notation.name(letter) for letter in "HVMNQ"}))
        _work_section(lines, arch, *stations[1])
        _work_lift(sheet, arch, [] if is_loaded else stations)
    _work_peaks(sheet, arch)
    _tabulate(sheet, arch, stations)
    _explain_signs(sheet, arch)
    _name_extremes(sheet.extra, arch)


def _places(problem: Problem, arch: Arch, piece: Piece) -> list[Expr]:
    estimate = problem.estimate
    quarters = (tidy(arch.member.length * Rational(n, 4)) for n in (1, 2, 3))
    # A peak that falls on a quarter point is placed only to so many figures.
    span = estimate(arch.member.length)
    places = {round(estimate(at) / span, 9): at for at in (*peaks(problem, piece), *quarters)}
    inside = (at for at in places.values() if estimate(piece.start) < estimate(at) < estimate(piece.stop))
    return [piece.start, *sorted(inside, key=estimate), piece.stop]


def _height(arch: Arch, at: Expr) -> Expr:
    """Above the start."""
    return tidy(arch.problem.along(arch.member.key).y * at + arch.member.height(at))


def _describe(sheet: Sheet, arch: Arch, is_first: bool) -> None:
    notation, member, along = sheet.notation, arch.member, arch.problem.along(arch.member.key)
    x, y, t, H, V = map(notation.name, "xytHV")
    bow, length = tidy(4 * arch.rise / member.length**2), notation.numbers.datum(member.length)
    height = total([notation.times(along.y, x) if along.y else ZERO, notation.times(bow, x * (length - x))])
    slope = notation.times(tidy(bow / along.x), Bracket(length - 2 * x))
    slope = total([notation.numbers.coefficient(tidy(along.y / along.x)), slope])
    # Over a level chord, the height is the y that the arch was described by.
    place = text(
        "At ", x, f" along the chord from {member.start}, the height is ", y, " = ", height, " and the"
    )
    sheet.say(
        place if along.y != 0 else "The",
        text(" gradient is ", t, " = tan ", notation.name("θ"), " = ", slope, "."),
        sentence(
            " The forces to the left of the section add up to {H} to the right and {V} upward. They give "
            "the moment {M}, the normal force {N} (tension positive) and the radial shear {Q}.",
            **{letter: notation.name(letter) for letter in "MNQ"},
            H=H,
            V=V,
        )
        if is_first
        else "",
    )


def _work_section(sheet: Sheet, arch: Arch, piece: Piece, at: Expr) -> None:
    notation, problem, member = sheet.notation, arch.problem, arch.member
    numbers, units, along = notation.numbers, notation.units, problem.along(member.key)
    cut, first = arch.section(piece, at), arch.section(arch.pieces[0], arch.pieces[0].start)
    x, y, t, H, V = (
        notation.valued(notation.name(letter), size)
        for letter, size in zip("xytHV", (at, _height(arch, at), cut.slope, cut.push, cut.lift), strict=True)
    )
    point = problem.position(member.start) + along * at
    point += Vector(S.Zero, member.height(at))
    loads = loading_of(problem, loads_before(problem, member, at)).moments(point, Sense.of(-arch.hand))
    reach = numbers.result(tidy(arch.hand * along.x * at))
    moment = [
        numbers.result(arch.pieces[0].at(arch.pieces[0].start)),
        *([Bracket(numbers.result(tidy(arch.hand * first.lift))) * reach] if first.lift != 0 else []),
        *([-(Bracket(numbers.result(first.push)) * numbers.result(value(y)))] if first.push != 0 else []),
        *notation.load_terms(loads),
    ]
    secant = Root(1 + t**2)
    normal, radial = arch.forces(piece, at)
    where = text("At ", x, " = ", numbers.result(at), _side(arch, piece, at))

    def write(letter: str, formula: Formula, size: Expr, unit: str) -> None:
        sides = sheet.worked_sides(formula, numbers.result(size), size)
        name = notation.valued(notation.name(letter), size)
        sheet.equate(name, *sides, unit=sheet.unit_of(size, unit))

    sheet.say(where, ":")
    write("M", total(moment), arch.moment(piece, at), units.moment)
    write("N", -((H + V * t) / secant), normal, units.force)
    write("Q", (V - H * t) / secant, radial, units.force)


def _work_lift(sheet: Sheet, arch: Arch, stations: list[_Station]) -> None:
    """At the first section that has a load between it and the start."""
    notation, problem, start = sheet.notation, arch.problem, arch.pieces[0]
    for piece, at in stations:
        loads = loading_of(problem, loads_before(problem, arch.member, at)).components(UP)
        if loads and at != piece.start:
            result, lift = notation.numbers.result, arch.section(piece, at).lift
            terms = notation.load_terms(term * S(arch.hand) for term in loads)
            formula = total([result(arch.section(start, start.start).lift), *terms])
            lead = text("At ", notation.name("x"), " = ", result(at), _side(arch, piece, at))
            if all(arch.section(piece, end).lift == lift for end in (piece.start, piece.stop)):
                x, first, last = notation.name("x"), result(piece.start), result(piece.stop)
                reach = (x, " > ", first) if piece == arch.pieces[-1] else (first, " < ", x, " < ", last)
                lead = text("For ", *reach)
            name, unit = notation.valued(notation.name("V"), lift), sheet.unit_of(lift, notation.units.force)
            sheet.equate(name, formula, result(lift), unit=unit, lead=lead)
            return


def _work_peaks(sheet: Sheet, arch: Arch) -> None:
    notation = sheet.notation
    x, M, numbers = notation.name("x"), notation.name("M"), notation.numbers
    for piece in arch.pieces:
        for at in peaks(arch.problem, piece):
            slope, place = piece.slope(), numbers.result(at)
            if len(slope.coefficients) == 2:
                top, bottom = (numbers.coefficient(magnitude(arch.problem, n)) for n in slope.coefficients)
                if not at.free_symbols:
                    place = Equality((on_one_line(top / bottom), place))
            sheet.say(
                sentence(
                    "Between {start} and {stop}, {M} has {peak} where d{M}/d{x} = {slope} is zero, "
                    "at {x} = {at}.",
                    peak=_kind_of_peak(arch.problem, piece, at),
                    start=numbers.datum(piece.start),
                    stop=numbers.datum(piece.stop),
                    slope=on_one_line(polynomial(notation, slope)),
                    at=place,
                    M=M,
                    x=x,
                )
            )


def _kind_of_peak(problem: Problem, piece: Piece, at: Expr) -> str:
    moment, curvature = (problem.estimate(each.at(at)) for each in (piece, piece.slope().slope()))
    if moment * curvature == 0:
        return "a stationary value"
    bend = "hogging" if moment < 0 else "sagging"
    return f"a local {bend} {'maximum' if moment * curvature < 0 else 'minimum'}"


def _explain_signs(sheet: Sheet, arch: Arch) -> None:
    """At one of its two ends, a positive end moment hogs."""
    notation, first, last = sheet.notation, arch.pieces[0], arch.pieces[-1]
    is_start = notation.sense.convert(arch.hand) > 0
    joint, size = (
        (arch.member.start, first.at(first.start)) if is_start else (arch.member.end, last.at(last.stop))
    )
    if size != 0:
        result = notation.numbers.result
        sheet.say(
            f"At {joint}, {notation.sense.word} moments hog the arch, so the end moment ",
            result(-size),
            " is plotted as ",
            notation.name("M"),
            " = ",
            result(size),
            ".",
        )


def _side(arch: Arch, piece: Piece, at: Expr) -> str:
    """Which side of a load the section is on, if that matters."""
    sides = [each for each in arch.pieces if at in (each.start, each.stop)]
    states = {(arch.section(each, at), each.at(at)) for each in sides}
    if len(states) < 2:
        return ""
    return ", just left" if (at == piece.stop) == (arch.hand > 0) else ", just right"


def _tabulate(sheet: Sheet, arch: Arch, stations: list[_Station]) -> None:
    notation, rows = sheet.notation, []
    result = notation.numbers.result
    thrust, *others = {arch.section(piece, at).push for piece, at in stations}
    for piece, at in stations:
        cut = arch.section(piece, at)
        values = (_height(arch, at), cut.slope, *[cut.push] * bool(others), cut.lift, arch.moment(piece, at))
        place = text(result(at), _side(arch, piece, at))
        rows.append(row(place, *map(result, (*values, *arch.forces(piece, at)))))
    head = tuple(text(notation.name(letter)) for letter in ("xytHVMNQ" if others else "xytVMNQ"))
    units = "" if notation.symbolic else f", in {notation.units.force} and {notation.units.length}"
    steady = () if others else text(", with ", notation.name("H"), " = ", result(thrust), " throughout")
    caption = text(f"Along the arch{units}", steady)
    sheet.add(Table(head, tuple(dict.fromkeys(rows)), "l" + "r" * (len(head) - 1), caption))


def _name_extremes(sheet: Sheet, arch: Arch) -> None:
    notation, key, summary = sheet.notation, arch.member.key, arch.summary()
    result, units = notation.numbers.result, notation.units
    sheet.work(notation.of_end("H", key), result(summary.thrust), units.force, f"the thrust at {key.near}")
    for suffix, moment, note in (
        ("max", summary.most_sagging, "the most sagging"),
        ("min", summary.most_hogging, "the most hogging"),
    ):
        if moment is not None:
            sheet.work(notation.of_end("M", key, suffix=suffix), result(moment), units.moment, note)
