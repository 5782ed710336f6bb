"""Solves linear relations as a person does: one unknown at a time, and together only where they must be."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

from handcalc.algebra import Expr, Key, Linear, eliminate
from handcalc.basics.records import record
from handcalc.sheet import Sheet, sum_with_sign
from handcalc.sheet.rules import multiples_of
from handcalc.steps.solving.elimination import System
from handcalc.trace import rules
from handcalc.trace.formula import ZERO, Formula, Symbol, total
from handcalc.trace.rules import Node, Term, condition
from handcalc.trace.text import Words, listed


@dataclass(frozen=True, eq=False)
class Relation(Generic[Key]):
    """Σ coefficient × unknown + Σ `rest` = 0. `rest` is asked for only if the relation is used."""

    terms: Mapping[Key, Expr]
    rest: Callable[[], list[Formula]]
    note: Words = ""
    rule: Callable[[], Iterable[Term]] | None = None
    """`rest` for reworking, where that prints numbers or leaves out names that are zero."""


@record
class Compatibility(Generic[Key]):
    """What settles unknowns that statics leaves open: a relation for each self-balancing set."""

    why: Words
    relation: Callable[[Mapping[Key, Expr]], Relation[Key]]


@dataclass(eq=False, repr=False)
class Solver(Generic[Key]):
    sheet: Sheet
    names: Mapping[Key, Symbol]
    unit: Callable[[Key], str]
    found: dict[Key, Symbol] = field(default_factory=dict)
    compatibility: Compatibility[Key] | None = None
    keeps_signs: bool = False
    """The relations are on the page in symbols, so none is turned round to begin with a plus."""
    records: bool = True
    """False where the caller records the rules of these unknowns."""

    def solve(self, relations: Sequence[Relation[Key]]) -> dict[Key, Symbol]:
        waiting = list(relations)
        while open_keys := [key for key in self.names if key not in self.found]:
            waiting = [relation for relation in waiting if self._open(relation)]
            single = next((relation for relation in waiting if len(self._open(relation)) == 1), None)
            if single:
                self._solve_one(single)
            else:
                self._solve_together(self._pair(waiting) or self._linked(waiting, open_keys[:1]))
        return self.found

    def _open(self, relation: Relation[Key]) -> dict[Key, Expr]:
        return {key: count for key, count in relation.terms.items() if key not in self.found and count != 0}

    def _known_terms(self, relation: Relation[Key]) -> tuple[list[Formula], Callable[[], list[Term]]]:
        """As they are printed, and as a rule has them."""
        known = [(count, self.found[key]) for key, count in relation.terms.items() if key in self.found]
        times, rest = self.sheet.notation.times, relation.rest()
        terms = [times(count, name) for count, name in known if count != 0 and name.value != 0]

        def in_full() -> list[Term]:
            return [*multiples_of(known), *(relation.rule() if relation.rule else map(Term, rest))]

        return [term for term in (*terms, *rest) if term != ZERO], in_full

    def _solve_one(self, relation: Relation[Key]) -> None:
        notation = self.sheet.notation
        [(key, count)] = self._open(relation).items()
        sign = -1 if notation.is_negative(count) else 1
        known, in_full = self._known_terms(relation)
        others = sum_with_sign(-sign, known)
        if self.records:
            self.sheet.rule(self.names[key], lambda: [term.times(-1 / count) for term in in_full()])
        formula = others if others == ZERO else notation.over(others, sign * count)
        self.found[key] = self.sheet.work(self.names[key], formula, self.unit(key), relation.note)

    def _pair(self, waiting: list[Relation[Key]]) -> list[Relation[Key]]:
        seen: dict[frozenset[Key], Relation[Key]] = {}
        for relation in waiting:
            keys = self._open(relation)
            first = seen.setdefault(frozenset(keys), relation)
            rows = [Linear(self._open(first)), Linear(keys)]
            if len(keys) == 2 and first is not relation and not eliminate(rows, list(keys)).free:
                return [first, relation]
        return []

    def _linked(self, waiting: list[Relation[Key]], keys: list[Key]) -> list[Relation[Key]]:
        """Independent relations, as many as there are unknowns linked to these."""
        group: list[Relation[Key]] = []
        for key in keys:
            for relation in waiting:
                if relation not in group and key in self._open(relation):
                    group.append(relation)
                    keys += [other for other in self._open(relation) if other not in keys]
        solved = eliminate((Linear(self._open(relation)) for relation in group), keys)
        group = [relation for index, relation in enumerate(group) if index not in solved.leftovers]
        if not solved.free:
            return group
        assert self.compatibility is not None
        ties = [self.compatibility.relation(state) for state in solved.null_vectors()]
        if more := dict.fromkeys(key for tie in ties for key in self._open(tie) if key not in keys):
            return self._linked(waiting, [*keys, *more])
        names = listed([name for key, name in self.names.items() if key in keys])
        self.sheet.say("Statics alone cannot give ", names, ". ", self.compatibility.why)
        return group + ties

    def _solve_together(self, group: list[Relation[Key]]) -> None:
        if len(group) == 1:
            self._solve_one(group[0])
            return
        first = self.sheet.next_tag
        rows, sums = zip(
            *(self._write(relation, tag) for tag, relation in enumerate(group, first)), strict=True
        )
        names = {key: name for key, name in self.names.items() if any(key in row.terms for row in rows)}
        if self.records:
            self.sheet.record(_rules, tuple(names.values()), sums)
        self.found |= System(self.sheet, names, self.unit, first=first, is_key=False).solve(rows)

    def _write(self, relation: Relation[Key], tag: int) -> tuple[Linear[Key], Callable[[], list[Term]]]:
        sheet, notation = self.sheet, self.sheet.notation
        counts = self._open(relation)
        sign = -1 if not self.keeps_signs and notation.is_negative(next(iter(counts.values()))) else 1
        known, in_full = self._known_terms(relation)
        right = sum_with_sign(-sign, known)
        value = sheet.value_of(right)
        left = total(notation.times(sign * count, self.names[key]) for key, count in counts.items())
        sides = sheet.worked_sides(right, notation.numbers.result(value), value)
        sheet.equate(left, *sides, note=relation.note, tag=str(tag))
        row = Linear({key: sign * count for key, count in counts.items()}, -value)
        return row, lambda: [
            *multiples_of((count, self.names[key]) for key, count in counts.items()),
            *in_full(),
        ]


def _rules(unknowns: tuple[Symbol, ...], sums: Sequence[Callable[[], list[Term]]]) -> list[Node]:
    pairs = zip(unknowns, sums, strict=True)
    conditions = [condition("statics", "all", terms(), name.name) for name, terms in pairs]
    return [*conditions, rules.System(unknowns, tuple(each.name for each in conditions), of_statics=True)]
