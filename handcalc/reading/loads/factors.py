"""The factors of one combination, as in `1.35 dead + 1.5 live` or `1.2(D + F) + 1.0E`."""

import re
from collections.abc import Collection

from handcalc.algebra import Expr, Rational, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.reading import limits
from handcalc.reading.document.shapes import scalar_of
from handcalc.reading.document.spelling import listed, same_name, suggestion
from handcalc.reading.document.tree import Node, Scalar, Table, quoted
from handcalc.reading.quantities.symbol_table import SymbolTable
from handcalc.reading.quantities.tokens import plain_letters

Terms = dict[str, Expr]
"""A factor for each case. A plain number stands under the empty name."""

_EXAMPLE = "Write a sum of factored cases, as in '1.35 dead + 1.5 live'."
# No exponents, since 1.0E+0.5L has a case called E.
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]*)?|\.[0-9]+")
_WORD = re.compile(r"[^\W\d]\w*")


def read_factors(node: Node, cases: Collection[str], table: SymbolTable) -> Terms:
    if not isinstance(node, Table):
        return _Parser(scalar_of(node, "a combination"), cases, table).whole()
    if not node.entries:
        raise node.refusal("This combination is empty.", _EXAMPLE)
    factors: Terms = {}
    for key, value in node.entries:
        if not (case := same_name(key.text, cases)):
            raise _unknown_case(key, key.text, cases)
        _add(factors, {case: _factor(scalar_of(value, "a load factor"), table)}, key)
    return factors


def _factor(node: Scalar, table: SymbolTable) -> Expr:
    quantity = table.quantity(node, "a load factor")
    if quantity.dimension or not quantity.value.is_number:
        cause = f"The load factor {quoted(node.text)} is not a plain number."
        raise node.refusal(cause, "Write a number, or a symbol that has a value under 'given'.")
    return quantity.value


def _unknown_case(node: Node, name: str, cases: Collection[str]) -> HandcalcError:
    mend = f"{suggestion(name, cases)}The loads have the cases {listed(map(quoted, cases))}."
    return node.refusal(f"This combination has the case {quoted(name)}, but no load does.", mend)


def _add(terms: Terms, more: Terms, node: Node) -> None:
    for case in more:
        if case and case in terms:
            raise node.refusal(f"This combination has the case {quoted(case)} twice.", "Give it one factor.")
        terms[case] = terms.get(case, S.Zero) + more[case]


class _Parser:
    def __init__(self, node: Scalar, cases: Collection[str], table: SymbolTable) -> None:
        self._node, self._cases, self._table = node, cases, table
        if len(node.text) > limits.QUANTITY_LENGTH:
            cause = f"This combination is longer than {limits.QUANTITY_LENGTH} characters."
            raise node.refusal(cause, "Give its cases shorter names.")
        self._rest = plain_letters(node.text).strip()
        self._spellings = {plain_letters(case): case for case in cases}

    def whole(self) -> Terms:
        terms = self._sum()
        if self._rest:
            raise self._refusal(f"{quoted(self._rest)} is not expected")
        if "" in terms:
            raise self._refusal("one of its terms has no load case")
        return terms

    def _refusal(self, why: str) -> HandcalcError:
        return self._node.refusal(f"Cannot read the combination {quoted(self._node.text)}: {why}.", _EXAMPLE)

    def _take(self, length: int) -> str:
        taken, self._rest = self._rest[:length], self._rest[length:].lstrip()
        return taken

    def _sum(self) -> Terms:
        terms: Terms = {}
        while not terms or self._rest.startswith(("+", "-")):
            sign = -1 if self._rest.startswith(("+", "-")) and self._take(1) == "-" else 1
            _add(terms, {case: sign * factor for case, factor in self._product().items()}, self._node)
        return terms

    def _product(self) -> Terms:
        terms = self._atom()
        while self._rest and not self._rest.startswith(("+", "-", ")")):
            is_x = self._rest[0] in "xX" and not self._case_ahead() and "x" not in self._table.names
            sign = self._take(1) if is_x or self._rest[0] in "*×/" else ""
            if not sign and _NUMBER.match(self._rest):
                raise self._refusal("a sign is missing before a number")
            if not sign and "" not in terms and (word := _WORD.match(self._rest)) and not self._case_ahead():
                raise _unknown_case(self._node, f"{next(iter(terms))} {word[0]}", self._cases)
            terms = self._times(terms, self._atom(), sign == "/")
        return terms

    def _times(self, left: Terms, right: Terms, divides: bool) -> Terms:
        if divides:
            if right.keys() != {""} or right[""] == 0:
                raise self._refusal("it can only divide by a number other than zero; write 1/2 as 0.5")
            right = {"": 1 / right[""]}
        number, terms = (left, right) if left.keys() == {""} else (right, left)
        if number.keys() != {""}:
            raise self._refusal("two cases have no + or - between them")
        return {case: tidy(number[""] * factor) for case, factor in terms.items()}

    def _case_ahead(self) -> str | None:
        """The longest that fits, since a name may hold a space or a dash."""
        for length in range(min(len(self._rest), 2 * limits.NAME_LENGTH), 0, -1):
            name = same_name(self._rest[:length], self._spellings)
            if name and not re.match(r"\w", self._rest[length:]):
                return name
        return None

    def _atom(self) -> Terms:
        if number := _NUMBER.match(self._rest):
            if any(case[0].isdigit() for case in self._cases):
                cause = "A case whose name starts with a digit cannot be told from a factor."
                raise self._node.refusal(cause, "Give each case a name such as dead or LC1.")
            return {"": Rational(self._take(number.end()))}
        if name := self._case_ahead():
            self._take(len(name))
            return {self._spellings[name]: S.One}
        if self._rest.startswith("("):
            self._take(1)
            terms = self._sum()
            if self._take(1) != ")":
                raise self._refusal("a bracket is not closed")
            return terms
        if not (word := _WORD.match(self._rest)):
            raise self._refusal(f"{quoted(self._rest)} is not expected" if self._rest else "it stops short")
        if word[0] not in map(str, self._table.given):
            raise _unknown_case(self._node, word[0], self._cases)
        return {"": _factor(Scalar(self._node.place, self._take(word.end())), self._table)}
