"""What a method says about itself. Nothing here is slow to import."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Flag, auto
from importlib import import_module
from typing import TYPE_CHECKING

from handcalc.basics.choices import Option
from handcalc.basics.errors import HandcalcError, Unsuited

if TYPE_CHECKING:
    from handcalc.model import Problem
    from handcalc.sheet import Notation, Options
    from handcalc.steps.closing.results import EngineResult
    from handcalc.trace.text import Text


class Stage(Flag):
    """What a working finds on the way to its results, and an answers file has blanks for."""

    NONE = 0
    FIXED_END_MOMENTS = auto()
    DISTRIBUTION_FACTORS = auto()
    STIFFNESS_MATRIX = auto()
    UNKNOWNS = auto()
    ROTATION_FACTORS = auto()


@dataclass(frozen=True, eq=False)
class Method:
    name: str
    title: str
    """At the head of a column or on a tab."""
    phrase: str
    """In a sentence, after "by" or "using"."""
    package: str
    """Its `engine` module has `solve(problem, options)`."""
    aliases: tuple[str, ...] = ()
    require: Callable[[Problem], None] = lambda _: None
    """Refuses, with the reason, a kind of structure that the method does not take."""
    is_usual_for: Callable[[Problem], bool] = lambda _: False
    sign: str = "clockwise"
    options: tuple[Option, ...] = ()
    sole_options: str = ""
    """Its options in words, where asking for one of them chooses this method and rules the others out."""
    stages: Stage = Stage.NONE
    takes_shortcuts: bool = False
    works_in_sagging: bool = False
    """Its unknowns are sagging moments, so a student may give a fixed end's moment as one too."""
    takes_hanging_cables: bool = False
    determinate_only: bool = False
    """It is a page's default wherever it applies, and is not missed elsewhere."""
    beams_only: bool = False
    """It is for plain continuous beams, and is not missed elsewhere."""
    iterates: bool = False
    """It closes on the exact answer, so its own figures may be rounded."""
    estimate: bool = False
    """It rests on assumptions, and is not meant to agree with the other methods."""
    elastic: bool = True
    """Otherwise it finds the collapse load, and is no way to the answer that the others give."""
    corresponds: bool = False
    """Its `correspondence` module has `describe`, for `compare`."""
    telltale: str = ""
    """A pattern for names that it alone uses. `check` then supposes it only where a line opens so."""

    @property
    def in_a_list(self) -> str:
        """Its title in mid-sentence, where a person's name keeps its capital."""
        return self.title if self.title in self.phrase else self.title.lower()

    def applies(self, problem: Problem) -> bool:
        """Whether it takes this kind of structure. It may still find it unstable."""
        try:
            self._require(problem)
        except HandcalcError:
            return False
        return True

    def _require(self, problem: Problem) -> None:
        if not (cable := problem.hanging_cable):
            self.require(problem)
        elif not self.takes_hanging_cables:
            cause = f"{problem.label(cable.key)} is a hanging cable, which {self.phrase} does not take."
            raise Unsuited(cause, place=cable.place)

    def solve(self, problem: Problem, options: Options) -> EngineResult:
        self._require(problem)
        worked: EngineResult = import_module(f"{self.package}.engine").solve(problem, options)
        return worked

    def relate(self, notation: Notation, worked: EngineResult, matrix: EngineResult | None) -> Iterator[Text]:
        """Sentences that relate its working to K D = F. `matrix` is a stiffness method's working, if any."""
        if self.corresponds:
            yield from import_module(f"{self.package}.correspondence").describe(notation, worked, matrix)
