"""The check of compatibility: a unit force on another primary structure does no work on the true strains."""

from collections.abc import Iterator, Sequence

from handcalc.algebra import Expr, Linear, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.figures.releases import CutMember
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.primary.cases import MOST_SHOWN, NamedState, draw_cases, list_forces
from handcalc.steps.primary.moment_lines import superposed, write_restored
from handcalc.steps.primary.redundants import Primary, State, another_primary, choose_redundants
from handcalc.steps.primary.structure import Action
from handcalc.steps.primary.theory import in_symbols
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.primary.work_terms import Source, WorkTerm, sources_of
from handcalc.steps.statics.checks import FailedCheck
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, ZERO, Equality, on_one_line
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed, sentence, text

_CLOSE = 1e-9


@record
class _Trial:
    """A unit force in balance by itself, and the words that set it up. `primary` is None if it is not new."""

    case: NamedState
    opening: Text
    primary: Primary | None
    statics: Text = ()
    """How its moments are found."""


def check_compatibility(sheet: Sheet, primary: Primary, rows: Sequence[Linear[int]], final: State) -> None:
    """`rows` hold the flexibilities, which tell what each redundant would do to the check."""
    if not primary.redundants:
        return
    notation = sheet.notation
    for trial in _trials(primary, rows):
        terms = _terms(primary, trial.case.state, final)
        sizes = [sheet.value_of(term.formula()) for _, term in terms]
        if any(size != 0 for size in sizes):
            break
    else:
        return  # Nothing is strained, so there are no two sides to compare.
    case, sources = trial.case, sources_of(term for _, term in terms)
    work = in_symbols(notation, sources, ("", 0), (case.subscript, case.primes))
    bends = Source.BENDING in sources
    why = sentence(
        "{opening} The final {finals} must leave no gap there: {work} = 0.",
        opening=trial.opening,
        finals="moments" if bends else "forces",
        work=work,
    )
    title = "Check by a different release" if trial.primary else "Checks"
    sheet.begin("compatibility-check", title, () if trial.statics else why)
    bent = next((term for _, term in terms if term.bending), None)
    if bent and notation.problem.is_plain and len(primary.units) <= MOST_SHOWN:
        member = next(m for m in notation.problem.members if notation.problem.label(m.key) == bent.place)
        sheet.say("Each is ", notation.name("M"), " = ", superposed(sheet, "M", len(rows)), ", such as")
        write_restored(sheet, primary, final, member, 1)
    figure, working = (sheet.flowing(), sheet) if notation.problem.is_grid else sheet.columns(2)
    if trial.primary:
        draw_cases(figure, trial.primary, [case])
    if trial.statics:
        working.say(why)
        working.say(trial.statics)
    _tabulate(working if trial.primary and not trial.statics else sheet, case, terms, sizes)
    if trial.primary:
        list_forces(sheet, trial.primary, case)
    _equate_sides(sheet, sizes)
    if untested := _untested(primary, rows, case.state):
        sheet.say("This does not test ", listed([primary.names[index] for index in untested]), ".")
    elif len(rows) == 1:
        letter = "M" if bends else "N"
        loaded = notation.name(letter, "0")
        sheet.say("This checks ", primary.names[0], ", but not the statics of ", loaded, ".")


def _trials(primary: Primary, rows: Sequence[Linear[int]]) -> Iterator[_Trial]:
    """The most searching first."""
    problem = primary.structure.problem
    if problem.is_truss and len(rows) == 1:
        [name], [unit] = primary.names, primary.units
        yield _Trial(NamedState(unit, (), "1"), text("Return to the release of ", name, "."), None)
    reactions = [action for action in primary.structure.actions if action.is_reaction]
    is_fixed = len(rows) == 3 and sum(action.is_rigid_reaction for action in reactions) == 6
    if is_fixed and len(problem.members) == 1 and problem.members[0].rise and not problem.members[0].tie:
        yield _cut_at_crown(primary)
    other = another_primary(primary)
    trials = [[action] for action in other.redundants if action not in primary.redundants]

    def weakness(loaded: list[Action]) -> tuple[int, bool]:
        unit = _unit(other, loaded)
        repeats_an_equation = sum(unit[action] != 0 for action in primary.redundants) == 1
        return len(_untested(primary, rows, unit)), repeats_an_equation

    released = listed([action.name for action in other.redundants])
    for loaded in sorted([*trials, other.redundants], key=weakness):
        cause = text(*(word for action in loaded for word in (action.name, " = ")), "1")
        case = NamedState(_unit(other, loaded), cause, primes=1, redundants=loaded)
        yield _Trial(case, text("Release ", released, " instead, and apply ", cause, "."), other)


def _cut_at_crown(primary: Primary) -> _Trial:
    """A pull across the crown mixes a fixed arch's thrust with both of its end moments."""
    structure, work = primary.structure, VirtualWork(primary.structure)
    [arch] = structure.problem.members
    own = choose_redundants(structure, [action.name.name for action in structure.actions if action.deforms])
    first, last, pull = own.units

    def moment(state: State, at: Expr) -> Expr:
        return work.pieces(state, arch)[0].at(at)

    lever = moment(pull, arch.length / 2)
    shares = {pull: S.One, first: -lever / moment(first, S.Zero), last: -lever / moment(last, arch.length)}
    forces = {a: add_up(share * state[a] for state, share in shares.items()) for a in structure.actions}
    state = State({action: size for action, size in forces.items() if size != 0})
    case = NamedState(state, text("the unit pair"), primes=1, cut=CutMember(arch, at_crown=True))
    name, is_level = structure.notation.name, structure.problem.chord(arch.key).y == 0
    pair = "a horizontal unit pair" if is_level else "a unit pair parallel to the chord"
    opening = text(f"Cut the arch at midspan instead, and pull the two faces together with {pair}.")
    if not is_level or structure.notation.is_negative(lever):
        return _Trial(case, opening, own)
    rise = structure.notation.numbers.datum(lever)
    statics = sentence(
        "Each half is a cantilever. The pull acts {arm} above a section and hogs it, so {m} = {moment}. "
        "At a support {y} = 0, so {m} = {held}, a hogging moment.",
        arm=rise - name("y"),
        m=name("m", primes=1),
        moment=name("y") - rise,
        y=name("y"),
        held=-rise,
    )
    return _Trial(case, opening, own, statics)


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


def _tabulate(sheet: Sheet, case: NamedState, terms: list[tuple[str, WorkTerm]], sizes: list[Expr]) -> None:
    notation, datum = sheet.notation, sheet.notation.numbers.datum
    if notation.problem.is_truss:
        _tabulate_bars(sheet, terms, sizes)
        return
    integrals, others = [], []
    for (place, term), size in zip(terms, sizes, strict=True):
        result = notation.over_rigidity(size)
        if term.bending and not notation.problem.is_plain and not notation.problem.is_grid:
            sheet.equate(term.formula(), result, lead=place if len(notation.problem.members) > 1 else "")
        elif bent := term.bending:
            reach = text(datum(bent.real.start), " to ", datum(bent.real.stop))
            moments = (polynomial(notation, piece) for piece in (bent.real, bent.unit))
            integrals.append(row(place, reach, *moments, notation.rigidity_text(bent.rigidity), result))
        else:
            others.append(row(place, Equality((term.formula(), result))))
    if integrals:
        name = notation.name
        head = row("Member", name("x"), name("M"), case.name(notation, "M"), named("EI"), "Term")
        sheet.add(Table(head.cells, tuple(integrals), "lllllr", text("That integral, over each stretch")))
    if others:
        sheet.add(Table(row("Part", "Term").cells, tuple(others), "ll"))


def _tabulate_bars(sheet: Sheet, terms: list[tuple[str, WorkTerm]], sizes: list[Expr]) -> None:
    """Each term's value stands in the column of its sign, and both columns are summed."""
    notation, rows = sheet.notation, []
    write = notation.over_rigidity
    for (place, term), size in zip(terms, sizes, strict=True):
        cells = ("", write(size)) if notation.is_negative(size) else (write(size), "")
        rows.append(row(place, term.formula(), *cells))
    sums = (add_up(size for size in sizes if notation.is_negative(size) == back) for back in (False, True))
    rows.append(Row(row("Sum", "", *map(write, sums)).cells, strong=True))
    sheet.add(Table(row("Bar", "Term", "Positive", "Negative").cells, tuple(rows), "llrr"))


def _equate_sides(sheet: Sheet, sizes: list[Expr]) -> None:
    notation = sheet.notation
    positive = [size for size in sizes if size != 0 and not notation.is_negative(size)]
    negative = [-size for size in sizes if notation.is_negative(size)]
    opening, closing = (notation.problem.estimate(add_up(side)) for side in (positive, negative))
    if abs(opening - closing) > _CLOSE * opening:
        raise FailedCheck("The redundants leave a gap at another release.")
    if notation.problem.is_truss:
        sheet.say("The two sums cancel, so there is no gap.")
        return
    write = notation.over_rigidity
    sums = on_one_line(write(add_up(positive)) - write(add_up(negative)))
    grouped = "The positive and negative terms add up to " if positive[1:] or negative[1:] else "The sum is "
    sheet.say(grouped, Equality((sums, ZERO)), ", so there is no gap.")
