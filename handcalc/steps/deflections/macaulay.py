"""A beam's movements by Macaulay's method: EI y″ = M, integrated twice."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import Sheet, displacement_name, value
from handcalc.steps.deflections.beams.plan import Place, Run
from handcalc.steps.deflections.beams.terms import Term, beyond, gathered, restarted, written
from handcalc.steps.deflections.beams.working import Working
from handcalc.steps.deflections.way import Moved, Question
from handcalc.trace import rules
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, ZERO, Angled, Bracket, Equality, Formula, Symbol, on_one_line, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, sentence, text


def work(sheet: Sheet, question: Question) -> dict[str, Moved]:
    working = Working(sheet, question, "Macaulay's method")
    notation = sheet.notation
    why = sentence(
        "With {y} upward and a sagging {M} positive, {law}. The rotation is {turn}.",
        y=notation.name("y"),
        law=text(named("EI") * notation.name("y", primes=2), " = ", named("M")),
        turn=text(named("θ"), " = ", working.turned(notation.name("y", primes=1))),
    )
    curves = [_Curve(working, run, 2 * count + 1) for count, run in enumerate(working.plan.runs)]
    if any(curve.has_brackets for curve in curves):
        bracket = Angled(notation.name("x") - named("a"))
        why += text(" A bracket ", bracket, " is integrated whole, and counts as zero while it is negative.")
    working.begin("Deflection by Macaulay's method", why)
    for curve in curves:
        curve.work()
    return working.close()


class _Curve:
    """The elastic curve of one run, with x from its left end."""

    def __init__(self, working: Working, run: Run, first_constant: int) -> None:
        self.working, self.run, self.sheet, self.beam = working, run, working.sheet, working.beam
        notation = self.notation = working.notation
        self.x, self.spans = notation.name("x"), self.beam.spans(run.start, run.stop)
        rigidities = [self.beam.rigidity(span) for span in self.spans]
        self.scale = next((each for each in rigidities if each is not None), notation.reference_value)
        self.EI = notation.rigidity_text(self.scale) if self.scale != 1 or notation.reference else ONE
        self.ratios = [S.Zero if each is None else tidy(self.scale / each) for each in rigidities]
        self.moment = self.beam.moment(run.start, run.stop)
        self.constants = [notation.name("C", str(first_constant + n)) for n in range(2)]
        self.terms: list[Term] = []
        """Of EI y″."""

    @property
    def has_brackets(self) -> bool:
        changes = len(set(self.ratios)) > 1 or len(set(map(self.beam.bow, self.spans))) > 1
        return changes or any(term.at != 0 for term in self.moment)

    def work(self) -> None:
        self.working.open(self.run)
        self._write_curvature()
        for order in (1, 2):
            self.sheet.equate(self._left(order), self._general(order, self.constants), general=True)
        self._find_constants()
        curve = self._general(2, [constant.stands_for or ZERO for constant in self.constants])
        self.sheet.key.equate(self._left(2), curve, note="the elastic curve", general=True)
        for place in self.run.places:
            self._work_place(place)

    def _left(self, order: int) -> Formula:
        return self.EI * self.notation.name("y", primes=2 - order)

    def _sum(self, terms: list[Term], *, named: bool = False) -> Formula:
        bases = (beyond(self.notation, self.x, term.at, Angled) for term in terms)
        return total(written(self.notation, t, b, named=named) for t, b in zip(terms, bases, strict=True))

    def _integrated(self, order: int) -> list[Term]:
        return [replace(term, power=term.power + order) for term in self.terms]

    def _general(self, order: int, constants: list[Formula] | list[Symbol]) -> Formula:
        first, second = constants
        formula = self._sum(self._integrated(order))
        for term in [first] if order == 1 else [ZERO if first == ZERO else self._times_x(first), second]:
            formula += term
        return formula

    def _times_x(self, constant: Formula) -> Formula:
        if isinstance(constant, Symbol):
            return constant * self.x
        return written(self.notation, Term(value(self.constants[0]), S.Zero, 1), self.x)

    def _write_curvature(self) -> None:
        sheet, start = self.sheet, self.run.start
        words = text("Take ", self.x, f" from {start}")
        if not self.beam.is_outer(start) and any(term.name and term.at == 0 for term in self.moment):
            words += text(", where the rest of the beam is replaced by the moment and shear at the cut")
        sheet.say(words, ".", self._about_loads())
        sides = self._sum(self.moment, named=True), self._sum(self.moment)
        if all(ratio == 1 for ratio in self.ratios) and not any(map(self.beam.bow, self.spans)):
            self.terms = self.moment
            sheet.equate(self._left(0), *sides, general=True)
            return
        if any(self.ratios):
            sheet.equate(named("M"), *sides, general=True)
        self.terms = gathered(self.notation, [*self._bending(), *self._bowing()])
        sheet.equate(self._left(0), self._sum(self.terms), general=True)

    def _about_loads(self) -> Text:
        """How distributed loads come to have the terms that they do."""
        spread, words = [term for term in self.moment if term.power > 1], text()
        if any(term.power == 3 for term in spread):
            words += text(" A load that grows along the beam gives its rate times ", self.x**3 / 6, ".")
        if len({term.at for term in spread}) > 1:
            words += text(" A distributed load runs on to the end, so where it changes or stops the ")
            words += text("difference is added.")
        return words

    def _bending(self) -> list[Term]:
        """The moment's terms, each times the ratio of rigidities, with a correction at each step."""
        estimate, terms = self.notation.problem.estimate, []
        starts = [self.beam.distance(self.run.start, span.near) for span in self.spans]
        for term in self.moment:
            ratio = self.ratios[sum(estimate(tidy(term.at - start)) >= 0 for start in starts) - 1]
            terms.append(term if ratio == 1 else term.times(ratio))
        if self.ratios[0] == 0:
            self.sheet.say(
                f"{self.notation.problem.label(self.spans[0])} is rigid, so the moment does not bend it."
            )
        for span, at, (before, after) in zip(self.spans[1:], starts[1:], pairwise(self.ratios), strict=True):
            if before != after:
                earlier = [term for term in self.moment if estimate(tidy(term.at - at)) < 0]
                orders = range(1 + max((term.power for term in earlier), default=0))
                afresh = [term for n in orders if (term := restarted(earlier, n, at)).size != 0]
                terms += [term.times(after - before) for term in afresh]
                self._say_step(span.near, self.beam.rigidity(span), before, after, afresh)
        return terms

    def _say_step(
        self, joint: str, rigidity: Expr | None, before: Expr, after: Expr, afresh: list[Term]
    ) -> None:
        datum = self.notation.numbers.datum
        if rigidity is None:
            words = text(f"Beyond {joint} the beam is rigid, so later terms are left out")
        else:
            words = text(f"Beyond {joint} the rigidity is ", self.notation.rigidity_text(rigidity), ", so ")
            words += text(self._left(0), " = ", datum(after) * named("M"), " there")
            words += text(", and later terms take that factor" * (after != 1))
        if afresh:
            change: Words = text(Bracket(on_one_line(datum(after) - datum(before))), " times that is added")
            if before * after == 0:
                factor = text(datum(after + before), " times ") if after + before != 1 else ()
                change = text(factor, "that is ", "added" if before == 0 else "taken away")
            words += text(". The earlier terms there come to ", self._sum(afresh), ", and ", change)
        self.sheet.say(words, ".")

    def _bowing(self) -> list[Term]:
        terms = []
        for span in (span for span in self.spans if self.beam.bow(span) != 0):
            added = self.EI * self.working.bow(span)
            size, label = self.sheet.value_of(added), self.notation.problem.label(span)
            line = Equality((added, self.notation.numbers.coefficient(size)))
            self.sheet.say(f"Along {label}, ", line, " is added.")
            terms.append(Term(size, self.beam.distance(self.run.start, span.near), 0))
            if span.far != self.run.stop:
                terms.append(Term(-size, self.beam.distance(self.run.start, span.far), 0))
        return terms

    def _loads_at(self, order: int, x: Expr, *, named: bool = False) -> list[Formula]:
        """The terms with x put in, but for those whose brackets are not positive."""
        notation = self.notation
        reaches = ((term, tidy(x - term.at)) for term in self._integrated(order))
        acting = ((term, reach) for term, reach in reaches if notation.problem.estimate(reach) > 0)
        return [written(notation, term, self.working.length(reach), named=named) for term, reach in acting]

    def _constants_at(self, order: int, x: Expr, *, filled: bool = False) -> list[Formula]:
        first, second = self.constants
        terms = [(first, 0)] if order == 1 else [(first, 1)] * (x != 0) + [(second, 0)]
        base = self.working.length(x)
        return [
            written(self.notation, Term(value(name), S.Zero, power, name), base, named=not filled)
            for name, power in terms
            if name.value != 0
        ]

    def _find_constants(self) -> None:
        """One at a time where a condition has only one of them, and otherwise by subtraction."""
        offsets = {key: self.beam.distance(self.run.start, key.joint) for key in self.run.conditions}
        first, second = sorted(offsets, key=lambda key: (not key.turns, offsets[key] != 0))
        self.sheet.record(self._constant_rules, (first, second) if first.turns else (second, first))
        if first.turns or offsets[first] == 0:
            self._apply(first, 0 if first.turns else 1)
            self._apply(second, 1 if first.turns else 0)
            return
        datum, write = self.notation.numbers.datum, self.notation.numbers.coefficient
        rests = [self._state(key) for key in (first, second)]
        span = datum(tidy(offsets[second] - offsets[first]))
        self._solve(0, total([write(rests[1]), -write(rests[0])]) / span, "by subtraction")
        self._solve(
            1, total([write(rests[0]), *(-term for term in self._constants_at(2, offsets[first])[:-1])])
        )

    def _terms_at(self, key: Coordinate, x: Expr) -> Iterator[rules.Term]:
        """The rule of the rotation or the deflection at x, in the named forces and the constants."""
        order, scale = 2 - key.turns, (self.working.turn if key.turns else 1) / self.sheet.value_of(self.EI)
        for term in self._integrated(order):
            if self.notation.problem.estimate(x - term.at) > 0:
                count = scale * replace(term, size=S.One).derivative(0, x)
                yield from (rules.Term(rules.scaled(count * n, force)) for n, force in term.forces)
                rest = add_up([term.size, *(-n * evaluate(force) for n, force in term.forces)])
                if rest != 0:
                    yield rules.Term(rules.constant(count * rest), "load")
        for count, name in zip((S.One, S.Zero) if key.turns else (x, S.One), self.constants, strict=True):
            if count != 0:
                yield rules.Term(rules.scaled(scale * count, name))

    def _constant_rules(self, keys: tuple[Coordinate, Coordinate]) -> Iterator[rules.Node]:
        """`keys` are the conditions that go with the first constant and the second."""
        conditions = []
        for key, name in zip(keys, self.constants, strict=True):
            terms = self._terms_at(key, self.beam.distance(self.run.start, key.joint))
            known = self.working.condition(self.run.segment, key)
            given = [rules.Term(-known, "movement")] * (known.value != 0)
            conditions.append(rules.condition("compatibility", key.joint, [*terms, *given], name.name))
        yield from conditions
        names, places = tuple(each.name for each in conditions), tuple(key.joint for key in keys)
        yield rules.System(tuple(self.constants), names, of_statics=True, places=places)

    def _condition(self, key: Coordinate) -> tuple[Text, list[Formula], Formula]:
        """What it says, the loads' terms there, and what the whole comes to."""
        notation, x = self.notation, self.beam.distance(self.run.start, key.joint)
        known = self.working.condition(self.run.segment, key)
        size = ZERO if known.value == 0 else self.working.turned(known) if key.turns else known
        y = notation.name("y", primes=int(key.turns))
        lead = text(y, " = ", size, " at ", self.x, " = ", notation.numbers.datum(x))
        return lead, self._loads_at(2 - key.turns, x), ZERO if size == ZERO else size

    def _state(self, key: Coordinate) -> Expr:
        """Writes a condition, and returns what it leaves for the terms in the constants."""
        lead, loads, size = self._condition(key)
        x = self.beam.distance(self.run.start, key.joint)
        whole = ZERO if size == ZERO else self.EI * size
        rest = self.sheet.value_of(whole - total(loads))
        constants = total(self._constants_at(2, x))
        working = total([whole, *(-term for term in loads)])
        self.sheet.equate(constants, working, self.notation.numbers.coefficient(rest), lead=lead)
        return rest

    def _apply(self, key: Coordinate, index: int) -> None:
        """Finds the one constant that is still unknown in this condition."""
        lead, loads, size = self._condition(key)
        x, name = self.beam.distance(self.run.start, key.joint), self.constants[index]
        terms = self._constants_at(2 - key.turns, x)
        [own] = [term for term in terms if name in term.walk()]
        whole = ZERO if size == ZERO else self.EI * size
        others = [*loads, *(term for term in terms if term is not own)]
        if not others and (own == name or whole == ZERO):
            self._solve(index, whole, lead=lead)
            return
        self.sheet.equate(total([*loads, *terms]), whole, lead=lead)
        rest = self.notation.numbers.coefficient(self.sheet.value_of(whole - total(others)))
        self._solve(index, rest if own == name or rest == ZERO else rest / self.notation.numbers.datum(x))

    def _solve(self, index: int, formula: Formula, note: str = "", lead: Text = ()) -> None:
        unit = self.notation.units.moment + "²³"[index] if self.EI != ONE else ""
        found, line = self.sheet.work_inline(self.constants[index], formula, unit, factor=True)
        self.sheet.equate(*line.sides, unit=line.unit, note=note, lead=lead, finds=found)
        self.constants[index] = found

    def _work_place(self, place: Place) -> None:
        if not self.working.wanted(self.run, place):
            return
        level = self._level(place) if place.is_level else None
        place = level or place
        if place.x is None:
            return
        x = tidy(place.x - self.beam.x[self.run.start])
        if not level:
            self.sheet.say(f"At {place.label}, ", self.x, " = ", self.notation.numbers.datum(x), ":")
        for key in self.working.wanted(self.run, place):
            order = 2 - key.turns
            self.sheet.rule(displacement_name(self.notation, key), self._terms_at, key, x)
            sides = (
                total(
                    [*self._loads_at(order, x, named=named), *self._constants_at(order, x, filled=not named)]
                )
                for named in (True, False)
            )
            moved = (ZERO if side == ZERO else side / self.EI for side in sides)
            self.working.find(key, *(self.working.turned(side) if key.turns else side for side in moved))

    def _level(self, place: Place) -> Place | None:
        notation, reach = self.notation, place.at - self.beam.at[self.run.start] - self.working.plan.margin
        slope = [term for term in self._integrated(1) if notation.problem.estimate(term.at) < reach]
        slope += [Term(value(self.constants[0]), S.Zero, 0)] * (self.constants[0].value != 0)
        found = self.working.level_place(self.run, place, self.run.start, 1, slope)
        if found is None:
            return None
        level, x = found
        starts = [*(term.at for term in self.terms), self.beam.distance(self.run.start, self.run.stop)]
        low = max(
            (at for at in [S.Zero, *starts] if notation.problem.estimate(at) < reach),
            key=notation.problem.estimate,
        )
        high = min(
            (at for at in starts if notation.problem.estimate(at) >= reach), key=notation.problem.estimate
        )
        between = text(
            " between ", self.x, " = ", notation.numbers.datum(low), " and ", notation.numbers.datum(high)
        )
        slope_name = notation.name("y", primes=1)
        self.sheet.say(self.working.peak(place), ", where ", slope_name, " = 0", between, ":")
        self.working.state_root(
            total(written(notation, t, beyond(notation, x, t.at, Bracket)) for t in slope), x
        )
        return level
