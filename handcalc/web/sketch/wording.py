"""A refusal in the words of a form, which has no keys, dashes, colons or lines."""

import re

from handcalc.basics.errors import HandcalcError

_FIELDS = {
    "at": "the position",
    "from": "the start",
    "to": "the end",
    "point": "the force",
    "moment": "the moment",
    "udl": "the intensity",
    "linear": "the intensities",
    "distributed": "the intensity",
    "settlement": "the settlement",
    "rotation": "the rotation",
    "temperature": "the temperature",
    "misfit": "the misfit",
    "self-weight": "the self-weight",
    "direction": "the direction",
    "alpha": "the coefficient of expansion",
    "depth": "the depth",
    "member": "the member",
    "joint": "the joint",
    "case": "the load case",
}
_KEY = "|".join(_FIELDS)
_OF_THE_FILE = re.compile(
    r"[\[\]{}]|\w: |\b(?:dash|colon|indent\w*|lines?|brackets|keys?|under '\w+')(?!\w)|the file",
    re.IGNORECASE,
)


def form_words(fault: HandcalcError, span: str = "") -> str:
    """The mend is kept only as far as a form can follow it. `span` names the one that is at fault."""
    cause = fault.cause.replace("a span", f"the length of {span}") if span else fault.cause
    cause = re.sub(r"^No value is written for (.*)\.$", r"Type \1.", cause)
    mends = (each for each in re.split(r"(?<=[.?]) (?=[A-Z])", fault.mend) if each)
    kept = (_without_an_example(each) for each in mends)
    return " ".join(_without_keys(each) for each in (cause, *filter(None, kept)))


def _without_an_example(mend: str) -> str:
    advice = re.split(r", (?:as in|such as) ", mend)[0] + "." if _OF_THE_FILE.search(mend) else mend
    return "" if _OF_THE_FILE.search(advice) or advice.startswith("Add '") else advice.replace("..", ".")


def _without_keys(sentence: str) -> str:
    plain = re.sub(rf"\b([Tt]his|a) '(?:{_KEY})' load", r"\1 load", sentence)
    plain = re.sub(rf"\b(no|Add|takes an?) '({_KEY})'", lambda m: f"{m[1]} {_FIELDS[m[2]][4:]}", plain)
    plain = re.sub(rf"'({_KEY}): ([^']*)'", lambda m: f"{_FIELDS[m[1]]} {m[2]}", plain)
    plain = re.sub(rf"(?:the )?'({_KEY})'", lambda m: _FIELDS[m[1]], plain)
    return f"T{plain[1:]}" if plain.startswith("the ") else plain
