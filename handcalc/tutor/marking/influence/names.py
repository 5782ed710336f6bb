"""What a name such as `y at 3`, `max R_B` or `positive area` says, before it is tied to any line."""

import re
from typing import Literal

from handcalc.basics.records import record

What = Literal["ordinate", "peak", "area", "extreme", "section", "plain"]


def _word(choices: str) -> re.Pattern[str]:
    return re.compile(rf"(?i)(?<![a-z])(?:{choices})(?![a-z])\.?")


OF_A_LINE = _word(r"influence(?:[ _-]lines?)?(?: diagram)?|ordinates?|ILD?|I\.L\.?D?")
_ORDINATE = re.compile(r"^(?:y|η|eta)(?![a-z])")
_GREATEST = _word("max(?:imum)?|greatest|largest|peak")
_LEAST = _word("min(?:imum)?|least")
_POSITIVE = _word(r"pos(?:itive)?|\+ ?ve|sag(?:ging)?|tension|tensile")
_NEGATIVE = _word(r"neg(?:ative)?|- ?ve|hog(?:ging)?|compress(?:ion|ive)|uplift")
_SIGN = re.compile(r"\^?\(([-+])\)|(?<![\w@)] )(?<![\w@)])([-+])(?= ?[A-Za-z])|\^?([-+])(?=$| [A-Za-z])")
_ABSOLUTE = _word("abs(?:olute)?")
_WHOLE = _word("net|total|design")
_AREA = _word("areas?")
_SECTION = re.compile(r"(?i)^(?:x|section|position|location|distance)(?![a-z])")
_STRETCH = re.compile(r"(?:\bfrom |\(|(?<!\S))([^\s(),]+(?: m| ft)?)(?: to |\.\.)([^\s(),]+(?: m| ft)?)\)?")
_PLACE = re.compile(
    r"(?i)(.*)(?:(?<![a-z])at[ _]|\()(?<!@\()([^()]+?)\)?|(.*[ )])@ ?(.+)|()_?([A-Z]\w*|[\d.]+)"
)
_LOAD = _word(r"(?:(?:with|for|when|due to) )?(?:the |a )?(?:unit )?load(?: is)?(?= at)")
_FILLING = _word("the|of|for|under|value|in|member|bar|force|diagram")


@record
class Name:
    what: What
    effect: str
    """What is left to name the effect. It may be empty."""
    places: tuple[str, ...] = ()
    """Where the load stands, or the two ends of an area."""
    way: int = 0
    """1 for the greatest, and −1 for the least."""
    sign: int = 0
    """Of a word such as `positive` or `hogging`."""
    is_whole: bool = False
    """An absolute maximum, or a net area."""
    is_of_a_line: bool = False
    """It says that an influence line is meant."""


def _tidied(text: str) -> str:
    text = " ".join(_FILLING.sub(" ", re.sub(r"\([ _,]*\)", " ", text)).split()).strip(" _,:^-")
    text = re.sub(r"[ _,]+(?=\()|(?<=\() | (?=\))", "", re.sub(r"[_,^] [_,]?| [_,]", " ", text))
    wrapped = re.fullmatch(r"\((.*)\)", text)
    return _tidied(wrapped[1]) if wrapped else re.sub(r"(?i)^at ", "", text)


def name_in(written: str) -> Name:
    text = re.sub(r"[$\\{}]", "", written).translate(str.maketrans("[]⁺⁻", "()+-")).strip()
    text = re.sub(r"(?<=[A-Z\d])(max|min)(?![a-z])|\b(max|min|IL)(?=[A-Z]_?[A-Z]|[MV]\b)", r" \1\2 ", text)
    text = re.sub(r"^(y|x)(max|min)\b", r"\1 \2", re.sub(r"^A(?=[_^]?(?:[-+]|pos|neg|net))", "area ", text))
    text = re.sub(r"(?:at )?(?:just )?(?:to the )?(left|right) of (\w+)", r"at \2 \1", text)
    text = re.sub(
        r"(?<=at )(\w+)([-+])(?!\S)", lambda m: f"{m[1]} {'left' if m[2] == '-' else 'right'}", text
    )

    def taken(pattern: re.Pattern[str]) -> bool:
        nonlocal text
        text, count = pattern.subn(" ", text.strip())
        return bool(count)

    taken(_LOAD)
    is_of_a_line, way = taken(OF_A_LINE), taken(_GREATEST) - taken(_LEAST)
    is_area = taken(_AREA)
    is_of_a_line |= taken(_ORDINATE)
    if not way and not is_area:
        if found := _PLACE.fullmatch(text.strip()):
            effect, place = (each for each in found.groups() if each is not None)
            if is_of_a_line or (effect and not re.fullmatch(r"(?i)\s*(\w+ )?reaction\s*", effect)):
                return Name("ordinate", _tidied(effect), (place.strip(),), is_of_a_line=is_of_a_line)
        return Name("plain", _tidied(text), is_of_a_line=is_of_a_line)
    sign, is_absolute, is_net = taken(_POSITIVE) - taken(_NEGATIVE), taken(_ABSOLUTE), taken(_WHOLE)
    if found := _SIGN.search(text := " ".join(text.split())):
        sign, text = (1 if "+" in found[0] else -1), text.replace(found[0], " ", 1)
    if is_area:
        found = _STRETCH.search(text)
        ends = found.groups() if found else ()
        return Name("area", _tidied(_STRETCH.sub(" ", text)), ends, 0, sign, is_net, True)
    what: What = "peak" if is_of_a_line else "section" if taken(_SECTION) else "extreme"
    return Name(what, _tidied(text), (), sign or way, sign, is_absolute, is_of_a_line)
