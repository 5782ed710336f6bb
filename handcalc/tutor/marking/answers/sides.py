"""Reads the text of one side, with its unit, in the words of one problem."""

import re
from contextlib import suppress
from dataclasses import replace

from handcalc.algebra import estimate
from handcalc.basics.errors import NOWHERE, HandcalcError
from handcalc.basics.records import record
from handcalc.reading import limits
from handcalc.reading.document.commas import with_points
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.reading.quantities.arithmetic import Quantity as Measure
from handcalc.reading.quantities.tokens import plain_letters
from handcalc.reading.quantities.units import units_in
from handcalc.tutor.marking.answers.entries import Entries
from handcalc.tutor.marking.answers.expressions import (
    NUMBER,
    STIFFNESS_LETTERS,
    Form,
    UnknownWord,
    Vocabulary,
    half_last_digit,
    multiplied_out,
    scaled,
)
from handcalc.tutor.marking.answers.statements import Number, Side
from handcalc.tutor.marking.quantities import ON_THE_WAY, Quantity
from handcalc.tutor.marking.reference import Reference

_BARE = re.compile(
    rf"\(?[-+]?\s*({NUMBER})(?:\s*[×xX*]\s*10\^\(?[-+]?\d+\)?)?\)?(?:\s*/\s*\(?(?:E[IAK]|AE)\)?)?"
)
_UNIT = r"(?:[A-Za-z]+|°)(?:\^?[234])?"
_UNITS_AT_END = re.compile(rf"[(\[]?({_UNIT}(?:\s?[-*./ ]\s?(?!E[IA]){_UNIT}){{0,2}})[)\]]?(\s*/\s*E[IA])?")


def unit_apart(name: str) -> tuple[str, str]:
    """As in the heading `M_AB (kNm)`."""
    found = re.fullmatch(r"(.+?) ?[(\[]([a-zA-Z·.*²³ -]{1,8})[)\]]", name)
    is_unit = found and all(map(units_in, re.findall("[A-Za-z]+", found[2]) or "?"))
    return (found[1], found[2]) if found and is_unit else (name, "")


def is_bare(text: str) -> bool:
    """Whether a value is one number, whatever words follow it."""
    found = _BARE.match(text := plain_letters(with_points(text)))
    return found is not None and not re.search(r"(?<!m\^)(?<!m)\d", text[found.end() :])


@record
class Reading:
    side: Side
    letters: frozenset[str]
    """The problem's own symbols in it."""
    unit: Measure | None = None


class Sides:
    def __init__(self, reference: Reference, decimal_commas: bool) -> None:
        self.reference, self.entries = reference, Entries(reference)
        self._decimal_commas = decimal_commas
        self.letters = self._letters()
        self.coefficients: dict[Quantity, Number] = {}
        """The gaps and flexibilities that they have given so far, which `Δ10 + δ11 X1` stands for."""

    def _letters(self) -> dict[str, float]:
        reference, problem = self.reference, self.reference.problem
        letters = {str(name): problem.estimate(value) for name, value in problem.given.items()}
        letters |= {str(name): problem.estimate(value) for name, value in problem.samples.items()}
        if rigidity := reference.notation.reference:
            letters[rigidity.name] = reference.rigidity
        if "EI" in letters:
            modulus = letters.setdefault("E", 1.0)
            letters.setdefault("I", letters["EI"] / modulus)
            if "K" not in letters:
                letters |= {"K": letters["I"], "EK": letters["EI"]}
        return letters

    def name(self, text: str) -> tuple[Quantity, bool] | None:
        """What the whole text names, and whether that is times EI."""
        text = re.sub(r"\\cdot|\\times", "", text).strip()
        if len(text) > 2 * limits.NAME_LENGTH:
            return None
        if not re.match(r"[($\\]*(?:[^\W\d_]|∆)", text) or text in self.letters:
            return None
        found = self.reference.names.get(text)
        if re.fullmatch("[abd-z]", text):
            return None  # the student's own x or h; c is the multiple of a sway case
        if found and re.search("['′’]", text) and found[0].kind not in ON_THE_WAY:
            return None  # it belongs to a held or a swayed frame, or to any one of Kani’s cycles
        return found

    def read(self, text: str, line: int, subject: Quantity | None = None) -> Reading:
        """A ψ with no subscript is that of the subject's member."""
        plain = " ".join(with_points(text, self._decimal_commas).split())
        if len(plain) > limits.QUANTITY_LENGTH:
            raise HandcalcError(f"A side of it is longer than {limits.QUANTITY_LENGTH} characters.")
        if doubtful := re.search(r"(?<![\w.,])\d+,\d{3}(?![\d,])", plain):
            readings = f"{doubtful[0].replace(',', '.')} or {doubtful[0].replace(',', '')}"
            raise HandcalcError(f"{quoted(doubtful[0])} could be {readings}. Write the one that you mean.")
        plain = re.sub(rf"((?:sin|cos|tan) ?\(?{NUMBER}) ?(?:°|deg\b)", r"\1", plain)
        plain = re.sub(r"(?<=EI) \(?rad(?:ians?|s)?\)?$", "", plain)
        size, unit = self._without_unit(plain)
        is_stiffness = subject is not None and subject.kind in ("stiffness", "entry")
        vocabulary = Vocabulary(self.letters, lambda name: self._term(name, subject), is_stiffness)
        if self.coefficients and not self.name(size):
            size = re.sub(r"(?<![\w.])([fδ]_?(?:\d\d|[A-Z]{2}))(?=[A-Z])", r"\1 ", size)
            vocabulary = replace(vocabulary, known=self.coefficients)
        try:
            form, letters = multiplied_out(size, vocabulary)
        except HandcalcError as error:
            form, letters, unit = self._with_units_inside(plain, error)
        else:
            form = scaled(form, Number(estimate(unit.value, {}))) if unit else form
        constant = form.pop(None, Number(0.0))
        if bare := _BARE.fullmatch(plain_letters(size).strip()):
            share = half_last_digit(bare[1]) / float(bare[1]) if float(bare[1]) else 0.0
            constant = Number(constant.value, abs(constant.value) * share)
        terms = {quantity: number for quantity, number in form.items() if quantity}
        relative = "EK" in self.letters and bool(letters & {"K", "EK"})
        stiff = letters & STIFFNESS_LETTERS
        if stiff == {"E"} and terms and self.letters["E"] == 1:
            stiff = set()  # Eθ goes with numbers for I/L, on a scale of the student's own
        side = Side(line, text.strip(), constant, terms, bool(bare), bool(stiff), relative)
        return Reading(side, frozenset(letters - STIFFNESS_LETTERS), unit)

    def get(self, text: str) -> Reading | None:
        try:
            return self.read(text, 0)
        except HandcalcError:
            return None

    def _term(self, name: str, subject: Quantity | None) -> Quantity | None:
        if name in ("ψ", "psi", "φ", "phi") and subject and subject.kind == "moment":
            return Quantity("chord", subject.near, subject.far)
        found = self.name(name)
        return found[0] if found and not found[1] else None

    def _without_unit(self, text: str) -> tuple[str, Measure | None]:
        """A unit at the end is that of the whole side, unless others stand within it."""
        for start in re.finditer(
            r"(?<=[\d.)\]²³])\s*(?=[(\[]?[A-Za-z°])|(?<=\w)\s+(?=[(\[]?[A-Za-z°])", text
        ):
            found = _UNITS_AT_END.fullmatch(plain_letters(text[start.end() :]))
            words = re.findall("[A-Za-z]+|°", found[1]) if found else []
            if found and all(units_in(word) and not self._is_product(word) for word in words):
                with suppress(HandcalcError):
                    unit = self.entries.symbol_table.quantity(Scalar(NOWHERE, f"1 {found[1]}"), "a unit")
                    return text[: start.start()] + (found[2] or ""), unit
        return text, None

    def _is_product(self, word: str) -> bool:
        """Pa is P times a, in a problem that has both."""
        return word in self.letters or all(letter in self.letters for letter in word)

    def _with_units_inside(self, text: str, error: HandcalcError) -> tuple[Form, set[str], Measure]:
        """As in `20 kN/m * (6 m)^2 / 12`, which a problem file could hold too."""
        if isinstance(error, UnknownWord) and not units_in(error.word):
            raise error
        try:
            found = self.entries.symbol_table.quantity(Scalar(NOWHERE, text), "a value")
        except HandcalcError:
            raise error from None
        if not found.dimension or not found.value.is_number:
            raise error
        return {None: Number(estimate(found.value, {}))}, set(), found
