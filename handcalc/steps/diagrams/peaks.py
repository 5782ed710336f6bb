"""Works out the bending moment where it matters: under loads, at its peaks, and where it is zero."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import Piece, Zero, value_at
from handcalc.mechanics.statics.forces import handedness, loading_of, loads_before
from handcalc.model import Member, Sense
from handcalc.sheet import Notation, Sheet, not_zero
from handcalc.sheet.phrases import wording
from handcalc.trace.formula import Formula, Symbol, signed, total
from handcalc.trace.text import text


@dataclass(frozen=True)
class Section:
    """A section inside a member, and the piece of the moment curve that reaches it from the start."""

    piece: Piece
    where: Zero
    peak: bool
    zero_shear: bool
    """It lies where the shear passes through zero, and not at a load."""

    jump: Expr = S.Zero
    """What a couple at the section adds."""

    def moment(self, notation: Notation) -> float:
        return value_at(self.piece.sampled(notation.problem), self.where.at)

    def is_crest(self, notation: Notation) -> bool:
        """The moment grows towards it, and does not dip."""
        before = (notation.problem.estimate(self.piece.start) + 99 * self.where.at) / 100
        approaching = value_at(self.piece.sampled(notation.problem), before)
        return self.peak and abs(approaching) <= abs(self.moment(notation)) * (1 + 1e-12)


def sections_of(notation: Notation, pieces: list[Piece]) -> list[Section]:
    problem = notation.problem
    found = [Section(piece, zero, True, True) for piece in pieces for zero in piece.slope().zeros(problem)]
    for before, after in pairwise(pieces):
        at = before.stop
        left, right = before.slope().at(at), after.slope().at(at)
        flat = left == 0 and len(before.coefficients) > 2 and len(after.coefficients) > 2
        if left != right or flat or before.at(at) != after.at(at):
            reverses = problem.estimate(left) * problem.estimate(right) < 0
            peak = flat or reverses or (left == 0) != (right == 0)
            jump = tidy(after.at(at) - before.at(at))
            found.append(Section(before, Zero(problem.estimate(at), at), peak, zero_shear=False, jump=jump))
    return sorted(found, key=lambda section: section.where.at)


def contraflexure(notation: Notation, pieces: list[Piece]) -> Iterator[tuple[Piece, Zero]]:
    problem = notation.problem
    for piece, after in zip(pieces, [*pieces[1:], None], strict=True):
        yield from ((piece, zero) for zero in piece.zeros(problem))
        at = piece.stop
        vanishes = after and piece.at(at) == 0 and after.at(at) == 0
        if after and vanishes and problem.estimate(piece.slope().at(at) * after.slope().at(at)) > 0:
            yield piece, Zero(problem.estimate(at), at)


def polynomial(notation: Notation, piece: Piece) -> Formula:
    x, numbers = notation.name("x"), notation.numbers
    terms = []
    for power, count in enumerate(piece.coefficients):
        sign = -1 if notation.is_negative(count) else 1
        if count != 0:
            size, inverse = numbers.coefficient(sign * count), 1 / (sign * count)
            runs_on = inverse.is_Integer and 1000 % inverse != 0
            terms.append(
                signed(sign, size if not power else x**power / int(inverse) if runs_on else size * x**power)
            )
    return total(terms)


def work_sections(
    sheet: Sheet, results: Results, member: Member, sections: list[Section]
) -> list[Symbol | None]:
    """The moment at each section; None where its place is known only at the sample values."""
    notation = sheet.notation
    peaks = [section for section in sections if section.is_crest(notation) and section.jump == 0]
    greatest = max(peaks, key=lambda section: abs(section.moment(notation)), default=None)
    if any(section.where.position is not None for section in sections):
        sheet.head(
            f"Member {notation.problem.label(member.key)}, with ", notation.name("x"), f" from {member.start}"
        )
    cut = _Cut(sheet, results, member)
    return [cut.moment(s, "max" if s is greatest else str(number)) for number, s in enumerate(sections, 1)]


class _Cut:
    """The part of a member between its start and a section, as a free body."""

    def __init__(self, sheet: Sheet, results: Results, member: Member) -> None:
        self.sheet, self.member, self.notation = sheet, member, sheet.notation
        self.problem, start = sheet.notation.problem, member.key
        self.end_moment = self.notation.valued(self.notation.of_end("M", start), results.end_moments[start])
        self.shear = self.notation.valued(self.notation.of_end("V", start), results.end_shears[start])

    def moment(self, section: Section, suffix: str) -> Symbol | None:
        notation, problem, at = self.notation, self.problem, section.where.position
        if at is None:
            return None
        if section.zero_shear:
            x, note = self._zero_shear(section, at), text()
        else:
            x = notation.valued(notation.name("x"), at, notation.numbers.datum)
            note = text("at ", x, " = ", wording(notation).amount(at, notation.units.length))
        hand = handedness(problem, self.member)
        point = problem.position(self.member.start) + problem.along(self.member.key) * at
        loads = loading_of(problem, loads_before(problem, self.member, at)).moments(point, Sense.of(-hand))
        terms = [signed(notation.sense.convert(-hand), moment) for moment in not_zero([self.end_moment])]
        terms += [*(shear * x for shear in not_zero([self.shear])), *notation.load_terms(loads)]
        name, unit = notation.of_end("M", self.member.key, suffix=suffix), notation.units.moment
        if section.jump == 0:
            return self.sheet.work(name, total(terms), unit, note)
        before = self.sheet.work(name, total(terms), unit, text(note, ", just before the couple"))
        beyond = total([before, notation.numbers.datum(section.jump)])
        self.sheet.work(notation.of_end("M", self.member.key, 1, suffix), beyond, unit, "just beyond it")
        return before

    def _zero_shear(self, section: Section, at: Expr) -> Symbol:
        notation, shear, x = self.notation, section.piece.slope(), self.notation.name("x")
        hand = handedness(self.problem, self.member)
        drawn = replace(shear, coefficients=tuple(tidy(hand * count) for count in shear.coefficients))
        self.sheet.say("The moment peaks where the shear, ", polynomial(notation, drawn), ", is zero.")
        write, unit = notation.numbers.coefficient, notation.units.length
        if len(shear.coefficients) == 2:
            constant, slope = shear.coefficients
            sign = -1 if notation.is_negative(constant) else 1
            return self.sheet.work(x, write(sign * constant) / write(-sign * slope), unit, factor=True)
        found = notation.valued(x, at, write)
        self.sheet.equate(found, write(at), unit=self.sheet.unit_of(at, unit))
        return found
