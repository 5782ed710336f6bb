"""Solves linear relations as a person does: one unknown at a time, and together only where they must be."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic

from handcalc.algebra import Expr, Key, Linear, eliminate
from handcalc.basics.records import record
from handcalc.sheet import Sheet, sum_with_sign
from handcalc.steps.solving.elimination import System
from handcalc.trace.formula import ZERO, Formula, Symbol, total
from handcalc.trace.text import Words, listed


@dataclass(frozen=True, eq=False)
class Relation(Generic[Key]):
    """Σ coefficient × unknown + Σ `rest` = 0. `rest` is asked for only if the relation is used."""

    terms: Mapping[Key, Expr]
    rest: Callable[[], list[Formula]]
    note: Words = ""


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

    def _known_terms(self, relation: Relation[Key]) -> list[Formula]:
        known = [(count, self.found[key]) for key, count in relation.terms.items() if key in self.found]
        times = self.sheet.notation.times
        terms = [times(count, name) for count, name in known if count != 0 and name.value != 0]
        return [term for term in (*terms, *relation.rest()) if term != ZERO]

    def _solve_one(self, relation: Relation[Key]) -> None:
        notation = self.sheet.notation
        [(key, count)] = self._open(relation).items()
        sign = -1 if notation.is_negative(count) else 1
        others = sum_with_sign(-sign, self._known_terms(relation))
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
        rows = [self._write(relation, tag) for tag, relation in enumerate(group, first)]
        names = {key: name for key, name in self.names.items() if any(key in row.terms for row in rows)}
        self.found |= System(self.sheet, names, self.unit, first=first, is_key=False).solve(rows)

    def _write(self, relation: Relation[Key], tag: int) -> Linear[Key]:
        sheet, notation = self.sheet, self.sheet.notation
        counts = self._open(relation)
        sign = -1 if not self.keeps_signs and notation.is_negative(next(iter(counts.values()))) else 1
        right = sum_with_sign(-sign, self._known_terms(relation))
        value = sheet.value_of(right)
        left = total(notation.times(sign * count, self.names[key]) for key, count in counts.items())
        sides = sheet.worked_sides(right, notation.numbers.result(value), value)
        sheet.equate(left, *sides, note=relation.note, tag=str(tag))
        return Linear({key: sign * count for key, count in counts.items()}, -value)
