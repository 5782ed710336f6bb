"""The line along each member: the chord between its joints' ordinates, its bending, and its own release."""

from collections.abc import Mapping, Sequence

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.influence.line import Line
from handcalc.mechanics.influence.question import Effect, Question
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.elastic import added, times
from handcalc.mechanics.statics.forces import handedness, magnitude
from handcalc.model import End, Member, Problem
from handcalc.sheet import Sheet, value
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ZERO, Formula, on_one_line, terms_of, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Words, text
from handcalc.tutor.influence.breslau.release import tangent
from handcalc.tutor.influence.breslau.unit_action import Strained, superposed, times_rigidity

Polynomial = tuple[Expr, ...]


def work_bending(
    sheet: Sheet, primary: Primary, strained: Strained, members: Sequence[Member], *, explains: bool
) -> dict[Member, Piece]:
    """How far each member rises from its chord, times the rigidity that all are multiples of."""
    notation, work = sheet.notation, VirtualWork(primary.structure)
    problem, name, bent = primary.structure.problem, notation.name, work.bent_members(strained.state)
    rises, rows = {}, []
    v, M, s = name("v"), name("M"), name("x")
    is_level = all(problem.along(member.key).y == 0 for member in members)
    for member, [moment] in bent.items():
        cells: list[Words] = ["", ""]
        if member in members:
            curvature, rises[member] = _rise(problem, member, moment, notation.reference_value)
            cells = [polynomial(notation, curvature), polynomial(notation, rises[member])]
        rows.append(row(problem.label(member.key), polynomial(notation, moment), *cells))
    if rises and explains:
        shears = any(member.shear_rigidity is not None for member in rises)
        sheet.say(
            text("The moments are ", M, " = ", superposed(notation, primary, "m"), ". A member rises "),
            text(v, " above its chord, where ", name("v", primes=2), " = ", M, "/", named("EI")),
            "" if is_level else " times the cosine of the chord's slope",
            " (squared, on an arch)" * (not is_level and not problem.is_plain),
            text(". Integrate twice in ", s, ", with ", v, " = 0 at both ends."),
            " An arch's shear strain is added." * (shears and not problem.is_plain),
        )
    if rows:
        scaled = [times_rigidity(notation, each) for each in (name("v", primes=2), v)]
        head = row("Member", M, *scaled).cells
        # A uniform level beam's second column would repeat its first.
        repeats = all(each.cells[2] in ((), each.cells[1]) for each in rows)
        kept = [0, 1] if not rises else [0, 1, 3] if repeats else [0, 1, 2, 3]
        body = tuple(row(*(each.cells[n] for n in kept)) for each in rows)
        caption = text("The released structure under the unit action")
        sheet.add(Table(tuple(head[n] for n in kept), body, "l" * len(kept), caption))
    return rises


def _rise(problem: Problem, member: Member, moment: Piece, scale: Expr) -> tuple[Piece, Piece]:
    length, cosine = member.length, magnitude(problem, problem.along(member.key).x)
    assert member.flexural_rigidity is not None
    slant = S.One if member.rise is None else cosine
    curvature = times([scale * cosine * slant / member.flexural_rigidity], moment.coefficients)
    raised = added([S.Zero, S.Zero, *(count / ((n + 1) * (n + 2)) for n, count in enumerate(curvature))])
    if member.shear_rigidity is not None:
        sheared = (S.Zero, *moment.coefficients[1:])
        raised = added(raised, times([-scale * cosine / member.shear_rigidity], sheared))
    closed = added(raised, [S.Zero, -Piece(S.Zero, length, raised).at(length) / length])
    return Piece(S.Zero, length, curvature), Piece(S.Zero, length, closed)


def _own_parts(problem: Problem, member: Member, effect: Effect) -> list[Piece]:
    """The effect in a simple span with the load on it, which is the kink or the step at the section."""
    length = member.length
    if effect.location is None or member.bar or problem.member(effect.section.member) is not member:
        return [Piece(S.Zero, length, ())]
    at, cosine = effect.section.at, magnitude(problem, problem.along(member.key).x)
    if effect.is_moment:
        before, beyond = cosine * (length - at), cosine * at
    else:
        beyond = cosine * handedness(problem, member) / tangent(problem, member, at)[1]
        before = -beyond
    parts = [
        Piece(S.Zero, at, added([S.Zero, before / length])),
        Piece(at, length, added([beyond, -beyond / length])),
    ]
    return [part for part in parts if part.start != part.stop]


def _in_terms_of(coefficients: Polynomial, distance: Polynomial) -> Polynomial:
    found: Polynomial = ()
    for count in reversed(coefficients):
        found = added(times(found, distance), [count])
    return found


def work_pieces(
    sheet: Sheet,
    along: Sheet,
    question: Question,
    ordinates: Mapping[str, Expr],
    rises: Mapping[Member, Piece],
    strained: Strained | None,
) -> Line:
    """`sheet` writes in the path's x, and `along` in the distance along a member."""
    problem, notation, local = question.structure, sheet.notation, along.notation
    y, datum, write = notation.name("y"), notation.numbers.datum, notation.numbers.coefficient
    gap = tidy(value(strained.gap) * notation.reference_value) if strained else S.One
    pieces, lines = [], []
    for end, start, stop in question.path.stretches:
        member = problem.member(end)
        first, last = ordinates[member.start], ordinates[member.end]
        distance = _distance(member, end, start, stop)
        chord = Piece(S.Zero, member.length, added([first, (last - first) / member.length]))
        rise = rises.get(member, Piece(S.Zero, member.length, ()))
        for own in _own_parts(problem, member, question.effect)[:: 1 if end == member.key else -1]:
            whole = added(chord.coefficients, own.coefficients, times([1 / gap], rise.coefficients))
            reach = [tidy((at - distance[0]) / distance[1]) for at in (own.start, own.stop)]
            low, high = reach if end == member.key else reach[::-1]
            pieces.append(Piece(low, high, _in_terms_of(whole, distance)))
            terms: list[Formula] = [*terms_of(polynomial(local, chord)), polynomial(local, own)]
            terms += [on_one_line(polynomial(local, rise)) / write(gap)] if rise.coefficients else []
            lead = text(datum(low), " to ", datum(high))
            if member.bar or total(terms) == ZERO:
                continue
            if local.name("x") != notation.name("x"):
                terms_in_x = terms_of(polynomial(notation, Piece(start, stop, distance)))
                measured = on_one_line(total(terms_in_x[:: -1 if end == member.key else 1]))
                lead += text(", ", local.name("x"), " = ", measured)
            lines.append((total(terms), polynomial(notation, pieces[-1]), lead, bool(own.coefficients)))
    bars = sum(problem.member(end).bar for end in question.path.run)
    if bars:
        sheet.say("A bar passes the load to its joints, so the line is straight between their ordinates.")
    if lines:
        words = text("On each member, ", y, " is the straight line between its joints' ordinates")
        if any(is_own for *_, is_own in lines):
            shape = "kink" if question.effect.is_moment else "step"
            words += text(f", plus the {shape} at the section, which is the line of a simple span")
        if strained and rises:
            words += text(", plus ", on_one_line(local.name("v") / strained.gap))
        sheet.say(words, ".")
    for added_up, result, lead, _ in lines:
        sheet.equate(y, added_up, result, lead=lead, general=True)
    if len(lines) + bars < len(pieces):
        sheet.say("Elsewhere " if lines or bars else "All along the path, ", y, " = 0.")
    return Line(question.problem, tuple(pieces))


def _distance(member: Member, end: End, start: Expr, stop: Expr) -> Polynomial:
    """From the member's first joint, in the path's x."""
    rate = tidy(member.length / (stop - start))
    return (tidy(-rate * start), rate) if end == member.key else (tidy(rate * stop), -rate)
