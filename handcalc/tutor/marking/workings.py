"""One method's working with one choice of shortcuts, and the names that it has for a student's quantities."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from handcalc.basics.choices import SHORTCUTS
from handcalc.mechanics.kinematics.movements import rigid_ends
from handcalc.mechanics.shortcuts.idealisation import Idealisation, idealise
from handcalc.model import End, Problem, Sense
from handcalc.sheet import Notation
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method
from handcalc.trace.evaluation import evaluate
from handcalc.trace.rulebook import Rulebook
from handcalc.tutor.marking.quantities import Kind, Quantity

_LETTERS: dict[Kind, str] = {"stiffness": "k", "share": "DF", "carry": "COF"}
_LEFT_OUT = (
    (),
    ("guided-end",),
    ("simple-end",),
    ("symmetry",),
    ("symmetry", "guided-end"),
    ("symmetry", "guided-end", "simple-end"),
    SHORTCUTS,
)


class Shortcuts(NamedTuple):
    words: str
    """As --shortcuts takes them."""
    ideal: Idealisation | None = None


def choices_of_shortcuts(problem: Problem) -> list[Shortcuts]:
    """From all of them to none, without a choice that gives the same working as an earlier one."""
    if not problem.is_plain:
        return [Shortcuts("all"), Shortcuts("none")]
    choices: dict[frozenset[str], Shortcuts] = {}
    usual = frozenset(SHORTCUTS)
    for left_out in _LEFT_OUT:
        kept = usual - {*left_out}
        if kept in choices:
            continue
        ideal = idealise(problem, Sense.ANTICLOCKWISE, kept, storeys=False)
        taken = {release.shortcut for release in ideal.releases.found}
        taken |= {
            name for name, used in (("overhang", ideal.overhangs), ("symmetry", ideal.symmetry)) if used
        }
        words = ",".join(sorted(kept)) or "none"
        choices.setdefault(frozenset(taken), Shortcuts(words if left_out else "all", ideal))
        # Without symmetry, other members may have a simple or a guided end.
        usual = usual if ideal.symmetry or left_out else frozenset(taken)
    return list(choices.values())


class Working:
    """Moments and rotations are anticlockwise. The method is not run until its trace is wanted."""

    def __init__(
        self, notation: Notation, method: Method, shortcuts: Shortcuts, run: Callable[[], EngineResult]
    ) -> None:
        self.notation, self.problem, self.method, self._run = notation, notation.problem, method, run
        self.shortcuts, self.ideal = shortcuts

    @cached_property
    def worked(self) -> EngineResult:
        return self._run()

    @cached_property
    def book(self) -> Rulebook:
        return Rulebook(self.worked.trace.rules)

    def printed(self, name: str) -> float | None:
        value = self.worked.trace.quantities.get(name)
        return None if value is None else self.problem.estimate(value)

    def analysed_end(self, end: End) -> tuple[End, int]:
        """Its name in the half of a symmetric structure, and the sign of its moment there."""
        symmetry = self.ideal and self.ideal.symmetry
        if not symmetry or not set(end) <= symmetry.whole.joints.keys():
            return end, 1
        own = {each for member in symmetry.half.members for each in member.ends}
        for each, sign in ((end, 1), (symmetry.mirror.of(end), -symmetry.parity)):
            if each in symmetry.cuts or each in own:
                return symmetry.cuts.get(each, each), sign
        return end, 1

    def names_on_the_way(self, quantity: Quantity) -> list[tuple[str, int]]:
        """With the sign of each. A fixed-end moment has three: plain, modified, and with settlements."""
        if quantity.kind == "entry":
            return [(f"K_{quantity.near}_{quantity.far}", 1)]
        end, sign = self.analysed_end(quantity.end)
        half = "½" if self.ideal and end in self.ideal.halved_ends else ""

        def name(letter: str, primes: int = 0, suffix: str = "") -> str:
            return self.notation.of_end(letter, end, primes, ",".join(filter(None, (half, suffix)))).name

        if quantity.kind == "fixed":
            return [(each, sign) for each in (name("FEM"), name("FEM", 1), name("FEM", suffix="held"))]
        return [(name(_LETTERS[quantity.kind]), 1)]

    def values_on_the_way(self, quantity: Quantity) -> Iterator[float]:
        """Each that the name could fairly stand for in this working."""
        if quantity.kind in ("stiffness", "carry"):
            yield from self._of_member(quantity)
            return
        values = [
            None if (value := self.printed(name)) is None else sign * value
            for name, sign in self.names_on_the_way(quantity)
        ]
        if quantity.kind == "fixed":
            yield from self._fixed_end_moments(quantity.end, *values)
            # One who gives a semi-rigid end a rotation of its own starts from the table's moments.
            listed = self.printed(self.notation.of_end("FEM", quantity.end, suffix="b").name)
            if listed is not None and self.problem.member(quantity.end).has_springs:
                yield listed
        elif values[0] is not None:
            yield values[0]
        elif quantity.kind == "share":
            yield self._unprinted_share(quantity.end)

    def _is_analysed(self, end: End) -> bool:
        return self.ideal is not None and any(end in member.ends for member in self.ideal.bending_members)

    def _fixed_end_moments(self, end: End, *printed: float | None) -> Iterator[float]:
        plain, modified, held = printed
        own, _ = self.analysed_end(end)
        if self.ideal and (own in self.ideal.releases.known_ends or not self._is_analysed(own)):
            # A table starts an overhang and a simple end from the moment that statics gives.
            yield from (plain or 0.0,) if plain is not None or self.problem.member(end).rigid else ()
            yield self.problem.estimate(self.worked.results.end_moments[end])
            return
        yield plain or 0.0
        if modified is not None:
            yield modified
        if held is not None:
            yield from (held, held - ((plain or 0.0) if modified is None else modified))
        if self.ideal and own.other in self.ideal.releases.known_ends:
            # A propped span's, to which the far end's known moment is carried over afterwards.
            name, sign = self.names_on_the_way(Quantity("fixed", *end.other))[0]
            yield (plain or 0.0) - sign * (self.printed(name) or 0.0) / 2

    def _unprinted_share(self, end: End) -> float:
        """A simple end takes all of its joint's moment. Any other that is not balanced takes none."""
        own, _ = self.analysed_end(end)
        if not self.ideal or not self._is_analysed(own):
            return 0.0
        problem = self.ideal.problem
        is_alone = rigid_ends(problem, own.near) == [own] and not problem.support(own.near).holds_rotation
        return float(is_alone or own in problem.hinges)

    def _of_member(self, quantity: Quantity) -> Iterator[float]:
        """A stiffness is often named by its member, whichever end it is for."""
        if not self.ideal:
            return
        end, _ = self.analysed_end(quantity.end)
        if not self._is_analysed(end):
            yield 0.0
            return
        member, datum = self.ideal.problem.member(end), self.notation.numbers.datum
        assert member.flexural_rigidity is not None
        condition = self.ideal.releases.condition(member)
        if condition == "determinate":
            yield 0.0
            return
        EI, L = datum(member.flexural_rigidity), datum(member.length)
        ratios = member.ratios(EI, L, lambda _, value: datum(value))
        if quantity.kind == "carry":
            yield self.problem.estimate(evaluate(member.law(end, ratios).carry_over(condition)))
            return
        is_released = end in self.ideal.releases.known_ends
        law = member.law(end.other if is_released else end, ratios)
        yield self.problem.estimate(evaluate(law.stiffness(EI, L, condition).near))
        if member.haunches:
            # The page, like the handbooks, gives each end's multiple of EI/L with the far end held.
            factor = evaluate(member.law(end, ratios).stiffness(EI, L).near * L / EI)
            yield self.problem.estimate(factor * self.notation.reference_value)
        if is_released:
            yield 0.0
