"""The values at the places that are asked about, as a key, a comparison and an answers file list them."""

from collections.abc import Iterator
from typing import NamedTuple

from handcalc.algebra import Expr, square_root, tidy
from handcalc.mechanics.results import Results, SectionResults
from handcalc.model import End, Problem
from handcalc.model.places import Largest
from handcalc.model.runs import level_run
from handcalc.reading.places import read_places
from handcalc.sheet import Options

FORCES = ("moment", "shear", "axial")
MOVEMENTS = ("x", "y", "rotation")
LETTERS = {"at": "x", "moment": "M", "shear": "V", "axial": "N", "x": "u", "y": "v", "rotation": "theta"}
SIDES = {"before": "-", "beyond": "+"}


class AskedValue(NamedTuple):
    place: str
    """As it was written."""
    part: str
    side: str
    """Before or beyond the place, where the value jumps."""
    value: Expr

    @property
    def name(self) -> str:
        """The brackets keep the shear V(B) apart from the reaction V_B."""
        return f"{LETTERS[self.part]}({self.place}{SIDES.get(self.side, '')})"

    def unit(self, problem: Problem) -> str:
        units = problem.units
        others = {"moment": units.moment, "shear": units.force, "axial": units.force, "rotation": "rad"}
        return others.get(self.part, units.length)


def values_at(problem: Problem, place: str, section: SectionResults) -> Iterator[AskedValue]:
    for part, value in section.values.items():
        if part in section.before:
            yield AskedValue(place, part, "before", section.before[part])
        if part == "at" and section.member:
            value = _from_the_left(problem, section.member, value)
        yield AskedValue(place, part, "beyond" * (part in section.before), value)


def _from_the_left(problem: Problem, member: End, at: Expr) -> Expr:
    """In plan, on a beam or an arch. `member` may be a whole arch, of several pieces."""
    run = level_run(problem)
    if not run:
        return at
    start, chord = problem.position(member.near), problem.position(member.far) - problem.position(member.near)
    length = square_root(chord.dot(chord), problem.samples)
    return tidy(start.x + at * chord.x / length - problem.position(run[0].near).x)


def asked_values(problem: Problem, options: Options, results: Results) -> Iterator[AskedValue]:
    """Forces where `at` asks, movements where `deflection` does, and where a largest value lies."""
    forces, movements = read_places(problem, options.at), read_places(problem, options.deflection)
    for place, section in results.sections.items():
        where = (forces | movements)[place]
        parts = {"at"} if isinstance(where, Largest) and level_run(problem) else set()
        is_in_bar = problem.is_truss if isinstance(where, Largest) else problem.member(where.point.member).bar
        if forces.get(place) is Largest.MOMENT:
            parts |= {"moment"}
        elif place in forces and section.member:
            parts |= {"axial"} if is_in_bar else {*FORCES}
        elif place in forces:
            parts |= {*MOVEMENTS}  # a frame's joint has nothing else
        if place in movements:
            parts |= {"x", "y"} if movements[place] is Largest.DEFLECTION else {*MOVEMENTS}
        idle = ("axial", "x") if problem.is_beam or problem.is_grid else ()
        for each in values_at(problem, place, section):
            if each.part in parts and (each.part not in idle or each.value != 0 or each.side):
                yield each
