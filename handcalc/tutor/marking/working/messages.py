"""What is said beside a wrong line: a message, and a hint with no number in it."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from handcalc.model import Problem
from handcalc.tutor.marking.answers.script import Script
from handcalc.tutor.marking.quantities import Kind, Quantity
from handcalc.tutor.marking.working.differences import said, shown
from handcalc.tutor.marking.working.rows import ONE

_LETTERS: Mapping[Kind, str] = {
    "rotation": "θ", "chord": "ψ", "x": "Δ", "y": "v", "deflection": "Δ", "moment": "M", "bending": "M",
    "couple": "M", "shear": "V", "axial": "N", "vertical": "R", "horizontal": "H", "torque": "T",
    "fixed": "FEM",
}  # fmt: skip
_MOST_TERMS = 2


class Remark(NamedTuple):
    message: str = ""
    hint: str = ""


class Fault(NamedTuple):
    """One number, as the student would write it."""

    name: str
    """What it multiplies. It is empty for a constant."""
    typed: float
    due: float
    rounding: float = 0.0


def name_of(problem: Problem, quantity: Quantity, sways: int) -> str:
    if quantity == ONE or quantity.kind not in _LETTERS:
        return quantity.near
    if quantity.kind == "x":
        return "Δ" if sways == 1 else f"the sway of {quantity.near}"
    return f"{_LETTERS[quantity.kind]}_{problem.label(quantity.end) if quantity.far else quantity.near}"


def of_terms(title: str, faults: list[Fault], *, in_numbers: bool) -> Remark:
    """A problem in symbols is marked at sample values, which would mean nothing to the student."""
    opening = f"This is read as {title}. " if title else ""
    sentences = [_of_term(fault, in_numbers) for fault in faults[:_MOST_TERMS]]
    sentences += ["Other terms differ too."] * (len(faults) > _MOST_TERMS)
    first = faults[0]
    hint = f"the term in {first.name}" if first.name else "the constant term"
    return Remark(opening + " ".join(sentences), f"{opening}Look again at {hint}.")


def _of_term(fault: Fault, in_numbers: bool) -> str:
    name, typed, due, rounding = fault
    term = f"term in {name}" if name else "constant term"
    if not due:
        return f"There should be no {term}."
    what = f"The coefficient of {name}" if name else "The constant term"
    if not typed:
        size = f" {'Its coefficient' if name else 'It'} should be {shown(due)}." * in_numbers
        return f"The {term} has been left out.{size}"
    sizes = f"should be {shown(due)}, not {shown(typed, 6)}" if in_numbers else "is wrong"
    return f"{what} {sizes}.{said(typed, due, rounding)}"


def unplaced() -> Remark:
    words = "This does not hold, and does not follow from your lines above."
    return Remark(words, words)


def of_factor() -> Remark:
    return Remark(*["This does not go with the way that the rest is worked."] * 2)


def of_answer(script: Script, index: int, due: float, source: str, *, is_set_up: bool) -> Remark:
    """`due` is in our signs. `source` is what it comes from, such as `your equations`, or is empty."""
    answer, reference = script.answers[index], script.reference
    typed, rounding = answer.value * answer.scale, answer.rounding * answer.scale
    due *= answer.scale / script.factors[index]
    due *= abs(due) > 1e-9 * abs(typed)
    kind, name = said(typed, due, rounding) if typed and due else "", answer.written
    size = shown(due)
    if due and (over := re.search("/(?:E[IA]|AE)", answer.text.replace(" ", ""))):
        size = f"{shown(due * reference.rigidity / answer.scale)}{over[0]}"
    elif (
        letters := re.search("EI" if "E" in map(str, reference.problem.given) else r"EI|I\b", answer.text)
    ) and due:
        size = f"{shown(due / reference.rigidity)}{letters[0]}"
    if answer.directed and due:
        size = size.lstrip("−") + ", the other way" * (typed * due < 0)
    if reference.notation.symbolic and due and answer.quantity.kind not in ("share", "carry"):
        should = f"{name} does not follow from {source}" if source else f"{name} is not right"
    else:
        should = f"From {source}, " * bool(source) + f"{name} should be {size}"
    if is_set_up:
        message = f"The arithmetic is right, but the set-up is wrong. {should}.{kind}"
        return Remark(message, "The arithmetic is right. Look again at the set-up.")
    hint = f"This does not follow from {source}." if source else "Look again at how you found this."
    return Remark(f"{should}.{kind}", hint)


def of_arithmetic(fault: Fault, *, is_set_up_right: bool, in_numbers: bool) -> Remark:
    """The fault's name is the sum, as it was typed."""
    sum_typed, typed, due, rounding = fault
    kind = said(typed, due, rounding) if typed and due else ""
    opening = "The set-up is right, but the arithmetic is wrong" if is_set_up_right else "The sides differ"
    sizes = f": {sum_typed} comes to {shown(due)}, not {shown(typed, 6)}" * in_numbers
    hint = "The set-up is right. Look again at the arithmetic."
    return Remark(f"{opening}{sizes}.{kind}", hint if is_set_up_right else "The sides of this line differ.")
