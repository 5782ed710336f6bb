"""Works out a member's fixed-end moments load by load."""

from dataclasses import dataclass
from itertools import permutations

from handcalc.algebra import Expr, S, same, tidy
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import End, Member, Problem, Vector
from handcalc.model.loads import MemberLoad
from handcalc.sheet import Sheet
from handcalc.sheet.phrases import wording
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Bracket, Formula, Symbol, signed, terms_of, total
from handcalc.trace.text import Text, listed, text


def bending_loads(problem: Problem, member: Member) -> list[MemberLoad]:
    """Those that have fixed-end moments. Two that the table lists together come as one."""
    across = problem.across(member.key)
    loads = [
        load
        for load in problem.loads_on(member)
        if load.terms.couples or load.terms.curves or load.terms.direction.dot(across) != 0
    ]
    for load, other in permutations(tuple(loads), 2):
        if (both := load.joined_with(other, member.length)) and load in loads and other in loads:
            loads.remove(other)
            loads[loads.index(load)] = both
    return loads


def work_fixed_end_moments(
    sheet: Sheet, problem: Problem, member: Member, loads: list[MemberLoad], suffix: str = ""
) -> dict[End, Symbol]:
    """For both ends held, and without shear deformation."""
    notation, unit = sheet.notation, sheet.notation.units.moment
    names = {end: notation.of_end("FEM", end, suffix=suffix) for end in member.ends}
    parts: list[dict[End, Symbol]] = []
    for number, load in enumerate(loads, 1):
        own = names if len(loads) == 1 else {e: notation.of_end("FEM", e, suffix=str(number)) for e in names}
        formulas = _Lookup(sheet, problem, member, str(number) if len(loads) > 1 else "").formulas(load)
        parts.append({end: sheet.work(own[end], formulas[end], unit) for end in member.ends})
    if not parts:
        return {end: notation.valued(name, S.Zero) for end, name in names.items()}
    if len(parts) == 1:
        return parts[0]
    sheet.say("Added together:")
    return {end: sheet.work(names[end], total(part[end] for part in parts), unit) for end in member.ends}


@dataclass
class _Lookup:
    """The `Span` that one load is looked up for, which says on the page which entry it is."""

    sheet: Sheet
    problem: Problem
    member: Member
    number: str

    def __post_init__(self) -> None:
        notation = self.sheet.notation
        self.subscript = self.number or notation.problem.label(self.member.key)
        self.length, self.symbol = self.member.length, notation.length(self.member)
        self.variable, self.numbers = notation.name("x"), notation.numbers
        self.dimensions: list[Text] = []
        self.components: list[tuple[Symbol, Formula, str]] = []

    def formulas(self, load: MemberLoad) -> dict[End, Formula]:
        entry = load.fixed_end_moments(self)
        where = text(", with ", listed(self.dimensions)) if self.dimensions else ""
        opening = f"Load {self.number} is" if self.number else "It carries"
        self.sheet.say(f"{opening} {entry.case}", where, ".")
        for name, formula, unit in self.components:
            self.sheet.work(name, formula, unit, "the part square to the member", factor=True)
        sign = self.sheet.notation.sense.convert(entry.sign)
        return {self.member.key: _signed(sign, entry.start), self.member.key.other: _signed(-sign, entry.end)}

    def rigidity(self) -> Symbol:
        return self.sheet.notation.flexural(self.member, as_number=True)

    def mention(self, words: Text) -> None:
        self.dimensions.append(words)

    def datum(self, letter: str, value: Expr) -> Symbol:
        return self.sheet.notation.datum(letter, value, self.subscript)

    def distance(self, letter: str, value: Expr) -> Symbol:
        name = self.datum(letter, value)
        if name.stands_for is not None:
            length = wording(self.sheet.notation).amount(value, self.problem.units.length)
            self.mention(text(name, " = ", length))
        return name

    def magnitude(self, letter: str, value: Expr) -> tuple[int, Symbol]:
        sign = -1 if self.sheet.notation.is_negative(value) else 1
        return sign, self.datum(letter, magnitude(self.problem, value))

    def square_share(self, direction: Vector, projected: bool) -> tuple[int, Formula]:
        lean = self.problem.chord(self.member.key).cross(direction)
        sign = 1 if self.sheet.notation.is_negative(lean) else -1
        lean = magnitude(self.problem, lean)
        if same(lean, self.length):
            return sign, ONE
        cosine = Bracket(self.numbers.datum(lean) / self.numbers.datum(self.length))
        return sign, cosine ** (2 if projected else 1)

    def force(self, size: Expr, direction: Vector) -> tuple[int, Symbol]:
        return self._square_part("P", size, self.square_share(direction, False), self.problem.units.force)

    def intensity(self, size: Expr, direction: Vector, projected: bool, at: str = "") -> tuple[int, Symbol]:
        share = self.square_share(direction, projected)
        return self._square_part("w", size, share, self.problem.units.intensity, at and self.number + at)

    def _square_part(
        self, letter: str, size: Expr, signed_share: tuple[int, Formula], unit: str, subscript: str = ""
    ) -> tuple[int, Symbol]:
        notation, (sign, share) = self.sheet.notation, signed_share
        sign = -sign if notation.is_negative(size) else sign
        size = magnitude(self.problem, size)
        value = tidy(size * evaluate(share))
        name = notation.datum(letter, value, subscript or self.subscript, always=bool(subscript))
        if not same(value, size) and not value.is_Symbol:
            self.components.append((name, self.numbers.datum(size) * share, unit))
        return sign, name


def _signed(sign: int, formula: Formula) -> Formula:
    return total(signed(sign, term) for term in terms_of(formula))
