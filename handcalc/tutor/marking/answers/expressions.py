"""One side of an equals sign, multiplied out in floats as a linear form in the problem's quantities.

The grammar is that of `reading/quantities/parser.py`, with names, and with products as they are handwritten.
"""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from math import cos, isfinite, radians, sin, tan

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.reading import limits
from handcalc.reading.document.tree import quoted
from handcalc.reading.quantities.tokens import RIGIDITIES, plain_letters
from handcalc.tutor.marking.answers.names import MOVEMENTS
from handcalc.tutor.marking.answers.statements import Number
from handcalc.tutor.marking.quantities import Quantity

Form = dict[Quantity | None, Number]
"""The coefficient of each quantity. The constant is that of None."""

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
GENERAL = "It is a general formula."
STIFFNESS_LETTERS = {*RIGIDITIES, "EK", "E", "I", "K"}
_TOKEN = re.compile(rf"(\s*)(?:({NUMBER})|([^\W\d_][\w']*)|(\S))")
_RATIOS = {"sin": sin, "cos": cos, "tan": tan}
_RATIO = re.compile(r"(sin|cos|tan) ?(\()?((?:[1-9]\d{1,2}|[7-9])(?:\.\d+)?)(?(2)\)|(?![\d.]))")
"""Of an angle too large to be in radians."""
_HANDWRITING = (
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\cdot|\\times|×", "*"),
    (r"\\left|\\right|\\[,;! ]|[\\$]", ""),
    (r"_\{([^{}]*)\}", r"_\1"),
    (r"\^\{?([Ff])\}?", r"\1"),
    (r"\((FEM|MF|DF)\)", r"\1"),
    (r"(θ|theta|ψ|psi) (?=[A-Z]{1,2}\b)(?!E[IK])", r"\1"),
    (r"[\[{]", "("),
    (r"[\]}]", ")"),
    (r"(?<![\d.\s])\.(?=[^\W\d]|\()", "*"),
    (r"(?<=\d) ?%", "/100"),
    (r"(?<=[/(\d])AE\b", "EA"),
    ("⁄", "/"),
    ("[′’]", "'"),
    ("∆", "Δ"),
    ("sqrt", "√"),
)
_TIMES = re.compile(
    r"(?<=[\d)])[xX](?=\s*[\d(.])(?!\d\b(?<=X\d))|(?<=\S)\s+[xX]\s+(?=[\w(.]|-\S)|(?<=\d)\s+x(?=\d)"
)


class UnknownWord(HandcalcError):
    def __init__(self, word: str) -> None:
        super().__init__(f"This problem has no quantity called {quoted(word)}.")
        self.word = word


@record
class Vocabulary:
    letters: Mapping[str, float]
    """The values of the problem's symbols, and of EI."""
    quantity: Callable[[str], Quantity | None]
    is_stiffness: bool = False
    """`3/4EI` is then three quarters of EI."""
    known: Mapping[Quantity, Number] | None = None
    """Values to put in for names."""


@record
class _Token:
    text: str
    form: Form | None = None
    """None for a sign."""
    spaced: bool = False

    @property
    def is_number(self) -> bool:
        return self.text[:1].isdigit() or (self.text[:1] == "." and self.form is not None)

    @property
    def is_letter(self) -> bool:
        return self.form is not None and None in self.form and not self.is_number


def half_last_digit(number: str) -> float:
    return 0.5 * 10.0 ** int(Decimal(number).as_tuple().exponent)


def multiplied_out(text: str, vocabulary: Vocabulary) -> tuple[Form, set[str]]:
    """With the letters that were given values."""
    tokens = _tokens(text, vocabulary)
    try:
        form = _Parser(tokens, vocabulary.is_stiffness).whole()
    except (OverflowError, ZeroDivisionError):
        form = {None: Number(float("inf"))}
    if not all(isfinite(n.rounding) and abs(n.value) < 10.0**limits.MAGNITUDE for n in form.values()):
        raise HandcalcError("It divides by zero, or a number in it is too large.")
    return form, {token.text for token in tokens if token.is_letter and token.text in vocabulary.letters}


def _tokens(text: str, vocabulary: Vocabulary) -> list[_Token]:
    text = plain_letters(re.sub(r"(\d*)([¼-¾⅓-⅞])", lambda m: f"({m[1] or 0}+{m[2]})", text))
    for pattern, plain in _HANDWRITING:
        text = re.sub(pattern, plain, text)
    if "x" not in vocabulary.letters:
        text = _TIMES.sub("*", text)
    tokens: list[_Token] = []
    at = 0
    while found := _TOKEN.match(text, at):
        spaced, at = bool(found[1]), found.end()
        if ratio := found[3] and _RATIO.match(text, found.start(3)):
            of, angle, at = _RATIOS[ratio[1]], float(ratio[3]), ratio.end()
            value, rounded = (of(radians(angle + step)) for step in (0, half_last_digit(ratio[3])))
            tokens += [_Token("("), _Token("1", {None: Number(value, abs(rounded - value))}), _Token(")")]
        elif number := found[2]:
            if float(number) > 10.0**limits.MAGNITUDE or re.search(r"[eE]\+?\d{3}", number):
                raise HandcalcError("A number in it is too large or too small.")
            rounding = half_last_digit(number) if "." in number else 0.0
            tokens.append(_Token(number, {None: Number(float(number), rounding)}, spaced))
        elif word := found[3]:
            rest = re.match(r"\([^()]{1,30}\)|-\w+|@[\d.]+", text[at:])  # as in M(5), M_1-2 and M_AB@2
            if rest and word not in vocabulary.letters and (longer := vocabulary.quantity(word + rest[0])):
                tokens.append(_Token(word, {longer: Number(1.0)}, spaced))
                at += rest.end()
            else:
                first, *others = _factors(word, vocabulary)
                tokens += [_Token(first.text, first.form, spaced), *others]
        else:
            tokens.append(_Token(found[4], None, spaced))
    return tokens


def _factors(word: str, vocabulary: Vocabulary) -> list[_Token]:
    """Letters, with at most one name among them: `wL`, `EIθB`, `θBEI`."""
    letters = vocabulary.letters
    any_letter = "|".join(map(re.escape, sorted(letters, key=len, reverse=True))) or "(?!)"

    def valued(part: str) -> list[_Token] | None:
        found = re.findall(any_letter, part)
        is_whole = "".join(found) == part.replace("_", "") or "".join(found) == part
        return [_Token(each, {None: Number(letters[each])}) for each in found] if is_whole else None

    word = re.sub("^(?:ei|Ei|El)", "EI", word) if "EI" in letters and word not in letters else word
    if ("_" not in word or word in letters) and (product := valued(word)):
        return product
    if len(word) <= limits.NAME_LENGTH:
        for start in (n for n in range(len(word)) if valued(word[:n]) is not None):
            for stop in range(len(word), start, -1):
                after = valued(word[stop:])
                if after is not None and (quantity := vocabulary.quantity(word[start:stop])):
                    value = (vocabulary.known or {}).get(quantity)
                    name = _Token(word[start:stop], {None: value} if value else {quantity: Number(1.0)})
                    return [*(valued(word[:start]) or ()), name, *after]
    raise UnknownWord(word)


def _added(first: Form, second: Form) -> Form:
    pairs = {key: (first.get(key, Number(0.0)), second.get(key, Number(0.0))) for key in first | second}
    return {key: Number(a.value + b.value, a.rounding + b.rounding) for key, (a, b) in pairs.items()}


def _constant(form: Form) -> Number:
    if any(form):
        raise HandcalcError(GENERAL)
    return form[None]


def scaled(form: Form, by: Number) -> Form:
    return {
        key: Number(n.value * by.value, abs(n.value) * by.rounding + abs(by.value) * n.rounding)
        for key, n in form.items()
    }


def _times(first: Form, second: Form) -> Form:
    return scaled(first, _constant(second)) if any(first) else scaled(second, _constant(first))


def _raised(form: Form, power: float) -> Form:
    base = _constant(form)
    if base.value < 0 and power != int(power):
        raise HandcalcError("It takes the root of a negative number.")
    value = base.value**power
    return {None: Number(value, abs(power * value * base.rounding / base.value) if base.value else 0.0)}


class _Parser:
    def __init__(self, tokens: list[_Token], is_stiffness: bool) -> None:
        self._is_stiffness = is_stiffness
        self._tokens, self._at, self._depth = tokens, 0, 0

    def whole(self) -> Form:
        form = self._sum()
        if self._peek().text:
            raise self._out_of_place()
        return form

    def _out_of_place(self) -> HandcalcError:
        text = self._peek().text
        return HandcalcError(f"{quoted(text)} is out of place." if text else "It stops short.")

    def _peek(self, ahead: int = 0) -> _Token:
        return self._tokens[self._at + ahead] if self._at + ahead < len(self._tokens) else _Token("")

    def _take(self, *signs: str) -> str:
        sign = self._peek().text if self._peek().text in signs else ""
        self._at += bool(sign)
        return sign

    def _sum(self) -> Form:
        total = self._term()
        while self._peek().text in ("+", "-"):
            total = _added(total, self._term())
        return total

    def _term(self) -> Form:
        start, total = self._at, self._signed()
        while True:
            following = self._peek()
            if self._take("*"):
                total = _times(total, self._signed())
            elif self._take("/"):
                total = _times(total, _raised(self._divisor(self._tokens[start : self._at - 1]), -1))
            elif following.is_number and self._peek(-1).text != ")":
                return total
            elif following.form or following.text in ("(", "√"):
                total = _times(total, self._power())
            else:
                return total

    def _divisor(self, above: list[_Token]) -> Form:
        """`PL/8EI` and `3M/2L` divide by their letters. `3/8wL` and `2/3EIθB` start with a fraction."""
        first, divisor = self._peek(), self._signed()
        is_fraction = first.is_number and not any(token.form and not token.is_number for token in above)
        while self._peek().is_letter and not self._peek().spaced:
            is_flexibility = self._peek().text in STIFFNESS_LETTERS and not self._is_stiffness
            if is_fraction and (not is_flexibility or self._movement_follows()):
                break
            divisor = _times(divisor, self._power())
        # 1/2(6)(4) is half of a product, but 20(6)^3/24(2) may divide by 48.
        is_plain = is_fraction and sum(token.is_number for token in above) == 1
        if not is_plain and self._peek().text == "(" and self._peek(1).is_number:
            inside = next((n for n in range(2, 5) if not self._peek(n).is_letter), 2)
            if self._peek(inside).text == ")" and not any(t.text in STIFFNESS_LETTERS for t in above):
                raise HandcalcError("It is not clear how much is divided by. Use brackets.")
        return divisor

    def _movement_follows(self) -> bool:
        for token in self._tokens[self._at :]:
            if any(quantity and quantity.kind in MOVEMENTS for quantity in token.form or ()):
                return True
            if token.text in ("+", "-"):
                break
        return False

    def _signed(self) -> Form:
        sense = 1.0
        while sign := self._take("+", "-"):
            sense *= -1 if sign == "-" else 1
        return scaled(self._power(), Number(sense))

    def _power(self) -> Form:
        base = self._atom()
        if not self._take("^"):
            return base
        sense = -1 if self._take("+", "-") == "-" else 1
        return _raised(base, sense * _constant(self._atom()).value)

    def _atom(self) -> Form:
        if form := self._peek().form:
            self._at += 1
            return form
        opening = self._take("(", "√")
        if not opening:
            raise self._out_of_place()
        self._depth += 1
        if self._depth > limits.NESTING:
            raise HandcalcError(f"It is nested more than {limits.NESTING} deep.")
        inside = self._sum() if opening == "(" else _raised(self._atom(), 0.5)
        if opening == "(" and not self._take(")"):
            raise self._out_of_place()
        self._depth -= 1
        return inside
