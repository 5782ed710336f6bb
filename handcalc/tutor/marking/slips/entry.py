"""What a slip is, and the places in a working where one can happen."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from handcalc.basics.choices import shortcuts_in
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.documents.solving import run
from handcalc.model import End, Problem
from handcalc.model.loads import Load
from handcalc.sheet import Options
from handcalc.trace.forms import Unworkable
from handcalc.trace.reworking import Reworking, Rulebook
from handcalc.trace.rules import Role, Rule, Rules, Term
from handcalc.tutor.marking.reworked import Reworked
from handcalc.tutor.marking.slips.change import Change, TermAt, scaling, together

_RULES_SOLVED = 1200
"""In all the other problems that are solved for one working. A large structure gets few of them."""


@dataclass(frozen=True)
class Place:
    where: str
    """For the JSON: `B-C`, `B` or `all`."""
    name: str
    heading: str = ""
    """The word by which the solution heads its lines for this place."""


EVERYWHERE = Place("all", "every member")


@record
class Mistake:
    id: str
    step: str
    """In words, for a hint."""
    steps: tuple[str, ...]
    """The kinds of step that show the right working, best first."""

    def at(self, place: Place, made: str, why: str, change: Change, cost: float = 1.0) -> "Slip":
        look_at = self.step if place.where == "all" else f"{self.step} for {place.name}"
        return Slip(self.id, place.where, place.heading, look_at, self.steps, made, why, change, cost)


@dataclass(frozen=True, eq=False)
class Slip:
    mistake: str
    where: str
    heading: str
    look_at: str
    steps: tuple[str, ...]
    made: str
    """Ends the sentence "Your numbers are what comes out with …"."""
    why: str
    change: Change
    cost: float
    """Of two slips that give the same numbers, the cheaper is named first."""

    def goes_with(self, other: "Slip") -> bool:
        clash = self.change.procedure and other.change.procedure
        return not clash and (self.mistake, self.where) != (other.mistake, other.where)


class Places:
    """Of one working. A slip is offered only where this has the rules that it would change."""

    def __init__(self, reworked: Reworked) -> None:
        self.reworked, self.book, self.ours = reworked, reworked.book, reworked.ours
        self.notation, self.problem = reworked.reference.notation, reworked.reference.problem
        self.ideal = reworked.working.ideal
        self._solved: list[tuple[Problem, Reworking | None]] = []
        self.ends = {str(end): end for member in self.problem.members for end in member.ends}

    def member(self, end: End) -> Place:
        key = self.problem.member(end).key
        return Place(str(key), self.problem.label(key), self.problem.label(key))

    def joint(self, joint: str) -> Place:
        return Place(joint, f"joint {joint}", joint)

    def named(self, where: str) -> Place:
        if where in self.ends:
            return self.member(self.ends[where])
        return self.joint(where) if where in self.problem.joints else EVERYWHERE

    def of_rule(self, rule: Rule) -> Place:
        """What has no place of its own, such as a sway or a flexibility, is at its equation's."""
        equations = (each for each in self.book.conditions.values() if rule.name in each.uses)
        if rule.name in self.book.unknowns:
            system = next(s for s in self.book.systems if any(u.name == rule.name for u in s.unknowns))
            own = system.conditions[[unknown.name for unknown in system.unknowns].index(rule.name)]
            equations = (self.book.rules[each] for each in [own])
        return self.named(rule.place if rule.place != "all" else next(equations, rule).place)

    def of_load(self, load: Load) -> tuple[Place, str]:
        """With its name in words."""
        if not isinstance(load.site, End):
            return self.named(load.site), f"the {load.noun} at {load.site}"
        place = self.named(str(load.site))
        return place, f"the {load.noun} on {place.name}"

    def loads(self) -> Iterator[tuple[Load, Place, str]]:
        return ((load, *self.of_load(load)) for load in self.problem.loads)

    def name(self, letter: str, end: End, primes: int = 0) -> str:
        return self.notation.of_end(letter, end, primes).name

    def term(self, at: TermAt) -> Term:
        return self.book.rules[at[0]].terms[at[1]]

    def size(self, at: TermAt) -> float:
        return self.ours.terms(at[0])[at[1]].constant

    def terms(self, name: str, *roles: Role) -> list[TermAt]:
        """With these roles, or else all. A rule that the working lacks has none."""
        own = self.book.rules[name].terms if name in self.book.rules else ()
        return [(name, index) for index, term in enumerate(own) if not roles or term.role in roles]

    @cached_property
    def _of_ends(self) -> Mapping[str, list[str]]:
        names = defaultdict(list)
        for rule in self.book.rules.values():
            if rule.kind not in ("displacements", "deflection") and not rule.name.startswith("psi"):
                names[rule.end].append(rule.name)
        return names

    def at_end(self, end: End, *roles: Role) -> list[TermAt]:
        return [at for name in self._of_ends[str(end)] for at in self.terms(name, *roles)]

    @cached_property
    def load_terms(self) -> Mapping[Load, list[TermAt]]:
        """Where each load enters. A term that only hands on an earlier one of the same load is left out."""
        found: dict[Load, list[TermAt]] = defaultdict(list)
        for rule in self.book.rules.values():
            for index, term in enumerate(rule.terms):
                load = term.load or self._only_source(rule, term)
                if isinstance(load, Load) and not any(name in term.uses for name, _ in found[load]):
                    found[load].append((rule.name, index))
        return found

    def _only_source(self, rule: Rule, term: Term) -> Load | None:
        """Of a given movement or a joint's couple whose term does not say."""
        if term.uses or term.role not in ("movement", "couple"):
            return None
        loads = self.problem.loads
        own = [load for load in loads if load.terms.couples and load.site == rule.place]
        own = own if term.role == "couple" else [load for load in loads if load.terms.is_imposed]
        return own[0] if len(own) == 1 else None

    def solved(self, problem: Problem) -> Reworking | None:
        """Another problem by the same method. None if it has no solution, or too many have been solved."""
        if not problem.loads:
            return Reworking(Rulebook(Rules()))
        for other, found in self._solved:
            if other == problem:
                return found
        if (len(self._solved) + 1) * len(self.book.rules) > _RULES_SOLVED:
            return None
        reference, working = self.reworked.reference, self.reworked.working
        style, shortcuts = replace(reference.style, sign="anticlockwise"), shortcuts_in(working.shortcuts)
        options = Options(style, shortcuts - {"symmetry"}, redundants=reference.redundants)
        try:
            found = Reworking(Rulebook(run(problem, working.method.name, options).trace.rules))
        except HandcalcError:
            found = None
        self._solved.append((problem, found))
        return found

    def without(self, loads: list[Load]) -> Problem:
        kept = (load for load in self.problem.loads if all(load is not other for other in loads))
        return replace(self.problem, loads=tuple(kept))

    @cached_property
    def knows_loads(self) -> bool:
        """Whether nothing is left of the results when every term that names its load is left out."""
        none = together(scaling(self.load_terms.get(load, ()), 0) for load in self.problem.loads)
        sources = (
            *self.book.unknowns,
            *(name for name, rule in self.book.rules.items() if rule.kind in ("reactions", "end-moments")),
        )
        try:
            left = none.reworking(self.book)
            return all(abs(left.value(name)) <= 1e-9 * abs(self.ours.value(name)) + 1e-13 for name in sources)
        except Unworkable:
            return False

    def scaled_loads(self, loads: list[Load], factor: float) -> Change:
        if self.knows_loads:
            return scaling((at for load in loads for at in self.load_terms.get(load, ())), factor)
        return Change(problem=self.without(loads), share=1 - factor)

    def analysed_ends(self, condition: str) -> list[End]:
        """Those with an unknown moment, of the members in this condition. A haunched one has no 4EI/L."""
        if not self.ideal:
            return []
        releases = self.ideal.releases
        members = (member for member in self.ideal.bending_members if releases.condition(member) == condition)
        ends = (end for member in members if not member.haunches for end in member.ends)
        return [end for end in ends if end not in releases.known_ends and str(end) in self.ends]

    def equations(self, kind: str) -> dict[str, Rule]:
        """The method's own unknowns that go with this kind of condition, each with its condition."""
        systems = (system for system in self.book.systems if not system.of_statics)
        pairs = (pair for system in systems for pair in zip(system.unknowns, system.conditions, strict=True))
        rules = {unknown.name: self.book.rules[name] for unknown, name in pairs}
        return {name: rule for name, rule in rules.items() if rule.condition == kind}

    def stiffened(self, end: End, near: float, carried: float, chord: float) -> Change:
        """Factors on the moments that a turn of this end causes here and at the other, and on the chord's."""
        change = scaling(self.at_end(end, "chord", "movement"), chord)
        if self.book.distributions:
            carry = scaling(self.terms(self.name("COF", end)), carried / near)
            return change + carry + scaling(self.terms(self.name("k", end)), near)
        return (
            change + scaling(self.at_end(end, "near"), near) + scaling(self.at_end(end.other, "far"), carried)
        )
