"""Finds the unknowns that need not be solved for, as their equation gives a moment or a shear at once."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.balances import Balance
from handcalc.model import End, Member, Problem
from handcalc.model.members import Condition


@record
class Release:
    """The balance gives the moment at `end`, or if `of_both` the sum of the member's two end moments."""

    balance: Balance
    end: End
    of_both: bool

    @property
    def shortcut(self) -> str:
        return "simple-end" if self.balance.unknown.turns else "guided-end"


@dataclass
class Releases:
    """In the order in which statics finds them."""

    found: list[Release] = field(default_factory=list)
    known_ends: set[End] = field(default_factory=set)
    known_sums: set[End] = field(default_factory=set)
    """Both ends of each member are here."""

    def condition(self, member: Member) -> Condition:
        known = sum(end in self.known_ends for end in member.ends)
        if known:
            return "simple" if known == 1 else "determinate"
        return "guided" if member.key in self.known_sums else "held"

    def open_ends(self, balance: Balance) -> list[End]:
        """The ends whose moments in this equation statics has not yet given."""
        counts = balance.moments
        return [
            end
            for end, count in counts.items()
            if end not in self.known_ends and not (end in self.known_sums and counts.get(end.other) == count)
        ]

    def add(self, release: Release) -> None:
        self.found.append(release)
        both = {release.end, release.end.other}
        if release.of_both:
            self.known_sums |= both
        else:
            self.known_ends |= both if release.end in self.known_sums else {release.end}


def find_releases(
    problem: Problem, balances: Mapping[Coordinate, Balance], shortcuts: Collection[str]
) -> Releases:
    releases = Releases()
    waiting = [balance for balance in balances.values() if not balance.springs and not balance.tensions]
    while True:
        offers = (_release(problem, balance, releases) for balance in waiting)
        release = next((offer for offer in offers if offer and offer.shortcut in shortcuts), None)
        if release is None:
            return releases
        releases.add(release)
        waiting.remove(release.balance)


def _release(problem: Problem, balance: Balance, releases: Releases) -> Release | None:
    ends = releases.open_ends(balance)
    if len(ends) == 1 and (balance.unknown.turns or ends[0].other in releases.known_ends):
        return Release(balance, ends[0], of_both=False)
    if len(ends) == 2 and ends[0] == ends[1].other and balance.moments[ends[0]] == balance.moments[ends[1]]:
        return Release(balance, problem.member(ends[0]).key, of_both=True)
    return None
