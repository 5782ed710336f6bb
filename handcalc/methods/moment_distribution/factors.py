"""The step that works out stiffnesses, distribution factors and carry-over factors."""

from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.methods.moment_distribution.network import Column, Network, columns_of
from handcalc.model import End
from handcalc.model.members import PRISMATIC, Condition
from handcalc.sheet import Sheet, value
from handcalc.steps.fixed_ends.elements import Element
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Formula, Symbol, total, whole
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, listed, sentence, text

_LONGEST_DENOMINATOR = 4
_WHY_CARRIED: dict[Condition, str] = {
    "held": "the far end is locked, and takes half",
    "simple": "the far end is simple, and its moment cannot change",
    "guided": "the shear cannot change, so the far end takes the opposite moment",
}


def work_factors(sheet: Sheet, ideal: Idealisation, elements: list[Element]) -> Network:
    columns = columns_of(ideal, sheet.notation.problem)
    of_end = {end: element for element in elements for end in element.fixed_end}
    sharing = [
        index
        for index, column in enumerate(columns)
        if column.turn in ideal.unknowns and (column.spring or column.end in of_end)
    ]
    if not sharing:
        return Network(columns, {}, {})
    factors = _Factors(sheet, ideal, of_end, [columns[index] for index in sharing])
    shares: dict[int, Symbol] = {}
    for turn in dict.fromkeys(columns[index].turn for index in sharing):
        here = [index for index in sharing if columns[index].turn == turn]
        shares |= zip(here, factors.at_joint([columns[index] for index in here]), strict=True)
    place = {column.end: index for index, column in enumerate(columns)}
    carried = factors.carry_overs()
    return Network(
        columns, shares, {place[end]: (place[end.other], n) for end, n in carried.items() if n != 0}
    )


def _multiple(condition: Condition) -> Formula:
    """Of EI/L, in a prismatic beam's stiffness."""
    return PRISMATIC.stiffness(ONE, ONE, condition).near


class _Factors:
    def __init__(
        self, sheet: Sheet, ideal: Idealisation, elements: dict[End, Element], columns: list[Column]
    ) -> None:
        self.sheet, self.notation, self.ideal, self.elements = sheet, sheet.notation, ideal, elements
        self.ends = [column.end for column in columns if column.end]
        plain = all(column.end and elements[column.end].member.prismatic for column in columns)
        self.unit = "" if self.notation.reference else self.notation.units.moment
        self.inertia = replace(self.notation.name("I"), value=S.One)
        asked = self.notation.style.stiffness == "relative"
        self.relative = asked and plain and self.notation.reference is not None
        why = sentence(
            "When a joint is released, each member takes a share of the balancing moment "
            "in proportion to its stiffness {k}, the moment that turns its end through one radian."
        )
        sheet.begin("distribution-factors", "Distribution factors", why)
        if self.relative:
            sheet.say(
                "Only ratios matter, so each stiffness is divided by ", _multiple("held") * named("E"), "."
            )
        elif asked:
            sheet.say("These stiffnesses have no common modulus to take out, so they are given in full.")

    def at_joint(self, columns: list[Column]) -> list[Symbol]:
        sheet, notation, first = self.sheet, self.notation, columns[0]
        assert first.turn is not None
        sheet.head(f"Hinge of {first.label} at {first.joint}" if first.turn.far else f"Joint {first.joint}")
        stiffnesses = [self._stiffness(column) for column in columns]
        if len(columns) == 1:
            note = "it takes the whole balancing moment"
            return [sheet.work(first.name(notation, "DF"), whole(1), note=note)]
        name = notation.name("Σk", first.joint)
        together = sheet.work(name, total(stiffnesses), self.unit, write=self._written)
        return [self._share(c, k / together) for c, k in zip(columns, stiffnesses, strict=True)]

    def _written(self, stiffness: Expr) -> Formula:
        notation = self.notation
        if self.relative:
            return notation.multiple(stiffness, self.inertia)
        return notation.stiffness_text(stiffness)

    def _stiffness(self, column: Column) -> Symbol:
        notation, name = self.notation, column.name(self.notation, "k")
        if column.spring:
            given = notation.numbers.datum(column.spring.stiffness)
            return self.sheet.work(name, given, self.unit, "the spring", write=self._written)
        assert column.end is not None
        element = self.elements[column.end]
        formula = self._relative(element) if self.relative else element.stiffness(notation, column.end).near
        return self.sheet.work(name, formula, self.unit, self._far_end(column.end), write=self._written)

    def _relative(self, element: Element) -> Formula:
        notation, member, inertia = self.notation, element.member, self.inertia
        ratio = tidy(member.flexural_rigidity / notation.reference_value)
        own = replace(notation.of_end("I", member.key), value=ratio)
        own = inertia if ratio == 1 else replace(own, stands_for=notation.numbers.datum(ratio) * inertia)
        held = own / notation.length(member)
        return (
            held if element.condition == "held" else _multiple(element.condition) / _multiple("held") * held
        )

    def _far_end(self, end: End) -> Text:
        element, symmetry = self.elements[end], self.ideal.symmetry
        cut = next((left for left, half in symmetry.cuts.items() if half == end), None) if symmetry else None
        if cut and element.condition != "held" and element.member.prismatic:
            # The whole member is twice as long as its half.
            count = whole(2 * int(evaluate(_multiple(element.condition))))
            whole_member = self.notation.problem.label(cut)
            return text(count * named("EI") / named("L"), f" for the whole of {whole_member}")
        remarks = {"simple": f"{end.far} is a simple end", "guided": "guided"}
        return text(remarks.get(element.condition, f"{end.far} is locked"))

    def _share(self, column: Column, formula: Formula) -> Symbol:
        sheet, numbers = self.sheet, self.notation.numbers
        share = sheet.value_of(formula)
        decimals = replace(numbers, longest_fraction=0)
        as_decimal = share.is_number and not self.notation.style.fractions
        short = as_decimal and share.is_Rational and share.q < 10**_LONGEST_DENOMINATOR
        return sheet.work(
            column.name(self.notation, "DF"),
            formula,
            then=whole(share.p) / share.q if short else None,
            write=(decimals if as_decimal else numbers).coefficient,
        )

    def carry_overs(self) -> dict[End, Expr]:
        sheet, label = self.sheet, self.notation.problem.label
        if not self.ends:
            return {}
        sheet.head("Carry-over factors")
        sheet.say("A moment put on one end of a member brings a moment to the other end too.")
        factors: dict[End, Expr] = {}
        held = (end for end in self.ends if self.elements[end].condition == "held")
        corrected = [end for end in held if not self.elements[end].member.prismatic]
        for condition, reason in _WHY_CARRIED.items():
            ends = [e for e in self.ends if self.elements[e].condition == condition and e not in corrected]
            if ends:
                factor = PRISMATIC.carry_over(condition)
                sheet.say(
                    "From ", listed([label(end) for end in ends]), " the factor is ", factor, f": {reason}."
                )
                factors |= dict.fromkeys(ends, evaluate(factor))
        for end in corrected:
            element, name = self.elements[end], self.notation.of_end("COF", end)
            formula, note = element.held.laws[end].carry_over(), f"with {element.member.effect}"
            factors[end] = value(sheet.work(name, formula, note=note, factor=True))
        return factors
