"""The check of compatibility: a unit force on another primary structure does no work on the true strains."""

from collections.abc import Sequence

from handcalc.algebra import Expr, Linear, add_up, tidy
from handcalc.methods.force.cases import NamedState, draw_cases, list_forces
from handcalc.methods.force.redundants import Primary, State, another_primary
from handcalc.methods.force.structure import Action
from handcalc.methods.force.theory import in_symbols
from handcalc.methods.force.virtual_work import VirtualWork
from handcalc.methods.force.work_terms import Source, WorkTerm, sources_of
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.statics.checks import FailedCheck
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Equality, Formula, total
from handcalc.trace.symbols import named
from handcalc.trace.text import listed, sentence, text

_CLOSE = 1e-9


def check_compatibility(sheet: Sheet, primary: Primary, rows: Sequence[Linear[int]], final: State) -> None:
    """`rows` hold the flexibilities, which tell what each redundant would do to the check."""
    if not primary.redundants:
        return
    notation, other = sheet.notation, another_primary(primary)
    trials = [[action] for action in other.redundants if action not in primary.redundants]
    trials.append(other.redundants)
    for loaded in sorted(trials, key=lambda each: len(_untested(primary, rows, _unit(other, each)))):
        unit = _unit(other, loaded)
        terms = _terms(primary, unit, final)
        sizes = [sheet.value_of(term.formula()) for _, term in terms]
        if any(size != 0 for size in sizes):
            break
    else:
        return  # Nothing is strained, so there are no two sides to compare.
    cause = text(*(word for action in loaded for word in (action.name, " = ")), "1")
    case = NamedState(unit, cause, primes=1, redundants=loaded)
    sources = sources_of(term for _, term in terms)
    finals = text("forces")
    if Source.BENDING in sources:
        M, M_0, m, X = (notation.name(*name) for name in (("M",), ("M", "0"), ("m", "i"), ("X", "i")))
        finals = text("moments ", M, " = ", M_0, " + Σ", m * X)
    why = sentence(
        "Release {released} instead, and apply {cause}. The final {finals} must leave no gap there either: "
        "{work} = 0.",
        released=listed([action.name for action in other.redundants]),
        cause=cause,
        finals=finals,
        work=in_symbols(notation, sources, ("", 0), ("", 1)),
    )
    sheet.begin("compatibility-check", "Check by a different release", why)
    figure, working = (sheet.flowing(), sheet) if notation.problem.is_grid else sheet.columns(2)
    draw_cases(figure, other, [case])
    _tabulate(working, terms, sizes)
    list_forces(sheet, other, [case])
    _equate_sides(sheet, sizes)
    if untested := _untested(primary, rows, unit):
        sheet.say("This does not test ", listed([primary.names[index] for index in untested]), ".")


def _unit(other: Primary, loaded: Sequence[Action]) -> State:
    forces = {action: add_up(form[each] for each in loaded) for action, form in other.forms.items()}
    return State({action: size for action, size in forces.items() if size != 0})


def _untested(primary: Primary, rows: Sequence[Linear[int]], unit: State) -> list[int]:
    """The redundants on which this unit force does no work, so that an error in one would pass."""
    estimate, untested = primary.structure.problem.estimate, []
    shares = [estimate(unit[action]) for action in primary.redundants]
    for index in range(len(rows)):
        parts = [share * estimate(form[index]) for share, form in zip(shares, rows, strict=True) if share]
        if abs(sum(parts)) <= _CLOSE * sum(map(abs, parts)):
            untested.append(index)
    return untested


def _terms(primary: Primary, unit: State, final: State) -> list[tuple[str, WorkTerm]]:
    """Where every term is zero by itself, the loads' share of each is set against the redundants'."""
    work, loaded = VirtualWork(primary.structure), primary.loaded
    terms = work.terms(unit, [(final, ONE)])
    if any(evaluate(term.formula()) != 0 for term in terms):
        return [(term.place, term) for term in terms]
    restored = State({action: tidy(size - loaded[action]) for action, size in final.forces.items()})
    shares = {"loads": loaded, "redundants": restored}
    return [
        (f"{t.place}, {name}", t) for name, state in shares.items() for t in work.terms(unit, [(state, ONE)])
    ]


def _tabulate(sheet: Sheet, terms: list[tuple[str, WorkTerm]], sizes: list[Expr]) -> None:
    notation, datum = sheet.notation, sheet.notation.numbers.datum
    integrals, others = [], []
    for (place, term), size in zip(terms, sizes, strict=True):
        result = notation.over_rigidity(size)
        if bent := term.bending:
            reach = text(datum(bent.real.start), " to ", datum(bent.real.stop))
            moments = (polynomial(notation, piece) for piece in (bent.real, bent.unit))
            integrals.append(row(place, reach, *moments, notation.rigidity_text(bent.rigidity), result))
        else:
            others.append(row(place, Equality((term.formula(), result))))
    if integrals:
        name = notation.name
        head = row("Member", name("x"), name("M"), name("m", primes=1), named("EI"), "Term")
        sheet.add(Table(head.cells, tuple(integrals), "lllllr"))
    if others:
        sheet.add(Table(row("Part", "Term").cells, tuple(others), "ll"))


def _equate_sides(sheet: Sheet, sizes: list[Expr]) -> None:
    notation = sheet.notation
    positive = [size for size in sizes if size != 0 and not notation.is_negative(size)]
    negative = [-size for size in sizes if notation.is_negative(size)]
    opening, closing = (notation.problem.estimate(add_up(side)) for side in (positive, negative))
    if abs(opening - closing) > _CLOSE * opening:
        raise FailedCheck("The redundants leave a gap at another release.")
    sides = [_summed(sheet, side) for side in (positive, negative)]
    sheet.say("The positive terms give ", sides[0], " and the negative ", sides[1], ", so there is no gap.")


def _summed(sheet: Sheet, sizes: list[Expr]) -> Formula:
    write = sheet.notation.over_rigidity
    whole = write(add_up(sizes))
    return Equality((total(map(write, sizes)), whole)) if len(sizes) > 1 else whole
