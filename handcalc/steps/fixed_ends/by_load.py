"""Works out a member's fixed-end moments load by load."""

from dataclasses import dataclass, replace

from handcalc.algebra import Expr, S, same, tidy
from handcalc.mechanics.statics.forces import magnitude
from handcalc.model import End, Member, Problem
from handcalc.model.loads import DistributedLoad, MemberCouple, MemberLoad, PointLoad, Temperature
from handcalc.sheet import Sheet
from handcalc.sheet.phrases import amount
from handcalc.steps.fixed_ends import table
from handcalc.steps.fixed_ends.table import Entry, Span
from handcalc.trace.formula import Bracket, Formula, Symbol, signed, terms_of, total
from handcalc.trace.text import Text, listed, text


@dataclass(frozen=True)
class Peak(DistributedLoad):
    """Two loads that together make a triangle with its peak, `last`, at mid-span."""


def bending_loads(problem: Problem, member: Member) -> list[MemberLoad]:
    across = problem.across(member.key)
    loads: list[MemberLoad] = [
        load
        for load in problem.loads_on(member, MemberLoad)
        if isinstance(load, MemberCouple)
        or (isinstance(load, PointLoad | DistributedLoad) and load.direction.dot(across) != 0)
        or (isinstance(load, Temperature) and load.top != load.bottom)
    ]
    for load in list(loads):
        if (
            isinstance(load, DistributedLoad)
            and load.first == load.start == 0
            and same(2 * load.stop, member.length)
        ):
            falling = replace(load, first=load.last, last=load.first, start=load.stop, stop=member.length)
            if falling in loads:
                loads.remove(falling)
                loads[loads.index(load)] = Peak(**vars(load))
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
    """Finds one load in the table, and says which entry it is."""

    sheet: Sheet
    problem: Problem
    member: Member
    number: str

    def __post_init__(self) -> None:
        notation = self.sheet.notation
        self.subscript = self.number or notation.problem.label(self.member.key)
        self.span = Span(self.member.length, notation.length(self.member), self._letter, notation.name("x"))
        self.dimensions: list[Text] = []
        self.components: list[tuple[Symbol, Formula, str]] = []

    def formulas(self, load: MemberLoad) -> dict[End, Formula]:
        sign, entry = self._entry(load)
        where = text(", with ", listed(self.dimensions)) if self.dimensions else ""
        opening = f"Load {self.number} is" if self.number else "It carries"
        self.sheet.say(f"{opening} {entry.case}", where, ".")
        for name, formula, unit in self.components:
            self.sheet.work(name, formula, unit, "the part square to the member", factor=True)
        sign = self.sheet.notation.sense.convert(sign)
        return {self.member.key: _signed(sign, entry.start), self.member.key.other: _signed(-sign, entry.end)}

    def _letter(self, letter: str, value: Expr) -> Symbol:
        name = self.sheet.notation.datum(letter, value, self.subscript)
        if name.stands_for is not None:
            self.dimensions.append(
                text(name, " = ", amount(self.sheet.notation, value, self.sheet.notation.units.length))
            )
        return name

    def _entry(self, load: MemberLoad) -> tuple[int, Entry]:
        notation = self.sheet.notation
        if isinstance(load, PointLoad):
            sign, force = self._square_part("P", load.force, load, notation.units.force)
            return sign, table.point_load(self.span, force, load.at)
        if isinstance(load, DistributedLoad):
            return self._distributed(load)
        if isinstance(load, MemberCouple):
            size = notation.datum("M", magnitude(self.problem, load.moment), self.subscript)
            return -1 if notation.is_negative(load.moment) else 1, table.couple(self.span, size, load.at)
        assert isinstance(load, Temperature) and load.depth is not None
        difference = tidy(load.top - load.bottom)
        values = (("α", load.alpha), ("ΔT", magnitude(self.problem, difference)), ("d", load.depth))
        alpha, change, depth = (notation.datum(letter, value, self.subscript) for letter, value in values)
        moment = notation.flexural(self.member, as_number=True) * alpha * change / depth
        case = "a difference of temperature between its faces"
        return 1 if notation.is_negative(difference) else -1, Entry(case, moment, moment)

    def _distributed(self, load: DistributedLoad) -> tuple[int, Entry]:
        span, unit = self.span, self.sheet.notation.units.intensity
        if isinstance(load, Peak) or load.first == load.last:
            sign, w = self._square_part("w", load.last, load, unit)
            peaked = isinstance(load, Peak)
            return sign, table.peaked_load(span, w) if peaked else table.uniform_load(
                span, w, load.start, load.stop
            )
        both = load.first != 0 and load.last != 0
        heights = [
            self._square_part("w", height, load, unit, f"{self.number}{place}" if both else "")
            if height != 0
            else None
            for height, place in ((load.first, self.member.start), (load.last, self.member.end))
        ]
        if load.start == 0 and same(load.stop, span.length):
            return 1, table.linear_load(span, heights)
        x, a, b = (
            span.variable,
            *(
                self.sheet.notation.datum(n, v, self.subscript)
                for n, v in (("a", load.start), ("b", load.stop))
            ),
        )
        sign = next(height[0] for height in heights if height)
        arms = (b - x, x - a if load.start != 0 else x)
        terms = (signed(sign * h[0], h[1] * arm) for h, arm in zip(heights, arms, strict=True) if h)
        intensity = total(terms) / (b - a if load.start != 0 else b)
        return sign, table.by_integral(
            span, "a varying load on part of the span", intensity, load.start, load.stop
        )

    def _square_part(
        self, letter: str, size: Expr, load: PointLoad | DistributedLoad, unit: str, subscript: str = ""
    ) -> tuple[int, Symbol]:
        """The size of the part square to the member, and 1 if it pushes on the member's top."""
        notation, problem, key = self.sheet.notation, self.problem, self.member.key
        lean = problem.chord(key).cross(load.direction)
        sign = 1 if notation.is_negative(lean * size) else -1
        size, lean = magnitude(problem, size), magnitude(problem, lean)
        power = 2 if isinstance(load, DistributedLoad) and load.projected else 1
        value = tidy(size * (lean / self.member.length) ** power)
        name = notation.datum(letter, value, subscript or self.subscript, always=bool(subscript))
        if not same(value, size) and not value.is_Symbol:
            datum = notation.numbers.datum
            share = Bracket(datum(lean) / datum(self.member.length)) ** power
            self.components.append((name, datum(size) * share, unit))
        return sign, name


def _signed(sign: int, formula: Formula) -> Formula:
    return total(signed(sign, term) for term in terms_of(formula))
