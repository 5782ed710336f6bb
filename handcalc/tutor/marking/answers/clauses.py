"""Cuts a typed line into chains of sides, without its bullets, labels, tags and joining words."""

import re
from itertools import pairwise
from math import isclose

from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.reading import limits
from handcalc.reading.quantities.units import units_in
from handcalc.tutor.marking.answers.directions import direction_in
from handcalc.tutor.marking.answers.names import MOVEMENTS
from handcalc.tutor.marking.answers.sides import Sides, unit_apart
from handcalc.tutor.marking.quantities import Quantity

_PASTED = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", "")
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("≈≅≃＝", "=")
    | {"：": ":", "，": ",", "∑": "Σ", "│": "|"}
)
_STEP = re.compile(
    r"(?:[•◦▪‣·*>]|\d{1,2}\.|\(?(?:\d{1,2}|[a-h]|[ivx]{1,4})\)"
    r"|(?i:step|eqn?\.?|equation) ?\(?\d+[.)]?)\s+(?![*/=^])"
)
_TAG_NAME = r"(?:\d{1,2}[a-z]?|[ivxIVX]{1,4})"
_EQUATION = r"(?i:eq(?:n|uation)?)\.? ?"
_TAG = re.compile(
    rf"(?:\.\.+|…+|--+>?|->|→|__+)\s*(?:{_EQUATION})?[(\[]?(?:{_TAG_NAME}|[A-Za-z])[)\]]?$"
    rf"|\s[(\[]?{_EQUATION}\(?{_TAG_NAME}[)\]]*$"
    rf"|(?<![-+*/×·=^\sx])\s+[(\[]{_TAG_NAME}[)\]]$|[①-⑳]$"
)
_JOINING = (
    "so|hence|therefore|thus|then|and|also|now|giving|gives|solving|similarly|finally|substituting|we|get|have|"
    r"i\.e\.|the|is|final|answer|ans\.?|reaction|moment|rotation|slope|support|end|vertical|horizontal"
)
_OPENING = re.compile(
    rf"(?:(?i:{_JOINING})\s+(?![=:])|(?i:at |for )?((?i:at|for|joint|node|span|member) \w+)\s+(?=\w))+"
)
_SUPPOSING = re.compile(r"(?i)(?:under|if|when|let|suppose|assum\w+)\s[^:]*=")
"""What follows is true of a unit load or a trial, and not of the structure."""
_ARROW = r"=+>|-+>|[⇒⟹⇔∴]|→(?=\s*[-\w])"
_BREAK = re.compile(
    rf"({_ARROW}|[;|]|(?<!\d),(?![^()]*\))|,(?!\d)(?![^()]*\))|\s(?:and|against|so|hence|gives|giving|or)\s|\.\s+(?=[A-Z][^=]*=))"
)
_TEXTBOOK = re.compile(r"[wWqpPFLlabcdhxEIAKM]{1,4}\d?")
_IN_WORDS = (
    (r"^(?i:B\.? ?M\.?|bending moment) at (\w{1,2})(?= ?=)", r"M_\1"),
    (r"^(?i:(?:support )?moment) at (\w{1,2})(?= ?=(?! ?0(?![.,\d])))", r"M_\1"),  # not ΣM = 0 in words
    (r"^(?i:(?:vertical )?reaction) at (\w{1,2})(?= ?=)", r"R_\1"),
    (r"^(?i:horizontal reaction) at (\w{1,2})(?= ?=)", r"H_\1"),
    (r"^(?i:force in(?: member| bar)?) (\w{2})(?= ?=)", r"F_\1"),
    (r"^(?i:slope|rotation) at (\w{1,2})(?= ?=)", r"θ_\1"),
    (r"^(?i:deflection) at (\w{1,2})(?= ?=)", r"Δ_\1"),
    (r"\bR_?\{?([A-Z]),V\b\}?", r"R_\1y"),
    (r"\bR_?\{?([A-Z]),H\b\}?", r"R_\1x"),
)
_NUMERIC = re.compile(r"[-+]?\s*[\d.]")


@record
class Chain:
    sides: tuple[tuple[int, str], ...]
    """Each with its line. The first is empty if the chain goes on from the line above."""
    label: str = ""


def plain(line: str) -> str:
    """Every character keeps its place, but for those that have no width."""
    return re.sub(r"(?<!\w)\*\*(\S[^*]*)\*\*", r"  \1  ", line.translate(_PASTED)).replace("`", " ")


def is_textbook(word: str) -> bool:
    return bool(_TEXTBOOK.fullmatch(word)) or word.lstrip("EIK") in (
        "θ",
        "Δ",
        "δ",
        "ψ",
        "φ",
        "theta",
        "Delta",
    )


class Clauses:
    def __init__(self, sides: Sides, values: dict[Quantity, float], lines: list[str]) -> None:
        """`values` are those that the student has given so far."""
        self._sides, self._values = sides, values
        dashed = (re.match(r"\s*- +([^=:]+)[=:]", line) for line in lines)
        self._dash_is_bullet = any(found and sides.name(found[1]) for found in dashed)

    def chains(self, line: str, number: int) -> list[Chain]:
        text = re.sub(r"~=|:=|==|&=|\\approx|~(?=\s*[-\d])", "=", self._undecorated(line))
        for pattern, name in _IN_WORDS:
            text = re.sub(pattern, name, text)
        if _SUPPOSING.match(text):
            return []
        if text.count("=") + text.count(":") > limits.ANSWERS_ON_A_LINE:
            raise HandcalcError("It holds too much for one line.")
        label, pieces = "", list[tuple[str, str]]()
        for part in self._between_colons(text):
            found = self._pieces(part if "=" in part else self._paired(part))
            pieces += [(piece, label) for piece in found]
            label = part.strip()
        chains: list[Chain] = []
        for piece, given in pieces:
            opening = _OPENING.match(piece)
            piece, given = (
                (piece[opening.end() :], given or (opening[1] or "")) if opening else (piece, given)
            )
            if chains and chains[-1].sides[0][1].startswith("Σ") and not given:
                given = " = ".join(side for _, side in chains[-1].sides)
            if re.search(r"\bx ?= ?\d", text):
                given = given or "at x"
            chains += [Chain(tuple((number, side) for side in each), given) for each in self._parted(piece)]
        return chains

    def _undecorated(self, line: str) -> str:
        text = re.sub(r"\s(?://|<-+)\s.*", "", line).strip().strip("$").rstrip("✓✔?!\\ ")
        if self._dash_is_bullet:
            text = re.sub(r"^- +", "", text)
        while step := _STEP.match(text):
            text = text[step.end() :]
        tag = _TAG.search(text[-60:])
        # The (3) of 0.5 (20) (3) is a factor.
        if tag and not re.search(r"\([\d.]+\) \(\d+\)$", text) and not self._is_product(text):
            text = text[: -len(tag[0])]
        return text.strip().rstrip(".,;")

    def _is_product(self, text: str) -> bool:
        """Whether the (2) of `RA = 60 (2)` is a factor: it is, if the value is right only with it."""
        found = re.fullmatch(r"([^=]+)=([^=]*[\d)]) \((\d+)\)", text)
        named, read = (self._sides.name(found[1]), self._sides.get(found[2])) if found else (None, None)
        if not found or not named or not read or read.side.terms:
            return False
        rights = self._sides.reference.right_values(named[0], "anticlockwise")
        alone, product = (
            each and any(isclose(abs(each.side.constant.value), abs(right), rel_tol=0.01) for right in rights)
            for each in (read, self._sides.get(text.partition("=")[2]))
        )
        return bool(product and not alone)

    def _between_colons(self, text: str) -> list[str]:
        """A colon after a name is an equals sign. Any other ends a label."""
        first, *others = re.split(r":-(?=\s+\D)|:", text)
        parts = [first]
        for after in others:
            before = _OPENING.sub("", re.split(r"[,;]\s|;", parts[-1])[-1].strip(), count=1)
            name = before.split()[-1] if "=" in before else before
            named = self._sides.name(name)
            if "=" in after:
                opening = self._sides.get(side := after.partition("=")[0])
                is_label = not opening or (opening.side.terms and named and not named[0].far)
                is_equals = bool(named) and not is_label and not self._sides.name(side)
            else:
                is_equals = bool(named or (re.fullmatch(r"\S+", name) and _NUMERIC.match(after.strip())))
            if is_equals and after.strip():
                parts[-1] += f"={after}"
            else:
                parts.append(after)
        return parts

    def _paired(self, text: str) -> str:
        """Names with values after them, as in two pasted columns, joined by equals signs."""
        text = re.sub(rf"{_ARROW}|\s(?:is|and)\s", " ", text)
        text = re.sub(r"(?<=[^\W\d]) (?=[(\[][a-zA-Z])", "", text)  # M_AB (kNm)
        words = [word for word in re.split(r'[\s;|"]+|,(?!\d)|(?<!\d),', text) if word]
        pairs: list[tuple[str, list[str]]] = []
        while words:
            starts = (n for n in (2, 1) if n < len(words) and (n == 1 or words[1][0].isalpha()))
            if count := next((n for n in starts if self._is_name(" ".join(words[:n]), words[n])), 0):
                pairs.append((" ".join(words[:count]), [words[count]]))
            elif pairs and (
                direction_in(words[0]) or all(map(units_in, re.findall("[A-Za-z]+", words[0]) or "?"))
            ):
                pairs[-1][1].append(words[0])
            else:
                return ""
            words = words[count + 1 :]
        return "; ".join(f"{name} = {' '.join(value)}" for name, value in pairs)

    def _is_name(self, text: str, value: str) -> bool:
        """One that the problem lacks is taken too, so that the student hears of it."""
        if not _NUMERIC.match(value):
            return bool(self._sides.name(text) and (read := self._sides.get(value)) and not read.side.terms)
        return bool(self._sides.name(unit_apart(text)[0]) or re.fullmatch(r"\w+_\w+|[A-Z]{2,6}", text))

    def _pieces(self, text: str) -> list[str]:
        first, *rest = _BREAK.split(text)
        pieces = [first]
        for mark, piece in zip(rest[::2], rest[1::2], strict=True):
            before = pieces[-1]
            if "=" in piece and "=" not in before and mark == "," and self._sides.name(before):
                raise HandcalcError("Give each name its own value.")
            if "=" in piece or not piece.strip():
                # A cell such as `0, 5` may stand before a name in a pasted row.
                pieces.append(re.sub(r"^ -?[\d.]+ {2,}(?=\w+ =)", "", piece) if mark == "," else piece)
            elif re.fullmatch(_ARROW, mark) and self._sides.name(before.partition("=")[0]):
                pieces[-1] += f"={piece}"
            elif _NUMERIC.match(piece.strip()) and mark == "," and "=" in before:
                raise HandcalcError("A comma stands between two numbers. Give each name its own value.")
            elif "=" in before and direction_in(piece) and len(piece.split()) < 4:
                pieces[-1] += f" {piece}"
        return [piece.strip() for piece in pieces if "=" in piece]

    def _parted(self, piece: str) -> list[list[str]]:
        """Answers with only spaces between them."""
        if columns := re.fullmatch(r"(.*= (-?[\d.]+)) {2,}(\S.*= \2)", piece):  # two sums that balance
            return [*self._parted(columns[1]), *self._parted(columns[3])]
        sides = piece.split("=")
        chains = [[sides[0].strip()]]
        for side, following in pairwise(sides[1:]):
            if cut := self._next_name_at(side, chains[-1][0], following):
                chains[-1].append(side[:cut].strip())
                chains.append([])
            chains[-1].append(side[cut:].strip())
        chains[-1].append(sides[-1].strip())
        return chains

    def _next_name_at(self, side: str, first: str, following: str) -> int:
        subject = self._sides.name(first)
        gaps = list(re.finditer(r"(?<=[^-+*/×·^(\s])\s+(?=[^\W\d]|∆)", side))
        for gap in gaps[-3:]:  # a name has three words at most
            head, tail = side[: gap.start()].strip(), side[gap.end() :].strip()
            named, before = self._sides.name(tail), self._sides.get(head)
            if not named:
                is_word = re.fullmatch(r"\w+", tail) and not (units_in(tail) or direction_in(tail))
                is_apart = not is_textbook(tail) or gap[0] != " " or (before and before.unit)
                if is_word and is_apart and not self._sides.get(tail):
                    return gap.end()
            elif gap[0] != " " or not before or before.unit:
                return 0 if re.search(r"\s[xX]$", head) else gap.end()
            elif not self._is_factor(subject and subject[0], named[0], head, following):
                return gap.end()
            else:
                return 0
        return 0

    def _is_factor(self, subject: Quantity | None, name: Quantity, head: str, following: str) -> bool:
        """`MAB = 0.4 EIθB = 28` is one chain, and `RA = 20 RB = 30` is two."""
        if not subject or (name.kind in MOVEMENTS and subject.kind not in MOVEMENTS and head != "0"):
            return bool(subject) or name.kind in MOVEMENTS or bool(re.search(r"\w\s*[-+]", head))
        if name not in self._values:
            return name.near.startswith("X_") and subject.kind != "other"
        factor, result = self._sides.get(head), self._sides.get(following)
        if not factor or not result or not factor.side.bare or not result.side.bare:
            return True
        return not isclose(self._values[name], result.side.constant.value, rel_tol=0.01)
