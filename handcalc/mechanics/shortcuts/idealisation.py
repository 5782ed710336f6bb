"""The structure as a displacement method sees it, once the shortcuts have made it smaller."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property

from handcalc.basics.records import record
from handcalc.mechanics.kinematics.constraints import kinematics_of
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics
from handcalc.mechanics.kinematics.stability import require_stable
from handcalc.mechanics.kinematics.storeys import by_storey
from handcalc.mechanics.shortcuts.overhangs import Overhang, cut_overhangs
from handcalc.mechanics.shortcuts.releases import Releases, find_releases
from handcalc.mechanics.shortcuts.symmetry import Symmetry, find_symmetry
from handcalc.mechanics.statics.balances import Balance, balances_of
from handcalc.model import End, Member, Problem, Sense


@record
class Idealisation:
    whole: Kinematics
    overhangs: tuple[Overhang, ...]
    trimmed: Kinematics
    """Without the overhangs."""
    symmetry: Symmetry | None
    kinematics: Kinematics
    """Of the structure that is analysed."""
    balances: Mapping[Coordinate, Balance]
    releases: Releases

    @property
    def problem(self) -> Problem:
        return self.kinematics.problem

    @cached_property
    def unknowns(self) -> tuple[Coordinate, ...]:
        released = {release.balance.unknown for release in self.releases.found}
        return tuple(unknown for unknown in self.kinematics.unknowns if unknown not in released)

    @property
    def only_a_joint(self) -> bool:
        """No member is left once the overhangs are cut off, as of a cantilever on springs."""
        return not self.trimmed.problem.members

    @property
    def drawn(self) -> Problem:
        """The structure on which to mark the unknowns."""
        return self.whole.problem if self.only_a_joint else self.problem

    @property
    def sways(self) -> list[Coordinate]:
        """The unknown translations that carry members with them."""
        return [] if self.only_a_joint else [unknown for unknown in self.unknowns if not unknown.turns]

    @property
    def halved_ends(self) -> list[End]:
        """The ends of the members on an axis of symmetry, of which the half has only a share."""
        return [end for member in self.symmetry.on_axis for end in member.ends] if self.symmetry else []

    @property
    def bending_members(self) -> list[Member]:
        return [member for member in self.problem.members if member.flexural_rigidity is not None]

    @property
    def elements(self) -> list[Member]:
        """The members that bend, and whose moments statics does not give."""
        return [m for m in self.bending_members if self.releases.condition(m) != "determinate"]


def idealise(problem: Problem, sense: Sense, shortcuts: Collection[str], *, storeys: bool) -> Idealisation:
    """With `storeys`, a floor's sway is measured from the floor below and not from the ground."""
    whole = kinematics_of(problem, sense)
    require_stable(whole)
    cut, overhangs = cut_overhangs(problem) if "overhang" in shortcuts else (problem, ())
    trimmed = kinematics_of(cut, sense) if overhangs else whole

    def released(kinematics: Kinematics) -> Idealisation:
        kinematics = by_storey(kinematics) if storeys else kinematics
        balances = balances_of(kinematics)
        releases = find_releases(kinematics.problem, balances, shortcuts)
        return Idealisation(whole, overhangs, trimmed, None, kinematics, balances, releases)

    plain = released(trimmed)
    uniform = all(member.uniform for member in cut.members)
    halves = "symmetry" in shortcuts and uniform and not problem.stretches and not plain.only_a_joint
    if plain.unknowns and halves and (symmetry := find_symmetry(cut, problem.joints)):
        halved = released(kinematics_of(symmetry.half, sense))
        if len(halved.unknowns) < len(plain.unknowns):
            return replace(halved, symmetry=symmetry)
    return plain
