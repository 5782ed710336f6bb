"""Movements by the unit-load method: the work of a unit load's forces on the real strains."""

from collections.abc import Sequence
from dataclasses import replace

from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.mechanics.statics.forces import magnitude
from handcalc.sheet import Sheet
from handcalc.steps.deflections.energy.forces import Forces, forces_under
from handcalc.steps.deflections.energy.pictures import (
    Diagrams,
    diagrams_of,
    draw_diagrams,
    draw_free_body,
    free_body,
)
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.deflections.energy.products import Product, products_of
from handcalc.steps.deflections.energy.reactions import say_unit_reactions
from handcalc.steps.deflections.energy.steps import EnergyWay
from handcalc.steps.deflections.energy.tables import Tables
from handcalc.steps.deflections.way import Moved, Question
from handcalc.steps.primary.truss_joints import work_unit_load
from handcalc.steps.primary.work_terms import Source
from handcalc.trace.formula import ONE, Formula
from handcalc.trace.text import text


def work(sheet: Sheet, question: Question) -> dict[str, Moved]:
    return UnitLoad.answer(sheet, question)


class _Tables(Tables):
    def virtual(self, letter: str, mark: str = "") -> Formula:
        return self.sheet.notation.name(letter.lower(), mark)


class UnitLoad(EnergyWay):
    title = "by a unit load"
    tabulator = _Tables
    _drawn: frozenset[str] = frozenset()

    def products(self, probes: Sequence[Probe]) -> list[Product]:
        sets = [self.real, *(forces_under(self.primary, probe) for probe in probes)]
        return products_of(self.primary.structure, sets, lambda pieces: (pieces[0], tuple(pieces[1:])))

    def introduce(self, products: Sequence[Product]) -> None:
        if self.is_first:
            words = text(
                "A movement is the work of a unit load’s forces (small letters) on the real strains."
            )
            if self.primary.redundants:
                words += text(
                    " Those fit together already, so the unit load may act on a primary structure, "
                )
                words += text("with ", self.redundants, " released.")
            self.sheet.say(words)
        self.tables.state_formula(products)

    def show_loads(self, probes: Sequence[Probe], products: Sequence[Product]) -> None:
        sheet, figures = self.sheet, self.sheet.flowing()
        problem, real = sheet.notation.problem, self._undrawn_moments(products)
        abreast = 3 if problem.is_beam or ((len(probes) + len(real)) % 3 == 0 and not problem.is_truss) else 2
        draw_diagrams(figures, real, text("The real moment ", sheet.notation.name("M")), abreast)
        cases = {probe: forces_under(self.primary, probe) for probe in probes}
        for probe, forces in cases.items():
            self._draw(figures, probe, forces, probe.mark if len(probes) > 1 else "", abreast)
        for probe, forces in cases.items():
            say_unit_reactions(sheet, self.primary, probe, forces, named=len(probes) > 1)
            if problem.is_truss and probe.way and not probe.member:
                name = sheet.notation.name("n", probe.mark if len(probes) > 1 else "")
                # One table shows how, and the figures have the forces of the other unit loads.
                page = sheet if self.is_first and probe is probes[-1] else sheet.extra
                work_unit_load(page, self.primary, name, probe.key.joint, probe.way, forces.state)

    def _undrawn_moments(self, products: Sequence[Product]) -> Diagrams:
        """The real diagrams that these products use, each once on a page."""
        label, bent = (
            self.sheet.notation.problem.label,
            {p.place for p in products if p.source is Source.BENDING},
        )
        diagrams = diagrams_of(self.sheet, self.real) if bent else {}
        used = {name for name, curves in diagrams.items() if not bent.isdisjoint(map(label, curves))}
        fresh = {name: curves for name, curves in diagrams.items() if name in used - self._drawn}
        self._drawn |= used
        return fresh

    def _draw(self, sheet: Sheet, probe: Probe, forces: Forces, mark: str, abreast: int) -> None:
        problem, write = sheet.notation.problem, sheet.notation.numbers.coefficient
        sizes = forces.state.forces.items()
        reactions = {a: (size, write(magnitude(problem, size))) for a, size in sizes if a.is_reaction}
        bars = (a for a in self.primary.structure.actions if a.kind == "axial")
        tensions = {
            bar.end: write(forces.state[bar])
            for bar in bars
            if bar.end and problem.member(bar.end).bar and bar not in self.primary.redundants
            if problem.is_truss or forces.state[bar] != 0
        }
        body = replace(free_body(self.primary, {probe: ONE}, reactions), tensions=tensions)
        caption = text(f"A unit {probe.words}{self._side_of_release(probe)}")
        if tensions:
            caption += text(", with ", self.tables.virtual("N", mark), " by joints")
        description = "The primary structure under a unit action."
        named = (caption, self.tables.virtual("M", mark))
        draw_free_body(sheet, body, diagrams_of(sheet, forces), description, named, abreast)

    def _side_of_release(self, probe: Probe) -> str:
        """Where the primary structure has a hinge, a couple acts on the member that is not released."""
        problem, key = self.sheet.notation.problem, probe.key
        if probe.member or not key.turns or key.far:
            return ""
        ends = rigid_ends(problem, key.joint)
        released = {action.end for action in self.primary.redundants if action.kind == "moment"}
        kept = [end for end in ends if end not in released]
        if len(kept) != 1 or len(ends) == 1:
            return ""
        is_sprung = problem.member(kept[0]).spring_at(kept[0]) is not None
        return f" on {'the spring of ' * is_sprung}{problem.label(kept[0])}"
