"""The upper bound: each mechanism's equation of virtual work."""

from collections.abc import Mapping
from dataclasses import replace
from string import ascii_uppercase

from handcalc.algebra import Expr, Mul, Pow, Rational, S, add_up, factors, rounded, tidy
from handcalc.mechanics.statics.forces import couples_of, loading_of
from handcalc.methods.plastic.mechanisms import Kind, Mechanism
from handcalc.methods.plastic.pictures import draw_mechanism
from handcalc.methods.plastic.placing import Placing
from handcalc.methods.plastic.sections import Frame, Section, capacity
from handcalc.model.loads import Load, MemberLoad
from handcalc.sheet import Sheet
from handcalc.trace.formula import (
    ONE,
    ZERO,
    Bracket,
    Formula,
    Fraction,
    Negative,
    Root,
    Symbol,
    product,
    signed,
    total,
)
from handcalc.trace.numbers import Numbers
from handcalc.trace.symbols import declared
from handcalc.trace.text import Text, listed, listed_names, text


def section_names(frame: Frame, inner: list[Section]) -> dict[Section, str]:
    """A section at a joint has the joint's name if it is alone there. One within a member gets a letter."""
    problem = frame.problem
    alone = [end.near for end in frame.ends]
    names = {s: e.near if alone.count(e.near) == 1 else problem.label(e) for e, s in frame.ends.items()}
    letters = [letter for letter in ascii_uppercase if letter not in (*problem.joints, *"ILMOPW")]
    letters += [f"S{number}" for number in range(1, 99) if f"S{number}" not in problem.joints]
    return names | dict(zip(inner, letters, strict=False))


class VirtualWork:
    def __init__(self, sheet: Sheet, frame: Frame, names: Mapping[Section, str]) -> None:
        self.sheet, self.frame, self.names = sheet, frame, names
        self.notation, self.problem = sheet.notation, frame.problem
        self.theta = self.notation.name("θ")

    def factor_name(self, subscript: str = "") -> Symbol:
        return replace(
            self.notation.name("λ", subscript), name=f"lambda_{subscript}" if subscript else "load_factor"
        )

    def _numbers(self, mechanism: Mechanism) -> Numbers:
        numbers = self.notation.numbers
        if not mechanism.trial:
            return numbers
        samples = {
            **numbers.samples,
            **{x: at.xreplace(numbers.samples) for x, at in mechanism.trial.items()},
        }
        return replace(
            numbers, longest_fraction=4, samples=samples, lengths=numbers.lengths | set(mechanism.trial)
        )

    def _angle(self, mechanism: Mechanism, count: Expr) -> Formula:
        written = self._numbers(mechanism).coefficient(count)
        if isinstance(written, Negative):
            return -self._angle(mechanism, tidy(-count))
        return (
            written.top * self.theta / written.bottom
            if isinstance(written, Fraction)
            else written * self.theta
        )

    def _load_term(self, mechanism: Mechanism, load: Load, work: Expr) -> Formula:
        """The load times its mean movement."""
        datum = self.notation.numbers.datum
        sizes = [add_up([*couples_of([load]), *(force.size for force in load.terms.forces)])]
        if isinstance(load, MemberLoad) and load.terms.profiles:
            shapes = [force.size for force in loading_of(self.problem, [load]).forces]
            is_uniform = len(shapes) == 1 and shapes[0].divisor == 1
            sizes = (
                list(shapes[0].factors) if is_uniform else [add_up(shape.value for shape in shapes) or S.One]
            )
        movement = mechanism.size(work)
        for size in sizes:
            movement = tidy(movement / mechanism.size(size))
        written = [datum(mechanism.size(size)) for size in sizes]
        bracketed = [each if isinstance(each, Symbol) else Bracket(each) for each in written]
        sign = 1 if mechanism.estimate(work) > 0 else -1
        return signed(sign, product([*bracketed, Bracket(self._angle(mechanism, movement))]))

    def _absorbed(self, mechanism: Mechanism) -> Formula:
        groups: dict[Expr, list[Formula]] = {}
        for section, turn in mechanism.hinges.items():
            groups.setdefault(capacity(section.member), []).append(
                self._angle(mechanism, mechanism.size(turn))
            )
        datum = self.notation.numbers.datum
        return total(product([datum(size), Bracket(total(turns))]) for size, turns in groups.items())

    def title(self, mechanism: Mechanism) -> str:
        kind = mechanism.kind
        if kind is Kind.JOINT:
            return f"Joint {listed_names(mechanism.turns)}"
        if kind not in (Kind.BEAM, Kind.OVERHANG):
            return str(kind.value)
        members = [m for m in self.problem.members if mechanism.kinks_in(m) or mechanism.chord_turn(m) != 0]
        return f"{kind.value} {listed_names(self.problem.label(member.key) for member in members)}"

    def recipe(self, mechanism: Mechanism) -> Text:
        """Its independent mechanisms, each with its factor."""
        words: Text = ()
        for number, count in mechanism.parts.items():
            size = self._numbers(mechanism).coefficient(mechanism.size(count))
            sign = " − " if mechanism.estimate(count) < 0 else " + " * bool(words)
            words = text(words, sign, () if size == ONE else text(size, " × "), f"({number + 1})")
        return words

    def where(self, section: Section, at: Formula, unit: str = "") -> Text:
        return text(at, f"{unit and ' '}{unit} from {section.member.start}")

    def write(
        self, placing: Placing, label: str, *opening: str | Text, is_last: bool = False
    ) -> Symbol | None:
        """Returns its load factor, unless the loads do no work."""
        mechanism, name = placing.general, self.factor_name(label)
        is_wide = (is_last and bool(mechanism.trial and mechanism.shifts)) or len(mechanism.hinges) > 6
        figure, lines = (self.sheet, self.sheet) if is_wide else self.sheet.columns()
        drawing = draw_mechanism(mechanism, lambda turn: self._angle(mechanism, turn), large=is_wide)
        if not is_wide:
            figure.draw(drawing)
        roaming = [s for s in mechanism.hinges if s.stretch]
        places = [text(f"{self.names[s]} is ", self._place(mechanism, s)) for s in roaming]
        lines.say(f"({label}) ", *opening, ".", text(" ", listed(places), ".") if places else ())
        if is_wide:
            figure.draw(drawing)
        turns = [
            text(self._angle(mechanism, mechanism.size(turn)), f" at {self.names[s]}")
            for s, turn in mechanism.hinges.items()
        ]
        lines.drawn.say("The rotation is ", listed(turns), ".")
        if mechanism.work == 0:
            lines.say("The loads do no work, so it matters only in a combination.")
            return None
        loads = total(self._load_term(mechanism, load, work) for load, work in mechanism.works)
        lines.equate(product([name, loads]), self._absorbed(mechanism), general=True)
        if mechanism.trial:
            return self._minimise(lines, placing, name, is_last)
        write = self.notation.numbers.coefficient
        return lines.key.work(name, write(mechanism.absorbed) / write(mechanism.work), factor=True)

    def _place(self, mechanism: Mechanism, section: Section) -> Text:
        at = mechanism.place(section)
        for x in (x for x, own in mechanism.roaming.items() if own == section):
            return text(self.where(section, declared(str(x))), " in plan" * (at != x))
        return self.where(
            section, self.notation.numbers.result(at), self.sheet.unit_of(at, self.problem.units.length)
        )

    def _minimise(self, lines: Sheet, placing: Placing, name: Symbol, is_last: bool) -> Symbol:
        general, numbers = placing.general, self._numbers(placing.general)
        unknowns = [declared(str(x)) for x in placing.values]
        if placing.condition is None:
            lines.say(
                "It is least where its slope with respect to each of ",
                listed(unknowns),
                " is zero. Solved numerically:",
            )
        else:
            factor = general.load_factor
            is_long = any(len(str(count)) > 9 for count in factor.atoms(Rational))
            written = _in_decimals(numbers, general) if is_long else numbers.coefficient(factor)
            lines.equate(name, written, general=True)
            condition = _expanded(numbers, placing.condition, next(iter(placing.values)))
            lines.equate(
                condition, ZERO, lead=text("Least where d", name, "/d", unknowns[0], " = 0"), general=True
            )
        for unknown, at in zip(unknowns, placing.values.values(), strict=True):
            found = self.notation.valued(unknown, at, self.notation.numbers.coefficient)
            if is_last:
                lines.note(found, self.notation.numbers.coefficient(at))
            sides = [found, self.notation.numbers.coefficient(at), *as_decimal(self.notation.numbers, at)]
            lines.equate(
                *sides, unit=lines.unit_of(at, self.problem.units.length), finds=found if is_last else None
            )
        placed, write = general.placed(placing.values), self.notation.numbers.coefficient
        return lines.key.work(name, write(placed.absorbed) / write(placed.work), factor=True)


def _polynomial(numbers: Numbers, counts: list[Expr], x: Expr) -> Formula:
    """The highest power comes first, unless its term is negative."""
    powers = zip(range(len(counts) - 1, -1, -1), counts, strict=True)
    terms = [
        numbers.coefficient(tidy(n)) * (declared(str(x)) ** p if p else ONE) for p, n in powers if n != 0
    ]
    return total(reversed(terms) if isinstance(terms[0], Negative) else terms)


def _expanded(numbers: Numbers, polynomial: Expr, x: Expr) -> Formula:
    counts = polynomial.as_poly(x).all_coeffs()
    is_long = any(abs(count.as_coeff_Mul()[0]) > 999 or count.is_Add for count in counts)
    lead = counts[0] if is_long else S(-1 if counts[0].could_extract_minus_sign() else 1)
    plain = replace(numbers, longest_fraction=0) if is_long else numbers
    return _polynomial(plain, [count / lead for count in counts], x)


def _in_decimals(numbers: Numbers, mechanism: Mechanism) -> Formula:
    """Its load factor as one polynomial over another, both positive."""
    [x] = mechanism.trial
    top, bottom = mechanism.load_factor.as_numer_denom()
    above, below = (side.as_poly(x).all_coeffs() for side in (top, bottom))
    lead = abs(above[0].as_coeff_Mul()[0]) * (1 if mechanism.estimate(top) > 0 else -1)
    plain = replace(numbers, longest_fraction=0)
    first, second = (_polynomial(plain, [count / lead for count in side], x) for side in (above, below))
    return first / second


def as_decimal(numbers: Numbers, value: Expr) -> list[Formula]:
    """A value in symbols with a surd in it, as 11.66 Mp/wL²."""
    if not numbers.longest_fraction or not any(root.is_number for root in value.atoms(Pow)):
        return []
    rest = Mul(*(part**power for part, power in factors(value)[1] if part.free_symbols))
    count = tidy(value / rest)
    if count.is_Rational or not any(isinstance(part, Root) for part in numbers.coefficient(value).walk()):
        return []
    return [replace(numbers, longest_fraction=0).coefficient(rounded(count) * rest)]
