"""Movements by Castigliano's theorem: the energy is differentiated by a dummy load, which is then zero."""

from collections.abc import Sequence
from dataclasses import replace

from handcalc.algebra import Expr, S, symbol, tidy
from handcalc.mechanics.statics.curves import Piece, trimmed
from handcalc.sheet import Notation, Sheet
from handcalc.steps.deflections.energy.forces import Forces, forces_under
from handcalc.steps.deflections.energy.pictures import draw_free_body, free_body
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.deflections.energy.products import Product, products_of
from handcalc.steps.deflections.energy.reactions import write_with_dummies
from handcalc.steps.deflections.energy.steps import EnergyWay
from handcalc.steps.deflections.energy.tables import Tables
from handcalc.steps.deflections.way import Moved, Question
from handcalc.steps.equilibrium.cuts import in_powers
from handcalc.steps.primary.work_terms import Source
from handcalc.trace.formula import Bracket, Formula, Fraction, Negative, Symbol, on_one_line, terms_of, total
from handcalc.trace.text import listed, text

_IMPOSED = (Source.GROWTH, Source.TEMPERATURE, Source.SETTLEMENT)


def work(sheet: Sheet, question: Question) -> dict[str, Moved]:
    return Castigliano.answer(sheet, question)


def _dummy(notation: Notation, mark: str = "") -> Symbol:
    """On an arch's page, Q is the radial shear."""
    has_arch = any(member.rise is not None for member in notation.problem.members)
    return notation.name("F" if has_arch else "Q", mark)


def _dummies(notation: Notation, probes: Sequence[Probe]) -> dict[Probe, Symbol]:
    return {probe: _dummy(notation, probe.mark if len(probes) > 1 else "") for probe in probes}


def _partial(name: Symbol) -> Symbol:
    return replace(name, name=f"d{name.name}", letter=f"∂{name.letter}")


def _times(rate: Formula, dummy: Symbol) -> Formula:
    """xQ/2, with the dummy load on top of any fraction."""
    if isinstance(rate, Negative):
        return -_times(rate.inner, dummy)
    return rate.top * dummy / rate.bottom if isinstance(rate, Fraction) else rate * dummy


class _Tables(Tables):
    def virtual(self, letter: str, mark: str = "") -> Formula:
        notation = self.sheet.notation
        return _partial(notation.name(letter)) / _partial(_dummy(notation, mark))

    def multiplied(self, real: Formula, virtual: Formula) -> Formula:
        return real * Bracket(on_one_line(virtual))

    def real(self, product: Product, probes: Sequence[Probe]) -> Formula:
        """With the dummy loads still in it."""
        notation, terms = self.sheet.notation, list(terms_of(super().real(product, probes)))
        if product.source not in _IMPOSED:
            for dummy, rate in zip(_dummies(notation, probes).values(), product.virtual, strict=True):
                terms += [_times(in_powers(notation, rate), dummy)] if rate.coefficients else []
        return total(terms)


class Castigliano(EnergyWay):
    title = "by Castigliano’s theorem"
    tabulator = _Tables

    def _added(self, dummies: dict[Probe, Symbol]) -> Forces:
        first, *others = (forces_under(self.primary, p, symbol(Q.name)) for p, Q in dummies.items())
        return sum(others, first)

    def products(self, probes: Sequence[Probe]) -> list[Product]:
        dummies = _dummies(self.sheet.notation, probes)
        loads = [symbol(dummy.name) for dummy in dummies.values()]
        removed: dict[Expr, Expr] = dict.fromkeys(loads, S.Zero)

        def differentiated(pieces: Sequence[Piece]) -> tuple[Piece, tuple[Piece, ...]]:
            [piece] = pieces
            counts = [[count.xreplace(removed) for count in piece.coefficients]]
            counts += [[count.diff(load) for count in piece.coefficients] for load in loads]
            real, *rates = (replace(piece, coefficients=trimmed([*map(tidy, own)])) for own in counts)
            return real, tuple(rates)

        return products_of(self.primary.structure, [self.real + self._added(dummies)], differentiated)

    def introduce(self, products: Sequence[Product]) -> None:
        name, is_imposed = self.sheet.notation.name, any(each.source in _IMPOSED for each in products)
        dummy = _dummy(self.sheet.notation)
        energy = replace(name("U"), superscript="*" * is_imposed)
        if self.is_first:
            words = text("Add a dummy load ", dummy, " along the movement, differentiate the ")
            words += text("complementary" if is_imposed else "strain", " energy ", energy, " by it, and put ")
            words += text(dummy, " = 0.")
            if self.primary.redundants:
                words += text(" The energy is least for the real redundants, so ", self.redundants)
                words += text(
                    " may be held at the value", "s" * (len(self.primary.redundants) > 1), " found."
                )
            self.sheet.say(words)
        self.tables.state_formula(products, _partial(energy) / _partial(dummy))

    def show_loads(self, probes: Sequence[Probe], products: Sequence[Product]) -> None:
        notation = self.sheet.notation
        dummies = _dummies(notation, probes)
        added = self._added(dummies)
        acting = (a for a in self.primary.structure.actions if self.real.state[a] != 0 or added.state[a] != 0)
        reactions = {action: (S.One, action.name) for action in acting if action.is_reaction}
        body = replace(free_body(self.primary, dummies, reactions), loaded=True, releases={})
        meanings = listed([text(dummy, f" is the {probe.words}") for probe, dummy in dummies.items()])
        figure, lines = self.sheet.columns(2)
        draw_free_body(figure, body, {}, "The structure under its loads and the dummy loads.", (meanings, ""))
        write_with_dummies(lines, self.primary, dummies, added, self.real)
        if notation.problem.is_truss:
            lines.say("The balance of each joint in turn then gives ", notation.name("N"), ".")
