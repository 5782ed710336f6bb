"""A refusal in the words of a form, which has no keys, dashes, colons or lines."""

import re

from handcalc.basics.errors import HandcalcError

_SIZES = ("point", "moment", "udl", "distributed", "settlement", "rotation", "misfit", "self-weight")
_FIELDS = dict.fromkeys(_SIZES, "size") | {
    "linear": "size at each end",
    "temperature": "temperature",
    "at": "position",
    "from": "start",
    "to": "end",
    "direction": "direction",
    "alpha": "coefficient of expansion",
    "depth": "depth",
    "case": "load case",
}
_KEY = "|".join(_FIELDS)
_OF_THE_FILE = re.compile(
    r"[\[\]{}]|'[\w-]+: |^Add '|\b(?:dash|colon|indent\w*|lines?|brackets|keys?|under '\w+')(?!\w)",
    re.IGNORECASE,
)
_PHRASES = (
    (r"^No value is written for the member ", "Type the rigidity of "),
    (r"^No value is written for (?=the |'[a-z])", "Type "),
    (r"^No value is written for ", "Type a value for "),
    (r"^This load has no '\w+', .* or '\w+'\..*", "This load has no size."),
    (rf"\b(This|this|a) '(?:{_KEY})' load", r"\1 load"),
    (r"^(Cannot read ('[^']*'): )\2 is ", r"\2 is "),
)
_NAMINGS = (
    (rf"(?<=has no )'({_KEY})'(?=[.,])", "{}"),
    (rf"^'({_KEY}): ([^']*)'", "The {} {}"),
    (rf"(?:(?<=Type )|(?<=but )|(?<=cannot be )|(?<=expected for ))'({_KEY})'", "the {}"),
)


def form_words(fault: HandcalcError, span: str = "") -> str:
    """The mend is kept only as far as a form can follow it. `span` names the one that is at fault."""
    cause = fault.cause.replace("a span", f"the length of {span}") if span else fault.cause
    mends = map(_as_a_form_can_follow, re.split(r"(?<=[.?]) (?=[A-Z])", fault.mend))
    words = " ".join([cause, *filter(None, mends)])
    for pattern, phrase in _PHRASES:
        words = re.sub(pattern, phrase, words)
    for pattern, naming in _NAMINGS:
        if found := re.search(pattern, words):
            key, *values = found.groups()
            words = words[: found.start()] + naming.format(_FIELDS[key], *values) + words[found.end() :]
    return words


def _as_a_form_can_follow(mend: str) -> str:
    if "'symbols'" in mend:
        return "To use a letter, add it to the symbols."
    if _OF_THE_FILE.search(mend):
        mend = re.sub(r", (?:as in|such as) .*", ".", mend)
    return "" if _OF_THE_FILE.search(mend) else mend
