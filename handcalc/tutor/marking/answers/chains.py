"""Turns a chain of typed sides into statements."""

import re
from dataclasses import replace
from math import copysign, isclose

from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.reading import limits
from handcalc.reading.document.tree import Scalar
from handcalc.reading.quantities.lookalikes import refuse_lookalikes
from handcalc.tutor.marking.answers.clauses import Chain, is_textbook
from handcalc.tutor.marking.answers.directions import direction_in, without_direction
from handcalc.tutor.marking.answers.entries import check_unit
from handcalc.tutor.marking.answers.expressions import GENERAL, UnknownWord
from handcalc.tutor.marking.answers.names import MOVEMENTS
from handcalc.tutor.marking.answers.sides import Reading, Sides, unit_apart
from handcalc.tutor.marking.answers.statements import Number, Side, Statement
from handcalc.tutor.marking.answers.tables import PREFIXES, role_of
from handcalc.tutor.marking.quantities import Answer, Quantity
from handcalc.tutor.marking.redundants import numbers_in

_REMARK = re.compile(r"\s+(?=[(\[]|[A-Za-z]|- [A-Za-z]{3})|(?=[↺↻↑↓→←]|\([A-Za-z↺↻↑↓→←])|(?<=\d)(?=[TC]$)")
_CHANGES_THE_VALUE = re.compile(
    r"(?i)\W*(?:tonnes?|tons?|kgf?|times|over|plus|minus|squared|thousand|per|e)\b"
)
_SHORT_WORDS = {"ans", "at", "as", "by", "in", "is", "of", "ok", "on", "to", "for", "see", "the", "not", "no"}
_SUM = re.compile(r"(?i)[-+↑↓→←↺↻() ]*(?:Σ|\\?sum|\\?sigma)")


def of_answer(answer: Answer, line: int, bare: bool = True) -> Statement:
    value = Number(answer.value * answer.scale, answer.rounding * answer.scale)
    name = _name_side(line, answer.written, answer.quantity, answer.scale)
    sides = (name, Side(line, answer.text, value, {}, bare))
    return Statement(line, f"{answer.written} = {answer.text}", sides, answer.quantity, answer)


def _name_side(line: int, text: str, quantity: Quantity, scale: float) -> Side:
    written = re.search("E[IAK]", re.sub(r"[\s*·]", "", text)) if quantity.kind != "fixed" else None
    relative = written is not None and written[0] == "EK"
    return Side(line, text, Number(0.0), {quantity: Number(scale)}, False, bool(written), relative)


class Chains:
    def __init__(self, sides: Sides, values: dict[Quantity, float]) -> None:
        """`values` are those that the student has given so far."""
        self._sides, self._entries, self._reference, self._values = (
            sides,
            sides.entries,
            sides.reference,
            values,
        )
        self._reactions: set[Quantity] = set()

    def statements(self, chain: Chain) -> list[Statement]:
        """A refusal says why the chain is not marked."""
        sides = list(chain.sides)
        if _SUM.match(sides[0][1]):
            chain = replace(chain, label=chain.label or sides[0][1])
            del sides[0]
        if len(sides) < 2 or not sides[0][1]:
            return []
        if len(sides) > limits.NESTING:
            raise HandcalcError(f"It has more than {limits.NESTING} equals signs.")
        if not sides[-1][1].strip("?"):
            raise HandcalcError("It has no value.")
        is_elsewhere = re.match(r"0(?![.\d])", sides[1][1]) or re.search(r"(?i)\bat\b", chain.label)
        if is_elsewhere and sides[0][1] in ("M", "BM", "V", "SF"):
            return []  # as in V = 0 at the peak, which is not the section that is asked about
        name, unit = unit_apart(sides[0][1])
        sides[0] = sides[0][0], self._under_label(name, chain.label)
        if unit and sides[-1][1][-1].isdigit():
            sides[-1] = sides[-1][0], f"{sides[-1][1]} {unit}"
        sides[0] = sides[0][0], self._entries.of_a_bar(sides[0][1], sides[-1][1])
        if len(sides) == 2 and self._sides.name(sides[1][1]) and not re.search(r"[^\W\d]", sides[0][1]):
            sides.reverse()
        self._refuse_shear_at_support(sides[0][1])
        sides[0] = sides[0][0], self._of_primary_structure(sides)
        if alike := self._alike(sides):
            return [each for own in alike for each in self.statements(replace(chain, sides=own))]
        read = self._about_a_name if self._sides.name(sides[0][1]) else self._equation
        subject, found, answer = read(sides)
        text = " = ".join(text for _, text in sides)
        return [Statement(sides[0][0], text, tuple(found), subject, answer, chain.label)]

    def _under_label(self, name: str, label: str) -> str:
        """After `FEM:`, both `AB` and `MAB` are FEM_AB."""
        place = re.match(r"(?i:(?:at|joint|fixed(?: end| support)?) )*(\w+)", label)
        is_place = place is not None and place[1] in (*self._reference.problem.joints, "support")
        prefix = "" if is_place else PREFIXES.get(role_of(label), "")
        found = self._sides.name(name) or self._sides.name(f"M_{name}")
        if prefix and found and found[0].kind == "moment":
            return f"{prefix}_{self._reference.problem.label(found[0].end)}"
        return name

    def _refuse_shear_at_support(self, name: str) -> None:
        """Below R_B, a beam's V_B is its shear, on one side or the other."""
        found = self._sides.name(name) if self._reference.problem.is_beam else None
        if not found or found[0].kind != "vertical":
            return
        if name[0] != "V" or found[0].near == "V":
            self._reactions.add(found[0])
        elif found[0] in self._reactions and not self._reference.names.other_reading(Scalar(NOWHERE, name)):
            raise HandcalcError("It is taken for a shear.", "Name a shear by its member's end, as in V_BA.")

    def _of_primary_structure(self, sides: list[tuple[int, str]]) -> str:
        """Where B is released, Δ_B may be its gap, one load's share of that, or a unit force's movement."""
        name, reference = sides[0][1], self._reference
        found = self._sides.name(name) if reference.names.released else None
        if not found or found[0].kind not in ("y", "deflection", "rotation") or found[0].far:
            return name
        quantity, number = found[0], reference.names.released.get(found[0].near)
        last = self._sides.get(self._without_remark(*sides[-1], None)[0])
        if not number or not last or (last.side.terms and quantity.kind == "rotation"):
            return name

        def is_size_of(other: Quantity) -> bool:
            rights = reference.right_values(other, "anticlockwise") if not last.side.terms else ()
            sizes = [abs(right) * scale for right in rights for scale in (1, reference.rigidity)]
            return any(isclose(abs(last.side.constant.value), size, rel_tol=0.02) for size in sizes)

        if is_size_of(quantity):
            return name
        if not last.side.terms:
            size, scale = last.side.constant, reference.rigidity if found[1] else 1.0
            self._sides.coefficients[quantity] = Number(size.value / scale, size.rounding / scale)
        if is_size_of(Quantity("other", f"D_{number}L")):
            return f"{'EI' * found[1]}Δ_{quantity.near}0"
        mend = (
            f"To have it marked, call the gap Δ_{quantity.near}0 and the flexibility f_{quantity.near * 2}."
        )
        raise HandcalcError("It is taken for a movement of the released structure.", mend)

    def _alike(self, sides: list[tuple[int, str]]) -> list[tuple[tuple[int, str], ...]]:
        """`RA = RB = 30` and `MBA = -MBC = 52.9` give two answers, if the second name is new."""
        line, text = sides[1]
        found = self._sides.name(name := text.lstrip("-+ "))
        last = self._sides.get(self._without_remark(*sides[-1], None)[0])
        if len(sides) < 3 or not found or not self._sides.name(sides[0][1]) or not last or last.side.terms:
            return []
        if (before := self._values.get(found[0])) is not None:
            # A settlement's share goes by the same name as the loads'.
            is_same = isclose(abs(before), abs(last.side.constant.value), rel_tol=0.01)
            if found[0].kind != "fixed" or name != text or is_same:
                return []
        rest = sides[2:]
        if text.startswith("-"):
            if not last.side.bare:
                return []
            value = sides[-1][1].lstrip("+")
            rest = [(sides[-1][0], value[1:] if value.startswith("-") else f"-{value}")]
            if self._without_remark(*sides[-1], None)[1]:
                return [(sides[0], *sides[2:])]
        return [(sides[0], *sides[2:]), ((line, name), *rest)]

    def _without_remark(self, line: int, text: str, subject: Quantity | None) -> tuple[str, str]:
        """The longest opening that can be read, and the direction word of what follows it."""
        for cut in (len(text), *reversed([found.start() for found in _REMARK.finditer(text)][:12])):
            head, remark = text[:cut], text[cut:]
            if remark and not self._is_remark(remark):
                continue
            try:
                self._sides.read(head, line, subject)
            except HandcalcError:
                continue
            if not (head.endswith(" in") and remark):  # in tension
                return head, direction_in(remark)
        return text, ""

    def _is_remark(self, text: str) -> bool:
        word = re.match(r"[\s(\[-]*(\w*)", text)[1]  # type: ignore[index]
        if (word and direction_in(word)) or re.match(r"\s*\([A-Za-z']+( [a-z']+){2}", text):
            return True
        if _CHANGES_THE_VALUE.match(text) or re.match(r"\s*\(?(sin|cos|tan)", text):
            return False
        is_english = word.lower() in _SHORT_WORDS or re.fullmatch(r"[A-Za-z][a-z]{3,}|eqn?|i", word)
        return bool(direction_in(text) or is_english) and not re.match(r"(?i)theta|delta", word)

    def _read(self, sides: list[tuple[int, str]], subject: Quantity | None) -> tuple[list[Reading], str]:
        """The last side must be read. One before it is left out if it is a general formula."""
        line, text = sides[-1]
        text, direction = self._without_remark(line, text, subject)
        try:
            readings = [self._sides.read(text, line, subject)]
        except UnknownWord as error:
            raise self._unknown(error.word) from None
        for line, text in reversed(sides[:-1]):
            try:
                reading = self._sides.read(self._without_remark(line, text, subject)[0], line, subject)
            except HandcalcError:
                continue
            if not reading.letters or _same(reading.side, readings[0].side):
                readings.insert(0, reading)
        return readings, direction

    def _unknown(self, word: str, is_name: bool = False) -> HandcalcError:
        if is_textbook(word) and not is_name:
            return HandcalcError(GENERAL)
        if word in self._sides.letters or re.fullmatch(r"[wWqPLabhEI]+(_?[A-Z\d]{1,2})?", word):
            return HandcalcError("The problem's data are not marked.")
        nearest = self._reference.names.nearest(word) if len(word) > 2 else []
        mend = f" The nearest is {nearest[0]}." if nearest else ""
        return HandcalcError(self._reference.names.why_unknown(word) + mend)

    def _equation(self, sides: list[tuple[int, str]]) -> tuple[None, list[Side], None]:
        line, text = sides[0]
        try:
            first = self._sides.read(text, line)
        except UnknownWord as error:
            if re.search(r"[A-Za-z]{2,} [A-Za-z]", text) and not re.search(r"[-+*\d]", text):
                raise HandcalcError("") from None
            is_name = not re.search(r"^[\d.]|[-+*/ ]", text)
            raise self._unknown(text if is_name else error.word, is_name) from None
        found = [first.side, *(reading.side for reading in self._read(sides[1:], None)[0])]
        if not any(side.terms for side in found):
            raise (
                self._unknown(text, True)
                if text in self._sides.letters
                else HandcalcError("It names no quantity.")
            )
        return None, found, None

    def _about_a_name(self, sides: list[tuple[int, str]]) -> tuple[Quantity, list[Side], Answer | None]:
        line, text = sides[0]
        name = Scalar(NOWHERE, text)
        quantity, scaled = self._entries.named(replace(name, text=re.sub(r"\\cdot|\\times", "", text)))
        self._entries.require_value(name, quantity)
        readings, direction = self._read(sides[1:], quantity)
        if quantity.kind == "fixed":  # FEM′ is worked from FEM, and both are one quantity here
            readings = [each for each in readings if quantity not in each.side.terms]
            if not readings:
                raise HandcalcError(GENERAL)
        last, found = readings[-1], [reading.side for reading in readings]
        self._refuse_doubtful(quantity, last, alone=len(sides) == 2)
        if last.side.terms:
            return (
                quantity,
                [_name_side(line, text, quantity, self._reference.rigidity if scaled else 1), *found],
                None,
            )
        written, sense = Scalar(NOWHERE, sides[-1][1]), 0
        if last.unit:
            is_over_rigidity = last.side.times_rigidity and quantity.kind in MOVEMENTS
            check_unit(last.unit, quantity, scaled or is_over_rigidity, name, written)
        if direction and not numbers_in(quantity):  # a redundant may have either sense
            directed, problem = Scalar(NOWHERE, f"1 {direction}"), self._reference.problem
            _, quantity, sense = without_direction(problem, quantity, directed, self._entries.symbols)
        value, has_rigidity = last.side.constant, last.side.times_rigidity
        answer = self._entries.answer(name, written.text, quantity, value, sense, scaled, has_rigidity)
        if sense:
            found = [_signed(side, sense) for side in found if not side.terms]
        elif last.unit:
            found = [side for side, each in zip(found, readings, strict=True) if not _lacks_unit(each, last)]
        return answer.quantity, [_name_side(line, text, answer.quantity, answer.scale), *found], answer

    def _refuse_doubtful(self, quantity: Quantity, last: Reading, alone: bool) -> None:
        problem, side = self._reference.problem, last.side
        if alone and re.fullmatch(r"[-+]?[\d.]+ ?[·×x] ?\d+(-\d+)?( [A-Za-z].*)?", side.text):
            try:
                refuse_lookalikes(side.text)
            except HandcalcError as error:
                raise HandcalcError(f"{error.cause.capitalize()}.", error.mend) from None
        # A textbook's L is the member's length, whatever the problem's L may be.
        has_given_length = "L" in last.letters and "L" in map(str, problem.given)
        if has_given_length and quantity.kind in ("fixed", "stiffness", "moment"):
            length = problem.estimate(problem.member(quantity.end).length)
            if not isclose(length, self._sides.letters["L"]):
                raise HandcalcError(GENERAL)
        is_new_redundant = quantity.near.startswith("X_") and quantity not in self._values
        if alone and is_new_redundant and re.fullmatch(r"1( ?[A-Za-z].*)?", side.text):
            raise HandcalcError("It is taken for the unit load.")
        if alone and is_new_redundant and self._sides.name(side.text) and not self._reference.redundants:
            raise HandcalcError("", "To name your redundants, write a line such as 'redundants: R_B'.")


def _same(first: Side, second: Side) -> bool:
    """The problem's L need not be the member's, so letters are believed only where the next side agrees."""
    zero = Number(0.0)
    pairs = [
        (first.terms.get(key, zero), second.terms.get(key, zero)) for key in {*first.terms, *second.terms}
    ]
    return all(
        isclose(a.value, b.value, rel_tol=1e-9) for a, b in [*pairs, (first.constant, second.constant)]
    )


def _signed(side: Side, sense: int) -> Side:
    return replace(side, constant=replace(side.constant, value=copysign(side.constant.value, sense)))


def _lacks_unit(reading: Reading, last: Reading) -> bool:
    """In `900/72 = 12.5 mm` the sum is in the unit that follows it, which is not the problem's."""
    if reading.unit or not last.unit or last.unit.value == 1:
        return False
    return not isclose(reading.side.constant.value, last.side.constant.value, rel_tol=0.5)
