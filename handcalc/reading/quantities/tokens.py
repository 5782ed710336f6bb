"""Cuts a quantity into numbers, symbols, units and signs."""

import re
import unicodedata
from collections.abc import Collection
from typing import Literal

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.reading import limits
from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.spelling import suggestion
from handcalc.reading.document.tree import quoted
from handcalc.reading.quantities.feet_and_inches import with_inches_added
from handcalc.reading.quantities.lookalikes import refuse_lookalikes
from handcalc.reading.quantities.units import UNITS, units_in

RIGIDITIES = ("EI", "EA", "GA", "GJ")

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))
_SIGNS = _DASHES | str.maketrans(dict.fromkeys("·⋅∙•∗", "*") | dict.fromkeys("÷∕", "/") | {"º": "°"})
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<word>°[CFcf]?|[^\W\d_]\w*)|(?P<sign>[-+*×/^()√.])"
    r"""|(?<=[0-9])(?P<mark>''|['"])|(?P<other>\S))"""
)


@record
class Token:
    kind: Literal["number", "symbol", "unit", "sign", "end"]
    text: str


def plain_letters(text: str) -> str:
    text = _with_carets(text).translate(_SIGNS)
    return unicodedata.normalize("NFKC", text).translate(_SIGNS).replace("**", "^")


def _with_carets(text: str) -> str:
    """Powers typed as superscripts become `^2`, before normalising would make them ordinary digits."""
    return re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", r"^\g<0>", text).replace("**", "^")


def tokens_of(text: str, symbols: Collection[str], products_first: bool = True) -> list[Token]:
    """With `products_first`, `Pa` is P times a where both are symbols; without, it is always the pascal."""
    if len(text) > limits.QUANTITY_LENGTH:
        raise HandcalcError(f"it is longer than {limits.QUANTITY_LENGTH} characters", "Shorten it.")
    text = with_inches_added(text.translate(_DASHES))
    refuse_lookalikes(_with_carets(text))
    text = plain_letters(text)
    if "x" not in symbols:
        text = re.sub(r"(?<=[0-9])\s*[xX]\s*(?=10\^)", "×", text)
    tokens: list[Token] = []
    two_faced = None
    for found in _TOKEN.finditer(text):
        if word := found["word"]:
            tokens += _word(word, symbols, products_first)
            two_faced = word if tokens[-1].kind == "symbol" and _units(word) else two_faced
        elif found["mark"]:
            tokens.append(Token("unit", "ft" if found["mark"] == "'" else "in"))
        elif found["other"]:
            raise _stray(found["other"])
        else:
            tokens.append(Token("number" if found["number"] else "sign", found[0].strip()))
    if two_faced and any(token.kind == "unit" for token in tokens):
        cause = f"'{two_faced}' could be a unit here, but it also names a symbol of this problem"
        raise HandcalcError(cause, "Rename the symbol, or write the value without units.")
    return tokens


def _stray(character: str) -> HandcalcError:
    if character == ",":
        mend = f"{COMMA_MEND} A list goes inside [ ]."
        return HandcalcError("the comma could be a decimal comma or a thousands separator", mend)
    mend = "Use numbers, symbols, units, + - * / ^, round brackets and sqrt()."
    return HandcalcError(f"{quoted(character)} has no meaning in a quantity", mend)


def _word(word: str, symbols: Collection[str], products_first: bool) -> list[Token]:
    if word in symbols:
        return [Token("symbol", word)]
    units, products = _units(word), _products(word, symbols)
    if products and not (units and not products_first):
        if len(products) > 1:
            readings = " or ".join("*".join(names) for names in products[:2])
            raise HandcalcError(f"{quoted(word)} could be {readings}", "Put * between the symbols.")
        return [Token("sign", "√") if name == "sqrt" else Token("symbol", name) for name in products[0]]
    if units:
        return units
    if word.upper() in RIGIDITIES and word.upper() in symbols:
        return [Token("symbol", word.upper())]
    if re.fullmatch(r"(sin|cos|tan)\d*", word.lower()):
        mend = "Write its value. For a sloping force, give its whole size and 'direction: 240 deg'."
        raise HandcalcError("sines, cosines and tangents are not worked out", mend)
    near = suggestion(re.sub("^E[l1]$", "EI", word), [*(UNITS if len(word) > 1 else ()), *sorted(symbols)])
    mend = f"{near}A name that is to stay symbolic must be listed under 'symbols'."
    raise HandcalcError(f"{quoted(word)} is neither a declared symbol nor a known unit", mend)


def _units(word: str) -> list[Token]:
    """`mm4` is mm^4, and `kNm2` is kN·m²."""
    name, power = (word[:-1], word[-1]) if word[-1] in "234" else (word, "")
    units = [Token("unit", unit.name) for unit in units_in(name)]
    return [*units, Token("sign", "^"), Token("number", power)] if units and power else units


def _products(word: str, symbols: Collection[str]) -> list[tuple[str, ...]]:
    """The shortest ways to spell the word with symbols. None is used twice, so `mm` is never m²."""
    ways: dict[int, list[tuple[str, ...]]] = {0: [()]}
    for stop in range(1, len(word) + 1):
        found = [
            (*names, name)
            for name in (*symbols, "sqrt")
            if word.endswith(name, 0, stop)
            for names in ways.get(stop - len(name), ())
            if name not in names
        ]
        fewest = min(map(len, found), default=0)
        ways[stop] = sorted(names for names in found if len(names) == fewest)[:2]
    return ways[len(word)]
