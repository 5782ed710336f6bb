"""The general formula, a table of products for each kind of strain, and the movements that they add up to."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from handcalc.algebra import Expr, S, add_up
from handcalc.mechanics.kinematics.imposed import warmings
from handcalc.mechanics.statics.curves import net
from handcalc.render.layout.tables import table_parts
from handcalc.sheet import Notation, Sheet, value
from handcalc.sheet.precision import settle_for
from handcalc.steps.deflections.directions import direction_of
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.deflections.energy.products import Product
from handcalc.steps.deflections.temperature import work_free_curvature
from handcalc.steps.equilibrium.cuts import in_powers
from handcalc.steps.primary.theory import SUM, bar_rigidity, letters_in_words, member_length
from handcalc.steps.primary.work_terms import Source, expand_integral
from handcalc.steps.sway.chord_rotations import work_elongation
from handcalc.trace.blocks import ColumnGroup, Equation, Row, Table, row
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import ONE, ZERO, Bracket, Formula, Integral, Negative, signed, terms_of, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, text

# The force that does the work, the strain if that is imposed, and the rigidity if it is not.
_LETTERS = {
    Source.BENDING: ("M", "", "EI"),
    Source.SHEAR: ("V", "", "GA"),
    Source.STRETCH: ("N", "", "EA"),
    Source.TORSION: ("T", "", "GJ"),
    Source.SPRING: ("S", "", "k"),
    Source.GROWTH: ("N", "e", ""),
    Source.TEMPERATURE: ("M", "κ", ""),
    Source.SETTLEMENT: ("R", "δ", ""),
}
_CAPTIONS = {
    Source.BENDING: "Bending, with sagging positive",
    Source.SHEAR: "Shear deformation",
    Source.STRETCH: "Axial forces, with tension positive",
    Source.TORSION: "Twisting",
    Source.SPRING: "Springs",
    Source.GROWTH: "Free growth, with tension positive",
    Source.TEMPERATURE: "Free curvature, with sagging positive",
    Source.SETTLEMENT: "Movements of the supports",
}
_AT_JOINTS = (Source.SPRING, Source.SETTLEMENT)


@dataclass
class Tables(ABC):
    """It lasts for all the places of a page, so that each general thing is said once."""

    sheet: Sheet
    _stated: set[Source] = field(default_factory=set)
    _heated: set[tuple[Source, str]] = field(default_factory=set)
    _has_expanded: bool = False
    _has_reversed: bool = False

    @abstractmethod
    def virtual(self, letter: str, mark: str = "") -> Formula:
        """What multiplies the strain of the force that has this capital letter."""

    def real(self, product: Product, probes: Sequence[Probe]) -> Formula:
        return in_powers(self.sheet.notation, product.real)

    def is_new(self, products: Sequence[Product]) -> bool:
        return not self._stated.issuperset(each.source for each in products)

    def state_formula(self, products: Sequence[Product], *before: Formula) -> None:
        notation, groups = self.sheet.notation, _by_source(products)
        is_alone, terms = len(notation.problem.members) == 1, []
        for source, own in groups.items():
            term = self._term(source, own)
            if _varies(own):
                term = Integral(term, notation.name("x"), ZERO, member_length(notation))
            term = term if is_alone and source not in _AT_JOINTS else SUM * term
            terms.append(signed(-1 if source is Source.SETTLEMENT else 1, term))
        self.sheet.key.equate(notation.name("Δ"), *before, total(terms), general=True)
        if letters := letters_in_words(notation, list(groups)):
            self.sheet.say(str(letters[0]).lstrip(), letters[1:])
        self._stated.update(groups)

    def _rigidity(self, source: Source) -> Formula:
        letter = _LETTERS[source][2]
        return bar_rigidity(self.sheet.notation) if source is Source.STRETCH else named(letter)

    def _term(self, source: Source, products: Sequence[Product]) -> Formula:
        notation, (force, imposed, rigidity) = self.sheet.notation, _LETTERS[source]
        term = self.multiplied(notation.name(imposed or force), self.virtual(force))
        if rigidity and not _varies(products) and source not in _AT_JOINTS:
            term *= member_length(notation)
        return term / self._rigidity(source) if rigidity else term

    def multiplied(self, real: Formula, virtual: Formula) -> Formula:
        return real * virtual

    def add_up(self, probes: Sequence[Probe], products: Sequence[Product], *, rounded: bool) -> list[Expr]:
        """Each probe's movement. At a `rounded` place, what is left of a sum that should vanish is zero."""
        sheet, notation = self.sheet, self.sheet.notation
        sums = []
        for source, own in _by_source(products).items():
            if source in (Source.GROWTH, Source.TEMPERATURE):
                self._work_free_strains(source, own)
            sums.append(self._tabulate(source, own, probes))
            if source is Source.BENDING and not self._has_expanded:
                self._expand_one(own)
        if not self._has_reversed and (against := [probe for probe in probes if probe.sign < 0]):
            sheet.say(against[0].name, " is positive upward, against its load, so its sum changes sign.")
            self._has_reversed = True
        found, lines = [], sheet.key.flowing()
        for index, probe in enumerate(probes):
            along = total(each[index] for each in sums)
            formula = along if probe.sign > 0 or along == ZERO else Negative.of(along)
            size = sheet.value_of(formula)
            if rounded and net(notation.problem, [each.work(index) for each in products]) == 0:
                size = S.Zero
            if len(terms_of(along)) > 1:
                working = [formula, put_in(formula)]
            else:
                # One term is the result itself, unless its rigidity has a value to put in.
                working = [formula] if notation.reference and put_in(formula) != formula else []
            write_movement(lines, probe, size, *working)
            found.append(size)
        return found

    def _work_free_strains(self, source: Source, products: Sequence[Product]) -> None:
        """What temperature does to each member. A misfit alone is on the figure."""
        places = {(source, each.place) for each in products} - self._heated
        for member in self.sheet.notation.problem.members:
            plane = self.sheet.framework.elevation(member)
            if (source, plane.label(member.key)) in places and warmings(plane, member):
                work = work_elongation if source is Source.GROWTH else work_free_curvature
                work(self.sheet, plane, member)
        self._heated |= places

    def _expand_one(self, products: Sequence[Product]) -> None:
        for each in (p for p in products if p.real.start == 0 and not p.haunch):
            if virtual := next((piece for piece in each.virtual if piece.coefficients), None):
                rigidity = self.sheet.notation.rigidity_text(each.rigidity)
                note = text("to be divided by ", rigidity) if rigidity != self._rigidity(each.source) else ()
                expand_integral(self.sheet, each.real, virtual, in_powers, note)
                self._has_expanded = True
                return

    def _tabulate(self, source: Source, products: list[Product], probes: Sequence[Probe]) -> list[Formula]:
        """Returns each probe's sum."""
        sheet, notation, (force, imposed, _) = self.sheet, self.sheet.notation, _LETTERS[source]
        used = [n for n in range(len(probes)) if any(each.does_work(n) for each in products)]
        columns = self._describing(source, products)
        reals = [self.real(each, probes) / (_depth(notation, each) if imposed else ONE) for each in products]
        columns.append((notation.name(imposed or force), reals))
        for n in used:
            head = self.virtual(force, probes[n].mark if len(probes) > 1 else "")
            columns.append((head, [in_powers(notation, each.virtual[n]) for each in products]))
        term = signed(-1 if source is Source.SETTLEMENT else 1, self._term(source, products))
        whole = text("∫ ", term, " d", notation.name("x")) if _varies(products) else text(term)
        sums: list[Formula] = [ZERO] * len(probes)
        before = len(columns)
        for n in used:
            works = [each.work(n) for each in products]
            title = text("for ", probes[n].name) if len(probes) > 1 else whole
            columns.append((title, [_over_rigidity(notation, source, work) for work in works]))
            sums[n] = _over_rigidity(notation, source, _sum(notation, works))
        rows = [row(*cells) for cells in zip(*(cells for _, cells in columns), strict=True)]
        if len(rows) > 1:
            rows.append(Row(row("Sum", *[""] * (before - 1), *(sums[n] for n in used)).cells, strong=True))
        groups = (ColumnGroup((), before), ColumnGroup(whole, len(used))) if len(probes) > 1 else ()
        heads, caption = row(*(head for head, _ in columns)).cells, _caption(notation, source, products)
        table = Table(
            heads, tuple(rows), "l" + ("c" if _varies(products) else "r") * (before - 1), caption, groups
        )
        table = replace(table, align=table.align + "r" * len(used))
        if any(part.sideways for part in table_parts(table)):
            # Columns that may wrap make it fold instead, with its integrals under its functions.
            table = replace(table, align="l" * before + "r" * len(used))
        sheet.add(table)
        figures, samples = notation.numbers.figures, notation.problem.samples
        figures.settle_later(partial(settle_for, figures, _as_lines(notation, products), samples))
        return sums

    def _describing(self, source: Source, products: list[Product]) -> list[tuple[Words, Sequence[Words]]]:
        """The columns that say where each row is, and how long and how stiff."""
        notation, datum = self.sheet.notation, self.sheet.notation.numbers.datum
        problem, columns = notation.problem, list[tuple[Words, Sequence[Words]]]()
        if source in _AT_JOINTS:
            columns.append(("At", [each.place for each in products]))
        elif len(problem.members) > 1 or not _varies(products):
            columns.append(("Bar" if problem.is_truss else "Member", [each.place for each in products]))
        if _varies(products):
            limits = [text(datum(each.real.start), " to ", datum(each.real.stop)) for each in products]
            columns.append((text(notation.name("x"), " from"), [each.origin or "–" for each in products]))
            columns.append(("Limits", limits))
        elif source in (Source.STRETCH, Source.TORSION):
            columns.append((member_length(notation), [datum(each.real.stop) for each in products]))
        if _LETTERS[source][2]:
            write = notation.rigidity_text if _has_reference(notation, source) else datum
            rigidities = [write(each.rigidity) * _depth(notation, each) for each in products]
            if set(rigidities) != {self._rigidity(source)}:
                columns.append((self._rigidity(source), rigidities))
        return columns


def _depth(notation: Notation, product: Product) -> Formula:
    """What a haunch divides the strain by."""
    if not product.haunch:
        return ONE
    return product.haunch.written(notation.numbers, notation.name("x"), product.length) ** product.power


def _as_lines(notation: Notation, products: Sequence[Product]) -> Iterator[Equation]:
    """The integrals that a reader would key in from the table, which need enough figures as any line does."""
    for each in (each for each in products if each.origin):
        limits = (notation.numbers.datum(each.real.start), notation.numbers.datum(each.real.stop))
        for virtual in (piece for piece in each.virtual if piece.coefficients):
            integrand = Bracket(in_powers(notation, each.real)) * Bracket(in_powers(notation, virtual))
            yield Equation((Integral(integrand, notation.name("x"), *limits),))


def _sum(notation: Notation, works: list[Expr]) -> Expr:
    problem = notation.problem
    is_long = any(work.as_coeff_Mul()[0].q > 10**12 for work in works)
    return net(problem, works) if is_long or not problem.exact else add_up(works)


def _by_source(products: Sequence[Product]) -> dict[Source, list[Product]]:
    groups = {source: [each for each in products if each.source is source] for source in Source}
    return {source: own for source, own in groups.items() if own}


def _varies(products: Sequence[Product]) -> bool:
    return any(each.origin for each in products)


def _has_reference(notation: Notation, source: Source) -> bool:
    own = Source.STRETCH if notation.problem.is_truss else Source.BENDING
    return source is own and notation.reference is not None and notation.reference.value is not None


def _over_rigidity(notation: Notation, source: Source, size: Expr) -> Formula:
    """112.5/EI, in which EI's value can be put."""
    reference, numbers = notation.reference, notation.numbers
    if size == 0 or reference is None or not _has_reference(notation, source):
        return numbers.coefficient(size)
    rigidity = value(reference)
    return numbers.coefficient(add_up([size * rigidity])) / replace(
        reference, stands_for=numbers.datum(rigidity)
    )


def _caption(notation: Notation, source: Source, products: list[Product]) -> Text:
    problem, caption = notation.problem, _CAPTIONS[source]
    labels = {each.place for each in products}
    members = [member for member in problem.members if problem.label(member.key) in labels]
    if _LETTERS[source][0] == "M" and not problem.is_grid:
        caption += " (on a column, tension on the left)" * any(problem.chord(m.key).x == 0 for m in members)
    if source is Source.BENDING and any(m.rise is not None for m in members):
        caption += ". On an arch, distances are in plan and the rigidity is the crown’s"
    return text(caption)


def write_movement(sheet: Sheet, probe: Probe, size: Expr, *working: Formula, note: str = "") -> None:
    """The line that finds a movement, which ends with its direction in words."""
    notation = sheet.notation
    found = notation.valued(probe.name, size, notation.numbers.coefficient)
    assert found.stands_for is not None
    unit = sheet.unit_of(size, "rad" if probe.key.turns else notation.units.length)
    way = direction_of(notation, probe.key, size)
    sheet.equate(
        found, *working, found.stands_for, unit=unit, note=(way, ", " * bool(way and note), note), finds=found
    )
