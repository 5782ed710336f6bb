"""The trace's distribution by member end, and the ways in which a student may fairly set it out."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import islice, product

from handcalc.basics.records import record
from handcalc.mechanics.shortcuts.idealisation import idealise
from handcalc.model import End, Sense
from handcalc.trace.reworking import Reworking, Rulebook, Table
from handcalc.tutor.marking.reference import Reference

Moments = Mapping[End, float]
_METHOD = "moment-distribution"
_MOST_SCHEMES = 128


@record
class Layout:
    """One case, anticlockwise. A spring or a couple is a column too, under a name that no heading has."""

    case: str
    joints: Mapping[str, tuple[End, ...]]
    """The columns of each joint that is balanced."""
    stiffnesses: Moments
    """Of the columns that take a share, as multiples of EI."""
    carries: Moments
    starts: Moments
    totals: Moments
    is_sway: bool = False
    """Its size is arbitrary."""

    @cached_property
    def joint_of(self) -> dict[End, str]:
        return {end: joint for joint, ends in self.joints.items() for end in ends}

    @cached_property
    def simple_ends(self) -> list[End]:
        sharing = ([end for end in ends if end in self.stiffnesses] for ends in self.joints.values())
        return [ends[0] for ends in sharing if len(ends) == 1]

    def share(self, end: End) -> float:
        if end not in self.stiffnesses:
            return 0.0
        return self.stiffnesses[end] / sum(
            self.stiffnesses.get(e, 0.0) for e in self.joints[self.joint_of[end]]
        )

    def schemes(self, typed: Collection[End]) -> Iterator["Layout"]:
        """With each choice of plain or modified stiffnesses, the plain one first."""
        still = [j for j, ends in self.joints.items() if self._is_on_axis(ends, typed)]
        base = self._holding(still) if still else self
        choices = {end: factor for end in base.carries if end in typed and (factor := base._modified(end))}
        picks = islice(product((False, True), repeat=len(choices)), _MOST_SCHEMES)
        for pick in dict.fromkeys([*picks, (True,) * len(choices)]):
            taken = [end for end, is_taken in zip(choices, pick, strict=True) if is_taken]
            stiffnesses = {**base.stiffnesses} | {end: base.stiffnesses[end] * choices[end] for end in taken}
            carries = {end: carry for end, carry in base.carries.items() if end not in taken}
            yield replace(base, stiffnesses=stiffnesses, carries=carries)

    def _holding(self, joints: Collection[str]) -> "Layout":
        free = {joint: ends for joint, ends in self.joints.items() if joint not in joints}
        stiffnesses = {end: k for end, k in self.stiffnesses.items() if self.joint_of[end] in free}
        carries = {end: carry for end, carry in self.carries.items() if end in stiffnesses}
        return replace(self, joints=free, stiffnesses=stiffnesses, carries=carries)

    def _is_on_axis(self, ends: Collection[End], typed: Collection[End]) -> bool:
        """A table of half the structure takes as fixed a joint that does not turn."""
        sharing = [end for end in ends if end in self.carries]
        is_cut = any(end in typed for end in sharing) and not all(end in typed for end in sharing)
        return is_cut and all(self._is_nothing(self._own_part(end)) for end in sharing)

    def _modified(self, end: End) -> float | None:
        """What multiplies the stiffness if the far end is simple, or turns as a mirror image does."""
        carry, far = self.carries[end], end.other
        if far in self.simple_ends:
            return 1 - carry * self.carries.get(far, 0.0)
        if far in self.carries and not self._is_nothing(own := self._own_part(end)):
            return next(
                (1 + way * carry for way in (-1, 1) if self._is_nothing(own - way * self._own_part(far))),
                None,
            )
        return None

    def _own_part(self, end: End) -> float:
        """In proportion to its joint's rotation."""
        near, far = (self.totals.get(each, 0.0) - self.starts.get(each, 0.0) for each in (end, end.other))
        return near - self.carries.get(end.other, 0.0) * far

    def _is_nothing(self, moment: float) -> bool:
        return abs(moment) <= 1e-7 * max(map(abs, self.starts.values()))

    def openings(self, end: End) -> list[dict[End, float]]:
        """For a simple end, the starting moments of its member: plain, or with the end already released."""
        joint = sum(self.starts[each] for each in self.joints[self.joint_of[end]])
        own, far, carry = self.starts[end], self.starts.get(end.other, 0.0), self.carries.get(end, 0.0)
        return [{end: own - released, end.other: far - carry * released} for released in (0.0, joint, own)]

    def times(self, factor: float) -> "Layout":
        starts, totals = ({end: factor * m for end, m in each.items()} for each in (self.starts, self.totals))
        return replace(self, starts=starts, totals=totals)

    def plus(self, other: "Layout") -> "Layout":
        starts = {end: moment + other.starts[end] for end, moment in self.starts.items()}
        totals = {end: moment + other.totals[end] for end, moment in self.totals.items()}
        return replace(self, case="", starts=starts, totals=totals)


class Layouts:
    """Those of a problem. An engine is run only when its layouts are first wanted."""

    def __init__(self, reference: Reference, *, has_cases: bool) -> None:
        self.reference, self.problem, self._has_cases = reference, reference.problem, has_cases
        self._books: dict[str, Rulebook] = {}

    @cached_property
    def choices(self) -> list[tuple[str, Mapping[End, End]]]:
        """Shortcuts that change more than a scheme does, each with the ends that it renames."""
        ideal = idealise(self.problem, Sense.ANTICLOCKWISE, ("overhang", "guided-end"), storeys=False)
        halved = idealise(
            self.problem, Sense.ANTICLOCKWISE, ("overhang", "guided-end", "symmetry"), storeys=False
        )
        choices: list[tuple[str, Mapping[End, End]]] = [("overhang", {})]
        if ideal.releases.found:
            choices.append(("overhang,guided-end", {}))
        if halved.symmetry and ideal.sways:
            choices.append(("all", {half: end for end, half in halved.symmetry.cuts.items()}))
        if ideal.overhangs and self._has_cases:  # a tip may be propped, and then swayed
            choices.append(("none", {}))
        return choices

    def book(self, shortcuts: str) -> Rulebook:
        if shortcuts not in self._books:
            self._books[shortcuts] = Rulebook(
                self.reference.worked(shortcuts=shortcuts, method=_METHOD).trace.rules
            )
        return self._books[shortcuts]

    def cases(self, shortcuts: str, renamed: Mapping[End, End], fixed: Moments) -> list[Layout]:
        """The loads first. `fixed` has fixed-end moments to take in place of ours."""
        book, notation = self.book(shortcuts), self.reference.notation
        reworking = Reworking(book, {notation.of_end("FEM", end).name: m for end, m in fixed.items()})
        return [self._layout(reworking, reworking.table(each), renamed) for each in book.distributions]

    def _layout(self, reworking: Reworking, table: Table, renamed: Mapping[End, End]) -> Layout:
        known = [*(end for member in self.problem.members for end in member.ends), *renamed]
        named = {f"{end.near}-{end.far}": end for end in known}
        own = [named.get(c.end) or End(c.joint, f"#{index}") for index, c in enumerate(table.columns)]
        ends = [renamed.get(end, end) for end in own]
        stiffnesses: dict[End, float] = {}
        for group in table.joints.values():
            sharing = [index for index in group if table.factors[index]]
            name = self.reference.notation.of_end("k", own[sharing[0]]).name
            first = reworking.value(name) / reworking.book.rigidity if name in reworking.book.rules else 1.0
            stiffnesses |= {ends[i]: first * table.factors[i] / table.factors[sharing[0]] for i in sharing}
        return Layout(
            table.case,
            {joint: tuple(ends[index] for index in group) for joint, group in table.joints.items()},
            stiffnesses,
            {
                end: carry
                for end, carry in zip(ends, table.carries, strict=True)
                if carry and end in stiffnesses
            },
            dict(zip(ends, table.starts, strict=True)),
            dict(zip(ends, table.converged(), strict=True)),
            table.case.startswith("sway"),
        )
