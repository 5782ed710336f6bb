"""The step that works out stiffnesses, distribution factors and carry-over factors, in one table."""

from dataclasses import replace

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.methods.moment_distribution.network import Column, Network, columns_of
from handcalc.methods.moment_distribution.rules import given
from handcalc.model import End
from handcalc.model.members import PRISMATIC, Condition
from handcalc.sheet import Sheet, value
from handcalc.steps.fixed_ends.elements import Element
from handcalc.trace.blocks import Row, Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, Equality, Formula, Symbol, total, whole
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, joined, listed, one_line, sentence, text

_FAR_ENDS: dict[Condition, str] = {"held": "locked", "simple": "simple", "guided": "guided"}


def work_factors(sheet: Sheet, ideal: Idealisation, elements: list[Element]) -> Network:
    columns = columns_of(ideal, sheet.notation.problem)
    of_end = {end: element for element in elements for end in element.fixed_end}
    sharing = {
        index: column
        for index, column in enumerate(columns)
        if column.turn in ideal.unknowns and (column.spring or column.end in of_end)
    }
    if not sharing:
        return Network(columns, {}, {})
    factors = _Factors(sheet, ideal, of_end, list(sharing.values()))
    shares: dict[int, Symbol] = {}
    for turn in dict.fromkeys(column.turn for column in sharing.values()):
        here = {index: column for index, column in sharing.items() if column.turn == turn}
        shares |= zip(here, factors.at_joint(list(here.values())), strict=True)
    factors.show()
    place = {column.end: index for index, column in enumerate(columns)}
    carries = {place[end]: (place[end.other], n) for end, n in factors.carry_overs.items() if n != 0}
    return Network(columns, shares, carries)


def _multiple(condition: Condition) -> Formula:
    """Of EI/L, in a prismatic beam's stiffness."""
    return PRISMATIC.stiffness(ONE, ONE, condition).near


def _without(table: Table, headings: tuple[str, ...]) -> Table:
    kept = [index for index, words in enumerate(table.head) if words not in map(text, headings)]
    return replace(
        table,
        head=tuple(table.head[index] for index in kept),
        rows=tuple(replace(each, cells=tuple(each.cells[index] for index in kept)) for each in table.rows),
        align="".join(table.align[index] for index in kept),
    )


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
        self.alike = plain and all(elements[end].condition == "held" for end in self.ends)
        """One sentence can stand for the columns of far ends and of carry-over factors."""
        self.rows: list[Row] = []
        self.lines: list[Equality] = []
        """The working of the cells that hold only their results."""
        self.found: list[Symbol] = []
        self.stiffnesses: list[Text] = []
        sheet.begin("distribution-factors", "Distribution factors", self._why())
        if self.relative:
            sheet.say(
                "Only ratios matter, so each stiffness is divided by ", _multiple("held") * named("E"), "."
            )
        elif asked:
            sheet.say("These stiffnesses have no common modulus to take out, so they are given in full.")
        self.carry_overs = {end: self._carry_over(end) for end in self.ends}

    def _why(self) -> Text:
        used = {self.elements[end].condition for end in self.ends if self.elements[end].member.prismatic}
        length = self.notation.any_length()
        if self.alike:
            return sentence(
                "A joint shares a moment in proportion to its members’ stiffnesses {k}. Every far end is "
                "locked, so {k} = {form}, and half of each share is carried over to the far end (COF = 0.5).",
                k=self.notation.name("k"),
                form=_multiple("held") * named("EI") / length,
            )
        forms = [
            text(_multiple(condition) * named("EI") / length, f" where the far end is {word}")
            for condition, word in _FAR_ENDS.items()
            if condition in used
        ]
        return sentence(
            "A joint shares a moment in proportion to its members’ stiffnesses {k}{forms}. "
            "COF is the part of a share that is carried over to the far end.",
            k=self.notation.name("k"),
            forms=text(": ", joined(", and ", forms)) if forms else "",
        )

    def _carry_over(self, end: End) -> Expr:
        element = self.elements[end]
        if element.member.prismatic or element.condition != "held":
            factor = evaluate(PRISMATIC.carry_over(element.condition))
            self.sheet.rule(self.notation.of_end("COF", end), given, factor)
            return factor
        name, formula = self.notation.of_end("COF", end), element.held.laws[end].carry_over()
        return value(self.sheet.work(name, formula, note=f"with {element.member.effect}", factor=True))

    def at_joint(self, columns: list[Column]) -> list[Symbol]:
        first = columns[0]
        assert first.turn is not None
        stiffnesses, cells = zip(*map(self._stiffness, columns), strict=True)
        together = stiffnesses[0]
        if len(columns) == 1:
            shares = [self.notation.valued(first.name(self.notation, "DF"), S.One)]
            self.sheet.rule(shares[0], given, S.One)
        else:
            name = self.notation.name("Σk", first.joint)
            together, line = self.sheet.work_inline(name, total(stiffnesses), self.unit, write=self._written)
            self.lines.append(line)
            shares = [self._share(c, k / together) for c, k in zip(columns, stiffnesses, strict=True)]
        self.found += [together, *shares]
        joint = f"{first.joint}, hinge" if first.turn.far else first.joint
        for column, stiffness, share in zip(columns, cells, shares, strict=True):
            opens = column is first
            cells_of_end = row(
                joint if opens else "",
                column.label,
                self._far_end(column.end) if column.end else "",
                stiffness,
                self._written(value(together)) if opens else "",
                share.stands_for or "",
                self.notation.numbers.coefficient(self.carry_overs[column.end]) if column.end else "",
            )
            self.rows.append(replace(cells_of_end, rule_below=column is columns[-1]))
        return shares

    def show(self) -> None:
        name = self.notation.name
        unit = f" ({self.unit})" if self.unit and all(value(n).is_number for n in self.found) else ""
        share = text("DF = ", name("k") / name("Σk"))
        head: tuple[Words, ...] = ("Joint", "End", "Far end", text(name("k"), unit), name("Σk"), share, "COF")
        table = Table(tuple(map(text, head)), tuple(self.rows), "lllrrrr", finds=tuple(self.found))
        self.sheet.add(_without(table, ("Far end", "COF")) if self.alike else table)
        self.sheet.summary.say("Stiffnesses: ", listed(self.stiffnesses), f"{unit}.")
        for line in self.lines:
            self.sheet.extra.equate(*line.sides, unit=line.unit, finds=line.finds)

    def _written(self, stiffness: Expr) -> Formula:
        notation = self.notation
        if self.relative:
            return notation.multiple(stiffness, self.inertia)
        return notation.stiffness_text(stiffness)

    def _stiffness(self, column: Column) -> tuple[Symbol, Words]:
        """With the cell that works it out."""
        notation, name = self.notation, column.name(self.notation, "k")
        if column.spring:
            formula, usual = notation.numbers.datum(column.spring.stiffness), False
        else:
            assert column.end is not None
            element = self.elements[column.end]
            usual = element.member.prismatic and not self.relative
            full = element.stiffness(notation, column.end).near
            formula = self._relative(element) if self.relative else full
        found, line = self.sheet.work_inline(name, formula, named=False, write=self._written, repeats=usual)
        self.found.append(found)
        self.stiffnesses.append(one_line(text(name, "\u00a0=\u00a0", self._written(value(found)))))
        return found, line if len(line.sides) > 1 else self._written(value(found))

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
        word = _FAR_ENDS[element.condition]
        if cut and element.condition != "held" and element.member.prismatic:
            # The whole member is twice as long as its half.
            count = whole(int(evaluate(_multiple(element.condition))) * 2)
            whole_member = self.notation.problem.label(cut)
            return text(
                f"{word} (",
                count * named("EI") / self.notation.any_length(),
                f" for the whole of {whole_member})",
            )
        return text(word)

    def _share(self, column: Column, formula: Formula) -> Symbol:
        sheet, numbers = self.sheet, self.notation.numbers
        share = sheet.value_of(formula)
        as_decimal = share.is_number and not self.notation.style.fractions
        write = (replace(numbers, longest_fraction=0) if as_decimal else numbers).coefficient
        found, line = sheet.work_inline(column.name(self.notation, "DF"), formula, write=write)
        self.lines.append(line)
        return found
