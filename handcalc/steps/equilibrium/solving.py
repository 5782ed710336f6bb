"""Writes the equations that a plan has chosen, and so finds their unknowns."""

from collections.abc import Mapping

from handcalc.algebra import Linear
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.notation import sum_with_sign
from handcalc.steps.equilibrium.balances import Balance, Stage
from handcalc.steps.equilibrium.forces import Found, Unknown
from handcalc.steps.solving.elimination import System
from handcalc.trace.formula import (
    ONE,
    ZERO,
    Bracket,
    Formula,
    Negative,
    Symbol,
    product,
    signed,
    terms_of,
    total,
)
from handcalc.trace.text import Text


def terms_of_balance(balance: Balance, found: Found, without: Unknown | None = None) -> list[Formula]:
    """A force that is known to be zero is left out."""
    shares = (share for share in balance.shares if without is None or share.push.unknown is not without)
    acting = (
        s
        for s in shares
        if not (s.push.unknown and s.push.unknown in found and _is_zero(found, s.push.unknown))
    )
    return [share.written(balance.notation, found) for share in acting]


def _is_zero(found: Found, unknown: Unknown) -> bool:
    return bool(found[unknown].value == 0)


def solved_for(notation: Notation, balance: Balance, unknown: Unknown, found: Found) -> Formula:
    """The other terms, taken across and divided by the unknown's own lever arm."""
    sign = -1 if notation.is_negative(balance.counts[unknown]) else 1
    terms = terms_of_balance(balance, found, unknown)
    others = sum_with_sign(-sign, sorted(terms, key=lambda term: isinstance(signed(-sign, term), Negative)))
    own = []
    for share in (share for share in balance.shares if share.push.unknown is unknown):
        factors = [factor for factor in share.factors(notation) if factor != ONE]
        own.append(signed(sign * share.sign, product(map(Bracket, factors) if factors[1:] else factors)))
    return others if others == ZERO else others / total(own)


def solve_together(
    sheet: Sheet,
    stage: Stage,
    found: Found,
    names: Mapping[Unknown, Symbol],
    leads: list[Text],
    *,
    is_key: bool = True,
) -> dict[Unknown, Symbol]:
    balances, unknowns = stage
    notation, forms, first = sheet.notation, [], sheet.next_tag
    own = {each: names[each] for each in unknowns}
    zeros = {each: notation.valued(name, ZERO.value) for each, name in own.items()}
    for tag, (balance, lead) in enumerate(zip(balances, leads, strict=True), first):
        counts = {each: balance.counts[each] for each in unknowns if each in balance.counts}
        constant = sheet.value_of(total(terms_of_balance(balance, {**found, **zeros})))
        forms.append(Linear(counts, constant))
        write = notation.numbers.coefficient
        collected = total([*(write(count) * own[each] for each, count in counts.items()), write(constant)])
        terms = total(terms_of_balance(balance, {**found, **own}))
        is_same = set(terms_of(terms)) == set(terms_of(collected))
        (sheet.key if is_key else sheet).equate(
            terms, terms if is_same else collected, ZERO, lead=lead, tag=str(tag)
        )
    return System(sheet, own, lambda each: each.unit(notation), first=first, is_key=is_key).solve(forms)
