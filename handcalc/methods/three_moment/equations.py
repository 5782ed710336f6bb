"""The three-moment equation at each support whose moment is unknown, and the solution of them all."""

from collections.abc import Iterator, Mapping, Sequence

from handcalc.algebra import Expr, Linear, S, combine, tidy
from handcalc.mechanics.kinematics.imposed import ground_rotation, ground_shift
from handcalc.mechanics.statics.forces import sum_of
from handcalc.methods.three_moment.areas import LoadTerms, centroid_name, six_area_moments
from handcalc.methods.three_moment.spans import Span
from handcalc.methods.three_moment.supports import SpanMoment, Unknown
from handcalc.model import End
from handcalc.sheet import Sheet, value
from handcalc.steps.solving.elimination import MOST_BY_HAND, System
from handcalc.trace import rules
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ONE, ZERO, Bracket, Equality, Formula, Sum, Symbol, product, total
from handcalc.trace.rules import Node, Term, condition, constant, scaled
from handcalc.trace.symbols import named
from handcalc.trace.text import Words, text


class Equations:
    """Each is multiplied through by one rigidity, so that a span's own is a plain number n."""

    def __init__(
        self, sheet: Sheet, moments: Mapping[End, SpanMoment], loads: Mapping[Span, LoadTerms]
    ) -> None:
        self.sheet, self.moments, self.loads = sheet, moments, loads
        self.notation = notation = sheet.notation
        self.problem, self.datum = notation.problem, notation.numbers.datum
        rigidities = [span.rigidity for span in loads]
        self.is_uniform = len(set(rigidities)) == 1
        self.rigidity = (
            notation.reference_value if notation.reference and not self.is_uniform else rigidities[0]
        )

    def write(self, unknowns: Sequence[Unknown]) -> list[Linear[Symbol]]:
        """Each comes back as a form that equals zero."""
        self.sheet.begin("three-moment-equations", "Three-moment equations")
        self._state_general(unknowns)
        forms = [self._write(each, str(tag)) for tag, each in enumerate(unknowns, 1)]
        self.sheet.record(self._rules, unknowns)
        return forms

    def _ratio(self, span: Span) -> Expr:
        return tidy(span.rigidity / self.rigidity)

    def _state_general(self, unknowns: Sequence[Unknown]) -> None:
        name = self.notation.name
        left, middle, right = (name("M", each) for each in "lmr")
        L1, L2 = name("L", "l"), name("L", "r")
        n1, n2 = (ONE, ONE) if self.is_uniform else (name("n", "l"), name("n", "r"))
        loads = [
            -six_area_moments(name("A", "l"), centroid_name("l"), n1 * L1)[0],
            -(6 * name("A", "r") * (L2 - centroid_name("r")) / (n2 * L2)),
        ]
        rigidity = self.notation.rigidity_text(self.rigidity)
        words: list[Words] = [
            text("The two spans that meet at a support ", named("m"), " have the same slope there. "),
            text("With ", named("l"), " and ", named("r"), " for what lies to its left and right"),
        ]
        if not self.is_uniform:
            words.append(text(", and ", name("n"), " for a span’s rigidity over ", rigidity))
        if any(self._settlement(joint) != 0 for joint in self.problem.supports):
            first, own, last = (name("δ", each) for each in "lmr")
            loads.append(6 * rigidity * ((own - first) / L1 + (own - last) / L2))
            words.append(text(", and ", name("δ"), " for a downward settlement"))
        self.sheet.say(*words, ":")
        bending = total([left * (L1 / n1), 2 * middle * (L1 / n1 + L2 / n2), right * (L2 / n2)])
        self.sheet.equate(bending, total(loads), general=True)
        if fixed := [each.joint for each in unknowns if not (each.left and each.right)]:
            turned = text(
                text(" If that end turns anticlockwise by ", name("θ"), ", the right side gains "),
                text(6 * rigidity * name("θ"), " at the right end of a span, and loses it at the left."),
            )
            turns = any(ground_rotation(self.problem, joint) != 0 for joint in fixed)
            self.sheet.say("Beyond a fixed end, imagine a span of no length.", turned if turns else "")

    def _settlement(self, joint: str) -> Expr:
        return -ground_shift(self.problem, joint).y

    def _sides(self, unknown: Unknown) -> Iterator[tuple[Span, End, Symbol | None]]:
        """Each span, as seen from this support, with its 6Ax̄/L from the far end."""
        if span := unknown.left:
            yield span, span.key.other, self.loads[span].from_left
        if span := unknown.right:
            yield span, span.key, self.loads[span].from_right

    def _weights(self, unknown: Unknown) -> Iterator[tuple[Expr, SpanMoment]]:
        for span, end, _ in self._sides(unknown):
            weight = tidy(span.length / self._ratio(span))
            yield from ((2 * weight, self.moments[end]), (weight, self.moments[end.other]))

    def _movements(self, unknown: Unknown) -> Formula:
        """What the movements of the supports add to the right side."""
        slopes = []
        for span, end, _ in self._sides(unknown):
            own, far = map(self._settlement, end)
            if own != far:
                slopes.append((self.datum(own) - self.datum(far)) / self.datum(span.length))
        if not (unknown.left and unknown.right):
            turn = ground_rotation(self.problem, unknown.joint)
            slopes.append(self.datum(turn if unknown.left else -turn))
        if (slope := total(slopes)) == ZERO:
            return ZERO
        return product([self.datum(S(6)), Bracket(self.datum(self.rigidity)), Bracket(slope)])

    def _bending(self, unknown: Unknown) -> Formula:
        """The left side, in the order of the general equation."""

        def moment(end: End) -> Formula:
            written = put_in(self.moments[end].written(self.notation))
            return written if isinstance(written, Symbol) else Bracket(written)

        def reach(span: Span | None) -> Formula:
            return self.datum(span.length) / self.datum(self._ratio(span)) if span else ZERO

        left, right = unknown.left, unknown.right
        if left and right and self.moments[right.key].couples:
            middle = [2 * moment(left.key.other) * Bracket(reach(left))]
            middle.append(2 * moment(right.key) * Bracket(reach(right)))
        else:
            middle = [2 * unknown.name * Bracket(Sum((reach(left), reach(right))))]
        first = [moment(left.key) * Bracket(reach(left))] if left else []
        last = [moment(right.key.other) * Bracket(reach(right))] if right else []
        return total([*first, *middle, *last])

    def _write(self, unknown: Unknown, tag: str) -> Linear[Symbol]:
        sheet, numbers = self.sheet, self.notation.numbers
        loads = [
            -(put_in(term) / self.datum(self._ratio(span))) for span, _, term in self._sides(unknown) if term
        ]
        right_side = total([*loads, self._movements(unknown)])
        sheet.equate(self._bending(unknown), right_side, lead=f"At {unknown.joint}")
        form = combine((weight, _as_form(moment)) for weight, moment in self._weights(unknown))
        form -= Linear({}, sheet.value_of(right_side))
        in_order = dict.fromkeys(moment.name for moment in self.moments.values())
        terms = (numbers.coefficient(form[name]) * name for name in in_order if name in form.terms)
        sheet.key.equate(total(terms), numbers.coefficient(-form.constant), tag=tag)
        return form

    def _rules(self, unknowns: Sequence[Unknown]) -> Iterator[Node]:
        conditions = []
        for unknown in unknowns:
            terms = [term for weight, moment in self._weights(unknown) for term in moment.terms(weight)]
            terms += [Term(scaled(1 / self._ratio(s), term)) for s, _, term in self._sides(unknown) if term]
            if (moved := self.sheet.value_of(self._movements(unknown))) != 0:
                terms.append(Term(constant(-moved), "movement"))
            side = unknown.name.subscript.partition(",")[2]
            conditions.append(condition("compatibility", unknown.joint, terms, side))
        yield from conditions
        yield rules.System(tuple(each.name for each in unknowns), tuple(each.name for each in conditions))


def _as_form(moment: SpanMoment) -> Linear[Symbol]:
    step = Linear[Symbol]({}, sum_of(moment.couples))
    name = moment.name
    return step + (Linear({name: S.One}) if name.value is None else Linear({}, name.value))


def solve_support_moments(
    sheet: Sheet, unknowns: Sequence[Unknown], forms: Sequence[Linear[Symbol]]
) -> dict[Symbol, Symbol]:
    """Gives each unknown's name its value."""
    notation, write = sheet.notation, sheet.notation.numbers.coefficient
    sheet.begin("solution", "Solution")
    names = {each.name: each.name for each in unknowns}
    found = System(sheet, names, lambda _: notation.units.moment).solve(forms)
    if 1 < len(forms) <= MOST_BY_HAND and not notation.symbolic:
        # Every unknown is in the sum with a positive coefficient, so a wrong one must spoil it.
        added = combine((S.One, form) for form in forms)
        filled = total(write(added[name]) * Bracket(write(value(each))) for name, each in found.items())
        left, right = write(sheet.value_of(filled)), write(-added.constant)
        sides = total(write(-form.constant) for form in forms)
        sheet.say(
            "Check, in the sum of the three-moment equations: ",
            text(Equality((filled, left)), ", and the right sides add up to "),
            text(right if sides == right else Equality((sides, right)), "."),
        )
    return found
