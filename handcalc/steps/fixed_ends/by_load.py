"""Looks up each load's fixed-end moments among the textbook's cases."""

from dataclasses import dataclass, replace
from itertools import permutations

from handcalc.algebra import Expr, S, same, symbol, tidy
from handcalc.figures.load_sketch import Distance, SketchedLoad, sketch_load
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import Member, Problem, Vector
from handcalc.model.loads import MemberLoad
from handcalc.sheet import Notation
from handcalc.sheet.phrases import wording
from handcalc.trace.drawing import Drawings
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Bracket, Formula, Integral, Symbol, signed, terms_of, total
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


@dataclass(eq=False, repr=False)
class LookedUp:
    """The `Span` that one load is looked up for, which keeps what the page must say of its entry."""

    notation: Notation
    problem: Problem
    member: Member
    load: MemberLoad
    number: str
    """Among the member's loads, if it has several."""

    def __post_init__(self) -> None:
        notation = self.notation
        self.subscript = self.number or notation.problem.label(self.member.key)
        self.length, self.symbol = self.member.length, notation.length(self.member)
        self.variable, self.numbers = notation.name("x"), notation.numbers
        self.sizes: list[Symbol] = []
        self.distances: list[tuple[Symbol, Expr, Expr]] = []
        self.remarks: list[Text] = []
        self.components: list[tuple[Symbol, Formula, str]] = []
        """The parts of sloping loads that are square to the member, which are still to be worked."""
        self.entry = entry = self.load.fixed_end_moments(self)
        sign, (first, last) = notation.sense.convert(entry.sign), self.member.ends
        self.formulas = {first: _signed(sign, entry.start), last: _signed(-sign, entry.end)}
        self.integrates = any(isinstance(part, Integral) for part in entry.start.walk())
        if self.integrates:
            self.mention(
                text("the load is summed as point loads, with ", self.variable, f" from {first.near}")
            )

    def in_words(self) -> Text:
        length = wording(self.notation).length
        valued = [text(n, " = ", length(size)) for n, size, _ in self.distances if n.stands_for is not None]
        return text(self.entry.case, text(", with ", listed(valued)) if valued else "")

    def sketch(self) -> Drawings:
        estimate = self.problem.estimate
        measured = self.distances or (
            [] if self.load.terms.warmings else [(self.symbol, self.length, S.Zero)]
        )
        distances = [Distance(n, estimate(at), estimate(at + size)) for n, size, at in measured if size != 0]
        load = SketchedLoad(self.problem, self.member, self.load.terms, self.sizes, distances)
        return sketch_load(load, f"{self.problem.label(self.member.key)} carries {self.entry.case}.")

    def rigidity(self) -> Symbol:
        return self.notation.flexural(self.member, as_number=True)

    def mention(self, words: Text) -> None:
        self.remarks.append(words)

    def datum(self, letter: str, value: Expr) -> Symbol:
        return self.notation.datum(letter, value, self.subscript)

    def distance(self, letter: str, value: Expr, start: Expr = S.Zero) -> Symbol:
        name = self.datum(letter, value)
        self.distances.append((name, value, start))
        return name

    def magnitude(self, letter: str, value: Expr) -> tuple[int, Symbol]:
        sign = -1 if self.notation.is_negative(value) else 1
        self.sizes.append(self.datum(letter, magnitude(self.problem, value)))
        return sign, self.sizes[-1]

    def square_share(self, direction: Vector, projected: bool) -> tuple[int, Formula]:
        lean = self.problem.chord(self.member.key).cross(direction)
        sign = 1 if self.notation.is_negative(lean) else -1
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
        notation, (sign, share) = self.notation, signed_share
        sign = -sign if notation.is_negative(size) else sign
        size = magnitude(self.problem, size)
        value = tidy(size * evaluate(share))
        name = notation.datum(letter, value, subscript or self.subscript, always=bool(subscript))
        if not same(value, size) and not value.is_Symbol:
            # Its name among the quantities is the same whatever the problem has under `given`.
            if not subscript and symbol(letter) not in self.problem.samples:
                name = replace(name, name=letter)
            self.components.append((name, self.numbers.datum(size) * share, unit))
        self.sizes.append(name)
        return sign, name


def _signed(sign: int, formula: Formula) -> Formula:
    return total(signed(sign, term) for term in terms_of(formula))
