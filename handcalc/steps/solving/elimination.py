"""Solves simultaneous equations on the page: Gaussian elimination, then back substitution."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Generic

from handcalc.algebra import Expr, Key, Linear, Mul, Pow, S, count_ops, solve_system, tidy
from handcalc.basics.records import record
from handcalc.sheet import Sheet
from handcalc.sheet.precision import without_dust
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ONE, ZERO, Formula, Fraction, Number, Sum, Symbol, on_one_line, total
from handcalc.trace.text import Text, Words, counted, joined, one_line, text

MOST_BY_HAND = 6
_MOST_IN_LINES = 3
"""More equations than this are eliminated in a table of their coefficients."""
_LONGEST_ALGEBRA = 14
"""In operations. Rows of longer fractions than this cannot be followed by eye."""


@record
class _Row(Generic[Key]):
    """A numbered equation, as a form that equals zero, and how it was made from two others."""

    tag: int
    form: Linear[Key]
    made: Text = ()


@record
class System(Generic[Key]):
    """Unknowns, whose equations are forms that equal zero and are numbered on from `first`.

    With a `scale`, such as EI, the forms are in the unknowns times that scale.
    """

    sheet: Sheet
    names: Mapping[Key, Symbol]
    unit: Callable[[Key], str]
    scale: Symbol | None = None
    scale_value: Expr = S.One
    first: int = 1
    is_key: bool = True
    """Whether a brief solution prints the equations and their results."""

    @property
    def _results(self) -> Sheet:
        return self.sheet.key if self.is_key else self.sheet

    def write(self, forms: Sequence[Linear[Key]]) -> None:
        for tag, form in enumerate(forms, self.first):
            self._results.equate(*self._sides(form), tag=str(tag))

    def solve(self, forms: Sequence[Linear[Key]]) -> dict[Key, Symbol]:
        """The equations are on the page already."""
        rows = [_Row(tag, form) for tag, form in enumerate(forms, self.first)]
        eliminated = self._eliminate(rows) if len(rows) <= MOST_BY_HAND else None
        if eliminated is None:
            values = self._by_calculator(rows)
        else:
            # Dividing by a sum of roots again and again gives the same values in far longer forms.
            counts = (count for form in forms for count in form.terms.values())
            has_roots = any(not power.exp.is_Integer for count in counts for power in count.atoms(Pow))
            short_forms = solve_rows(self.sheet, list(forms), list(self.names)) if has_roots else {}
            values = self._by_hand(*eliminated, short_forms)
        return {key: self._found(key, values[key]) for key in self.names}

    def _scaled(self, key: Key) -> Formula:
        return self.scale * self.names[key] if self.scale else self.names[key]

    def _terms(self, form: Linear[Key], factor: Callable[[Key], Formula]) -> list[Formula]:
        write = self.sheet.notation.numbers.coefficient
        return [write(form[key]) * factor(key) for key in self.names if key in form.terms]

    def _sides(self, form: Linear[Key]) -> tuple[Formula, Formula]:
        return total(self._terms(form, self._scaled)), self._right_side(form)

    def _right_side(self, form: Linear[Key]) -> Formula:
        """It is divided later, so it keeps its figures however few decimals are asked for."""
        return self.sheet.notation.numbers.coefficient(-form.constant)

    def _put_in(self, form: Linear[Key], values: Mapping[Key, Expr]) -> list[Formula]:
        known = Linear({key: count for key, count in form.terms.items() if values.get(key, 0) != 0})
        return self._terms(known, lambda key: self.sheet.notation.numbers.coefficient(values[key]))

    def _eliminate(self, rows: list[_Row[Key]]) -> tuple[dict[Key, _Row[Key]], list[list[_Row[Key]]]] | None:
        """The pivot row of each unknown, and the rows that each pivot makes. None if the algebra is long."""
        pivots, stages = {}, []
        rows, tag = list(rows), rows[-1].tag
        for key in self.names:
            pivot = pivots[key] = next(each for each in rows if key in each.form.terms)
            rows.remove(pivot)
            made = []
            for index, each in enumerate(rows):
                if key not in each.form.terms:
                    continue
                if len(self.names) > 2 and (_is_long(each.form) or _is_long(pivot.form)):
                    return None
                tag += 1
                rows[index] = self._without(key, each, pivot, tag)
                made.append(rows[index])
            stages.append(made)
        return pivots, stages

    def _without(self, key: Key, target: _Row[Key], pivot: _Row[Key], tag: int) -> _Row[Key]:
        notation = self.sheet.notation
        problem, write = notation.problem, notation.numbers.coefficient
        top, bottom = target.form[key], pivot.form[key]
        form = target.form - pivot.form * tidy(top / bottom)
        if not problem.exact:

            def clean(value: Expr, before: Expr) -> Expr:
                return without_dust(value, abs(problem.estimate(before)), problem.samples)

            terms = {other: clean(count, target.form[other]) for other, count in form.terms.items()}
            kept = {other: count for other, count in terms.items() if count != 0}
            form = Linear(kept, clean(form.constant, target.form.constant))
        sizes = [-count if notation.is_negative(count) else count for count in (top, bottom)]
        ratio = tidy(sizes[0] / sizes[1])
        is_plain = ratio.is_Integer or not (top.is_number and bottom.is_number)
        multiplier = one_line(write(ratio) if is_plain else write(sizes[0]) / write(sizes[1]))
        sign = "−" if notation.is_negative(top) == notation.is_negative(bottom) else "+"
        times = text(multiplier, " × ") if ratio != 1 else ()
        if ratio.is_Add or not is_plain:
            times = text("[", multiplier, "] × ")
        return _Row(tag, form, text(f"({target.tag}) {sign} ", times, f"({pivot.tag})"))

    def _by_hand(
        self, pivots: dict[Key, _Row[Key]], stages: list[list[_Row[Key]]], short_forms: Mapping[Key, Expr]
    ) -> dict[Key, Expr]:
        sheet, numbers = self.sheet, self.sheet.notation.numbers
        made = [each for stage in stages for each in stage]
        if len(made) > _MOST_IN_LINES and len(pivots) > _MOST_IN_LINES:
            self._tabulate(stages)
        elif made:
            gone = [self.names[key] for key, stage in zip(pivots, stages, strict=True) if stage]
            sheet.say("Eliminate ", joined(", then ", gone), ", and substitute back.")
            for each in made:
                sheet.equate(*self._sides(each.form), lead=each.made, tag=str(each.tag))
        values: dict[Key, Expr] = {}
        for key, pivot in reversed(pivots.items()):
            form = pivot.form
            rest = total([self._right_side(form), *(-term for term in self._put_in(form, values))])
            formula = _divided(rest, numbers.coefficient(form[key]))
            values[key] = short_forms[key] if short_forms else sheet.value_of(formula)
            lead = f"From ({pivot.tag})" if len(pivots) > 1 else ""
            self._state(self._results, key, values[key], formula, lead=lead)
        return values

    def _tabulate(self, stages: list[list[_Row[Key]]]) -> None:
        numbers, rows = self.sheet.notation.numbers, []
        keys = [key for key in self.names if any(key in each.form.terms for made in stages for each in made)]
        for stage in filter(None, stages):
            for each in stage:
                counts = (numbers.coefficient(each.form[k]) if k in each.form.terms else "" for k in keys)
                rows.append(row(each.made, *counts, self._right_side(each.form), f"({each.tag})"))
            rows[-1] = replace(rows[-1], rule_below=True)
        rows[-1] = replace(rows[-1], rule_below=False)
        head = row("Made from", *map(self._scaled, keys), "Right side", "No.").cells
        self.sheet.say("Eliminate the unknowns in turn, and substitute back. Each row is a new equation.")
        self.sheet.add(Table(head, tuple(rows), "l" + "r" * (len(keys) + 2)))

    def _by_calculator(self, rows: list[_Row[Key]]) -> dict[Key, Expr]:
        sheet = self.sheet
        values = solve_rows(sheet, [each.form for each in rows], list(self.names))
        in_symbols = any(_is_long(each.form) for each in rows) or len(rows) <= MOST_BY_HAND
        tool = "Computer algebra" if in_symbols else "A calculator"
        sheet.say(f"{tool} solves the {counted(len(rows), 'equation')}:")
        results = self._results.flowing()
        for key, value in values.items():
            self._state(results, key, value)
        if in_symbols:
            return values
        sheet.say("Substituted back, in enough of the equations to test every unknown:")
        untested = set(self.names)
        while untested:
            test = max(rows, key=lambda each: len(untested & each.form.terms.keys()))
            untested -= test.form.terms.keys()
            filled = total(self._put_in(test.form, values))
            sheet.equate(filled, self._right_side(test.form), lead=f"Equation {test.tag}")
        return values

    def _found(self, key: Key, scaled: Expr) -> Symbol:
        notation, size = self.sheet.notation, tidy(scaled / self.scale_value)
        if size.is_number and not size.is_Rational:
            # Clearing the roots from a denominator can lengthen it many times over.
            uncleared = Mul(*(scaled / self.scale_value).as_content_primitive())
            size = min(size, uncleared, key=lambda form: len(str(form)))
        return notation.valued(self.names[key], size, notation.numbers.coefficient)

    def _state(self, sheet: Sheet, key: Key, value: Expr, *working: Formula, lead: Words = "") -> None:
        result, unit = sheet.notation.numbers.coefficient(value), sheet.unit_of(value, self.unit(key))
        name = self._found(key, value)
        shown = () if value.free_symbols and count_ops(value) > 4 * _LONGEST_ALGEBRA else working
        sheet.equate(
            self.scale * name if self.scale else name, *shown, result, unit=unit, lead=lead, finds=name
        )


def _divided(top: Formula, bottom: Formula) -> Formula:
    """Each number keeps its own sign, as it stands in the equation."""
    if top == ZERO or bottom == ONE:
        return top
    quotient = Fraction(on_one_line(top), on_one_line(bottom))
    return quotient if isinstance(top, Sum) or not isinstance(bottom, Number) else on_one_line(top / bottom)


def _is_long(form: Linear[Key]) -> bool:
    return any(count.free_symbols and count_ops(count) > _LONGEST_ALGEBRA for count in form.terms.values())


def solve_rows(sheet: Sheet, rows: list[Linear[Key]], keys: list[Key]) -> dict[Key, Expr]:
    problem, values = sheet.notation.problem, solve_system(rows, keys)
    if problem.exact:
        return values
    largest = max(abs(problem.estimate(value)) for value in values.values())
    return {key: without_dust(value, largest, problem.samples) for key, value in values.items()}
