"""The released structure under its unit action: its redundants, and the movement δ at the release."""

from handcalc.algebra import Expr, Linear, S, tidy
from handcalc.basics.records import record
from handcalc.sheet import Notation, Sheet, value
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.theory import SUM
from handcalc.steps.solving.elimination import System
from handcalc.trace.formula import ONE, Bracket, Formula, Symbol, on_one_line, total
from handcalc.trace.text import Text, text
from handcalc.tutor.influence.breslau.cases import Flexibility
from handcalc.tutor.influence.breslau.release import Release, combined


@record
class Strained:
    state: State
    gap: Symbol
    """δ."""


def times_rigidity(notation: Notation, name: Formula) -> Formula:
    return notation.reference * name if notation.reference else name


def superposed(notation: Notation, primary: Primary, letter: str) -> Formula:
    j = "j" if primary.redundants[1:] else "1"
    each = notation.name("X", j) * notation.name(letter, j)
    return SUM * each if primary.redundants[1:] else each


def work_unit_action(
    sheet: Sheet, primary: Primary, release: Release, effect: Symbol, flexibility: Flexibility, mark: str
) -> Strained:
    """`mark` is a subscript that keeps one effect's names from another's."""
    notation, write = sheet.notation, sheet.notation.numbers.coefficient
    shares = {i: share for i, unit in enumerate(primary.units) if (share := release.under(unit)) != 0}
    numbers = [",".join(filter(None, (str(i + 1), mark))) for i in range(len(primary.units))]
    names, gap = [notation.name("X", number) for number in numbers], notation.name("δ", mark)
    scaled = {pair: tidy(size * notation.reference_value) for pair, size in flexibility.items()}
    rows = [Linear({j: f for j in range(len(names)) if (f := scaled[i, j]) != 0}) for i in range(len(names))]
    sum_of = on_one_line(total(write(share) * names[i] for i, share in shares.items()))
    sheet.say(
        _source(notation, primary, release), effect, " = ", sum_of, ", and the unit action makes this 1."
    )
    if len(shares) == 1:
        sizes, closing = _with_one_known(sheet, names, rows, *shares.popitem())
    else:
        ratios = [notation.name("Y", number) for number in numbers]
        sizes, closing = _in_proportion(sheet, ratios, rows, shares, gap)
    size = sheet.value_of(closing)
    found = notation.valued(gap, tidy(size / notation.reference_value), notation.over_rigidity)
    lead = "The unit action then needs" if len(shares) > 1 else ""
    sheet.key.equate(times_rigidity(notation, gap), closing, write(size), lead=lead, finds=found)
    if len(shares) > 1:
        lines = sheet.flowing()
        sizes = [
            value(lines.work(name, Bracket(write(ratio)) * Bracket(write(size)), factor=True))
            for name, ratio in zip(names, sizes, strict=True)
        ]
    return Strained(combined(list(zip(sizes, primary.units, strict=True))), found)


def _source(notation: Notation, primary: Primary, release: Release) -> Text:
    """Where the effect is read in each unit case."""
    effect, problem = release.effect, notation.problem
    if len(release.weights) == 1 and set(release.weights) <= set(primary.redundants):
        return text("Here ")
    if effect.location is None:
        return text("From the unit cases, ")
    member, m = (
        problem.member(effect.section.member),
        notation.name("m", "j" if primary.redundants[1:] else "1"),
    )
    place = text(notation.name("x"), " = ", notation.numbers.datum(effect.section.at))
    read = text(m) if effect.is_moment else text("the shear that goes with ", m)
    return text("From ", read, " at ", place, f" on {problem.label(member.key)}, ")


def _solved(sheet: Sheet, names: dict[int, Symbol], rows: list[Linear[int]]) -> dict[int, Expr]:
    system = System(sheet, names, lambda _: "", first=sheet.next_tag, is_key=False)
    system.write(rows)
    return {i: value(name) for i, name in system.solve(rows).items()}


def _with_one_known(
    sheet: Sheet, names: list[Symbol], rows: list[Linear[int]], own: int, share: Expr
) -> tuple[list[Expr], Formula]:
    """The redundants, and the formula for δ times the rigidity."""
    notation, write = sheet.notation, sheet.notation.numbers.coefficient
    known = tidy(1 / share)
    if abs(share) != 1:
        known = value(sheet.work(names[own], ONE / write(share), factor=True))
    sizes, others = {own: known}, {i: name for i, name in enumerate(names) if i != own}
    if others:
        general = notation.name("f", "ij") * notation.name("X", "j")
        sheet.say(
            "Nothing moves along any other redundant, so Σ", general, " = 0", _multiplied(notation), ":"
        )
        sizes |= _solved(sheet, others, [rows[i].substituted({own: Linear({}, known)}) for i in others])
    moved = total(
        write(f) if sizes[j] == 1 else Bracket(write(f)) * Bracket(write(sizes[j]))
        for j, f in rows[own].terms.items()
    )
    closing = moved if known == 1 else Bracket(write(known)) * moved
    one = str(own + 1)
    factor = ONE if known == 1 else names[own]
    if others:
        work = factor * (SUM * (notation.name("f", f"{one}j") * notation.name("X", "j")))
    else:
        work = notation.name("f", one + one) * (ONE if known == 1 else factor**2)
    sheet.say("By virtual work, the release moves by ", notation.name("δ"), " = ", work, ".")
    return [sizes[i] for i in range(len(names))], closing


def _in_proportion(
    sheet: Sheet, ratios: list[Symbol], rows: list[Linear[int]], shares: dict[int, Expr], gap: Symbol
) -> tuple[list[Expr], Formula]:
    """Each redundant over δ times the rigidity, and the formula for that product."""
    notation, write = sheet.notation, sheet.notation.numbers.coefficient
    X, q = notation.name("X", "j"), notation.name("q", "i")
    sheet.say(
        text("With ", q, " for those coefficients, the only gap is that at the release, so Σ"),
        text(notation.name("f", "ij") * X, " = ", q * gap, ". Put ", X, " = "),
        text(notation.name("Y", "j") * times_rigidity(notation, gap), ":"),
    )
    equations = [Linear(row.terms, -shares.get(i, S.Zero)) for i, row in enumerate(rows)]
    sizes = _solved(sheet, dict(enumerate(ratios)), equations)
    unit = total(Bracket(write(share)) * Bracket(write(sizes[i])) for i, share in shares.items())
    return list(sizes.values()), ONE / unit


def _multiplied(notation: Notation) -> tuple[str | Formula, ...]:
    return text(". Multiplied by ", notation.reference) if notation.reference else ()
