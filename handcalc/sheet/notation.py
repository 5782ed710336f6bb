"""The symbols of one solution, and how its values are written."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from handcalc.algebra import Expr, S, symbol, tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Spring, springs_of
from handcalc.mechanics.statics.forces import Term, is_loaded_along
from handcalc.model import End, Member, Problem, Sense, Units
from handcalc.sheet.style import Style
from handcalc.trace.exact_values import is_rigidity
from handcalc.trace.formula import ONE, Bracket, Formula, Fraction, Negative, Symbol, product, signed, total
from handcalc.trace.numbers import Numbers
from handcalc.trace.rounding import Figures
from handcalc.trace.symbols import declared, named

_ANY_FRACTION = 12


@dataclass(frozen=True, eq=False)
class Notation:
    """The names and digits of one solution, fixed before its first step."""

    problem: Problem
    style: Style
    halved: frozenset[End] = frozenset()
    """In the notation for half of a symmetric structure, the ends of the members on its axis."""
    whole: "Notation | None" = None
    """In the notation for one beam of a grid, that of the grid, whose EI it keeps."""
    digits: Numbers | None = None
    """In place of those that the problem and the style call for."""

    @cached_property
    def sense(self) -> Sense:
        return self.style.sense

    @property
    def units(self) -> Units:
        return self.problem.units

    @cached_property
    def symbolic(self) -> bool:
        return any(not is_rigidity(name) for name in self.problem.samples)

    @cached_property
    def _taken(self) -> set[str]:
        return {str(name) for name in self.problem.samples}

    @cached_property
    def _in_use(self) -> dict[str, Expr]:
        """The problem's symbols and given values, by their look: `w1` and `w_1` are both written w₁."""
        values = {name: name for name in self.problem.samples} | dict(self.problem.given)
        looks = ((declared(str(name)), value) for name, value in values.items())
        return {named(look.letter, look.subscript).name: value for look, value in looks}

    @cached_property
    def numbers(self) -> Numbers:
        if self.digits:
            return self.digits
        problem, style = self.problem, self.style
        places = (joint.position for joint in problem.joints.values())
        lengths = frozenset(name for place in places for name in (place.x * place.y + place.x).free_symbols)
        lengths |= {
            name for member in problem.members for name in (member.length + (member.rise or 0)).free_symbols
        }
        if cable := problem.hanging_cable:
            lengths |= (cable.sag + cable.sag_at).free_symbols
        longest = _ANY_FRACTION if style.fractions else 4 if lengths else 2 if self.symbolic else 0
        figures = style.shared_figures or Figures()
        return Numbers(style.decimals, longest, lengths, problem.samples, figures=figures)

    def name(self, letter: str, subscript: str = "", primes: int = 0) -> Symbol:
        """Primed if the problem has a symbol of that name.

        A style, or a given value of that name, changes its look and not its Python name.
        """
        name = named(letter, subscript, primes)
        if name.name in self._taken:
            return self.name(letter, subscript, primes + 1)
        if name.name in self._in_use:
            return replace(self.name(letter, subscript, primes + 1), name=name.name)
        if letter == "ψ" and self.style.chord_rotation == "phi":
            return replace(name, letter="φ")
        if letter == "FEM" and self.style.fixed_end_moment == "MF":
            return replace(name, letter="M", superscript="F")
        return name

    def of_end(self, letter: str, end: End, primes: int = 0, suffix: str = "") -> Symbol:
        if letter in ("N", "V") and not suffix and self._is_arch(end):
            # The plain names are kept for the normal force and the radial shear.
            suffix = "chord"
        parts = [self.problem.label(end), "½" if end in self.halved else "", suffix]
        return self.name(letter, ",".join(part for part in parts if part), primes)

    def _is_arch(self, end: End) -> bool:
        return not self.problem.is_plain and self.problem.member(end).rise is not None

    def valued(self, name: Symbol, value: Expr, write: Callable[[Expr], Formula] | None = None) -> Symbol:
        return replace(name, value=value, stands_for=(write or self.numbers.result)(value))

    def datum(self, letter: str, value: Expr, subscript: str, *, always: bool = False) -> Symbol:
        """The textbook's letter for a value of the problem. It takes the subscript where it must."""
        if value.is_Symbol:
            return declared(str(value))
        names = [named(letter, subscript)] if always else [named(letter), named(letter, subscript)]
        free = (name for name in names if self._in_use.get(name.name, value) == value)
        return self.valued(next(free, None) or self.name(letter, subscript), value, self.numbers.datum)

    def any_length(self) -> Symbol:
        """The L of a general formula, which is marked if the problem's own L is not every member's length."""
        own = self._in_use.get("L")
        if own is None or all(member.length == own for member in self.problem.members):
            return named("L")
        return self.name("L", "ij")

    def length(self, member: Member, *, always: bool = False) -> Symbol:
        return self.datum("L", member.length, self.problem.label(member.key), always=always)

    def spring(self, spring: Spring) -> Symbol:
        joint, direction, _ = spring.coordinate
        alone = len(springs_of(self.problem, self.sense)) == 1
        axis = "r" if spring.coordinate.turns else direction
        return self.datum("k", spring.stiffness, f"{joint},{axis}", always=not alone)

    @cached_property
    def reference(self) -> Symbol | None:
        """The EI, or in a truss the EA, that every member's rigidity is a multiple of, if there is one."""
        if self.whole:
            return self.whole.reference
        truss = self.problem.is_truss
        own = (m.axial_rigidity if truss else m.flexural_rigidity for m in self.problem.members)
        rigidities, letter = [rigidity for rigidity in own if rigidity is not None], "EA" if truss else "EI"
        name = symbol(letter)
        if rigidities and all(rigidity.is_number for rigidity in rigidities):
            value = self.problem.given.get(name, min(rigidities, key=self.problem.estimate))
            usable = value.is_number and letter not in self._taken
            return replace(declared(letter), value=value) if usable else None
        ratios = [tidy(rigidity / name) for rigidity in rigidities]
        plain = ratios and not any(is_rigidity(other) for ratio in ratios for other in ratio.free_symbols)
        return declared(letter) if plain else None

    @property
    def reference_value(self) -> Expr:
        if self.reference is None:
            return S.One
        return symbol(self.reference.name) if self.reference.value is None else self.reference.value

    def rigidity_text(self, rigidity: Expr) -> Formula:
        """As a multiple of EI, such as 1.7EI."""
        if self.reference is None or self.reference.value is None:
            return self.numbers.datum(rigidity)
        return self.numbers.datum(tidy(rigidity / self.reference.value)) * self.reference

    def flexural(self, member: Member, *, as_number: bool = False) -> Symbol:
        """With `as_number`, a given EI gives way to its value when values are put in."""
        rigidity = member.flexural_rigidity
        assert rigidity is not None
        if rigidity.is_Symbol:
            return declared(str(rigidity))
        name, reference = replace(self.of_end("EI", member.key), value=rigidity), self.reference
        if reference is None or reference.value is None:
            return replace(name, stands_for=self.rigidity_text(rigidity))
        number = self.numbers.datum(reference.value)
        if rigidity == reference.value:
            return replace(reference, stands_for=number) if as_number else reference
        multiple = self.numbers.datum(tidy(rigidity / reference.value))
        return replace(name, stands_for=multiple * (number if as_number else reference))

    def axial(self, member: Member) -> Symbol:
        assert member.axial_rigidity is not None
        if self.problem.is_truss and self.reference and self.reference.value is not None:
            if member.axial_rigidity == self.reference.value:
                return self.reference
            return self.valued(self.of_end("EA", member.key), member.axial_rigidity, self.rigidity_text)
        return self.datum("EA", member.axial_rigidity, self.problem.label(member.key), always=True)

    def torsional(self, member: Member) -> Symbol:
        assert member.torsional_rigidity is not None
        return self.datum("GJ", member.torsional_rigidity, self.problem.label(member.key), always=True)

    def mean_tension(self, member: Member) -> Symbol:
        """Plain N, where no load along the member makes it vary."""
        return self.of_end("N", member.key, suffix="mean" if is_loaded_along(self.problem, member) else "")

    def spring_force(self, key: Coordinate) -> Symbol:
        """What a spring does to its joint."""
        letter, axis = ("M", "k") if key.turns else ("F", key.direction)
        return self.name(letter, f"{key.joint},{axis}")

    def stiffness_text(self, stiffness: Expr) -> Formula:
        """As a multiple of EI where that has a value: 0.8EI."""
        if self.reference is None or self.reference.value is None:
            return self.numbers.coefficient(stiffness)
        return self.multiple(tidy(stiffness / self.reference_value), self.reference)

    def over_rigidity(self, size: Expr) -> Formula:
        """960/EI, where EI has a value."""
        if self.reference is None or self.reference.value is None or size == 0:
            return self.numbers.coefficient(size)
        return self.numbers.coefficient(tidy(size * self.reference.value)) / self.reference

    def is_negative(self, value: Expr) -> bool:
        return self.problem.estimate(value) < 0

    def times(self, count: Expr, formula: Formula) -> Formula:
        """`count` × `formula` as a person writes it: x, −x, x/4 or 0.75x."""
        sign = -1 if self.is_negative(count) else 1
        size = sign * count
        if size != 1 and self._divides(inverse := tidy(1 / size)):
            return signed(sign, formula / self.numbers.datum(inverse))
        return signed(sign, self.numbers.coefficient(size) * formula)

    def multiple(self, count: Expr, name: Formula) -> Formula:
        """`count` × `name` with the name on top of any fraction: 0.8EI, or 4EI/L."""
        written = self.numbers.coefficient(count)
        if isinstance(written, Negative):
            return -self.multiple(-count, name)
        return written.top * name / written.bottom if isinstance(written, Fraction) else written * name

    def _divides(self, inverse: Expr) -> bool:
        """Whether the inverse is a length such as 4, 3.75 or 2L, and the number itself is not as short."""
        count, rest = inverse.as_coeff_Mul()
        if rest != 1:
            return bool(rest.free_symbols and inverse.as_numer_denom()[1] == 1)
        return bool(count > 1 and (count.is_Integer or (1000 % count.q == 0 and 100 % count.p != 0)))

    def over(self, formula: Formula, count: Expr) -> Formula:
        """`formula` ÷ `count`, for a positive count."""
        inverse = tidy(1 / count)
        if count != 1 and self._divides(inverse):
            return self.numbers.datum(inverse) * formula
        return formula / self.numbers.datum(count)

    def load_term(self, term: Term) -> Formula:
        """(120)(2.25), with any minus in front."""
        sign, written = 1, []
        for value in (*term.factors, term.multiplier):
            flip = -1 if self.is_negative(value) else 1
            sign *= flip
            write = (
                self.numbers.coefficient if self.symbolic and value is term.multiplier else self.numbers.datum
            )
            written.append(write(flip * value))
        written[-2] **= 1 if written[-2] == ONE else term.power
        kept = [factor for factor in written if factor != ONE] or [ONE]
        if term.arm and written[-1] == ONE and not self.symbolic:
            kept.append(Bracket(ONE))
        if len(kept) > 1 or term.divisor > 1:
            kept = [factor if isinstance(factor, Symbol | Bracket) else Bracket(factor) for factor in kept]
        return signed(sign, product([ONE / term.divisor, *kept]))

    def load_terms(self, terms: Iterable[Term]) -> list[Formula]:
        return [self.load_term(term) for term in terms]


def not_zero(symbols: Iterable[Symbol]) -> list[Formula]:
    return [name for name in symbols if name.value != 0]


def sum_with_sign(sign: int, terms: Iterable[Formula]) -> Formula:
    """± the sum, term by term unless that would make every term negative."""
    flipped = [signed(sign, term) for term in terms]
    if len(flipped) > 1 and all(isinstance(term, Negative) for term in flipped):
        return -total(-term for term in flipped)
    return total(flipped)
