"""Words after a value that give its direction: 70.8 kNm anticlockwise, or 41.9 T."""

import re
from collections.abc import Container
from dataclasses import replace

from handcalc.model import Problem
from handcalc.reading.document.tree import Scalar, quoted
from handcalc.tutor.marking.answers.conventions import sagging_sign
from handcalc.tutor.marking.quantities import Kind, Quantity


def _senses(positive: str, negative: str) -> dict[str, int]:
    return dict.fromkeys(positive.split(), 1) | dict.fromkeys(negative.split(), -1)


_TURNING = _senses("anticlockwise counterclockwise acw ccw ↺", "clockwise cw ↻")
_BENDING = _senses("sagging sag", "hogging hog")
_PULLING = _senses("t tension tensile", "c comp compression compressive")
_RISING = _senses("up upward upwards ↑", "down downward downwards ↓")
_SIDEWAYS = _senses("right rightward →", "left leftward ←")
_WORDS: dict[Kind, dict[str, int]] = {
    "fixed": _TURNING | _BENDING,
    "moment": _TURNING | _BENDING,
    "couple": _TURNING | _BENDING,
    "bending": _BENDING,
    "peak": _BENDING,
    "rotation": _TURNING,
    "chord": _TURNING,
    "axial": _PULLING,
    "vertical": _RISING,
    "y": _RISING,
    "horizontal": _SIDEWAYS,
    "x": _SIDEWAYS,
    "deflection": _RISING | _SIDEWAYS,
}
_ANY = _TURNING | _BENDING | _PULLING | _RISING | _SIDEWAYS
_LAST_WORD = re.compile(r"(?:(?:[\s(\[]+|(?<=\d)(?=[TC]$))([A-Za-z-]+)|[\s(]*([↺↻↑↓→←]))[.)\]\s]*$")


def without_direction(
    problem: Problem, quantity: Quantity, written: Scalar, symbols: Container[str]
) -> tuple[Scalar, Quantity, int]:
    """With the sign that the word gives the reference's value, or 0 if there is no such word."""
    match = _LAST_WORD.search(written.text[-40:])
    typed = (match[1] or match[2]) if match else ""
    word = typed.lower().replace("-", "")
    # A small t is a tonne.
    if not match or word not in _ANY or typed in symbols or typed == "t":
        return written, quantity, 0
    if word not in _WORDS.get(quantity.kind, {}):
        raise written.refusal(
            f"{quoted(typed)} is no direction for this quantity.", "Give it a sign instead."
        )
    sense = _ANY[word]
    if word in _BENDING and quantity.kind not in ("bending", "peak"):
        sense *= sagging_sign(problem, quantity.end if quantity.far else problem.ends_at(quantity.near)[0])
    if quantity.kind == "deflection":
        quantity = quantity._replace(kind="y" if word in _RISING else "x")
    return replace(written, text=written.text[: -len(match[0])]), quantity, sense


def sense_of(word: str, kind: Kind) -> int:
    """0 if the word is no direction for that kind."""
    return _WORDS.get(kind, {}).get(word.lower(), 0)


def direction_in(remark: str) -> str:
    """The direction word of a remark such as `(acting to the left)`, or the empty text."""
    remark = re.sub(r"(?i)\b(anti|counter)[- ]", r"\1", remark)
    if re.search(r"(?i)positive|negative|\+ve|-ve", remark):
        return ""  # it states a convention
    words = re.findall(r"[A-Za-z]+|[↺↻↑↓→←]", re.split(r"(?i)\b(?:at|of|on|from)\b|<-", remark)[0])
    found = (word for word in words if word.lower() in _ANY and (len(word) > 1 or words == [word]))
    return next((word for word in found if word != "t"), "")
