"""The sheet that an engine writes on. Writing a line is what computes its value."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import count
from typing import Any

from handcalc.algebra import Expr
from handcalc.mechanics.kinematics.framework import Framework
from handcalc.model import End, Problem
from handcalc.sheet.kinds import structure_kind
from handcalc.sheet.notation import Notation
from handcalc.sheet.precision import without_dust
from handcalc.sheet.rules import locate
from handcalc.trace.blocks import Block, Equation, Figure, Paragraph, heading, paragraph
from handcalc.trace.drawing import Drawing, Drawings
from handcalc.trace.editing import without_repeat
from handcalc.trace.evaluation import evaluate, put_in, size_of_terms
from handcalc.trace.formula import Equality, Formula, Symbol, unbracketed
from handcalc.trace.numbers import Numbers
from handcalc.trace.placement import USUAL, Detail, Placement
from handcalc.trace.rules import Entry, Line, Node, Rules, Term, rule
from handcalc.trace.steps import Step, StepKind
from handcalc.trace.text import Words, text

_MOST_NODES = 150
"""A substitution of long algebraic fractions into one another teaches nothing, and is left out."""


@dataclass(eq=False, repr=False)
class _Paper:
    steps: list[tuple[Step, list[Block]]] = field(default_factory=list)
    open: list[Block] = field(default_factory=list)
    bands: Iterator[int] = field(default_factory=lambda: count(1))
    rules: list[Entry] = field(default_factory=list)
    last: list[Entry] = field(default_factory=list)
    kind: StepKind = "problem"
    """Of the open step."""


@dataclass(frozen=True, eq=False)
class Sheet:
    notation: Notation
    _paper: _Paper = field(default_factory=_Paper)
    _placement: Placement = USUAL

    @property
    def key(self) -> "Sheet":
        """The same paper, for what even a brief solution prints. Within `extra`, nothing is."""
        return self if self._placement.detail is Detail.FULL else self._placed(detail=Detail.BRIEF)

    @property
    def summary(self) -> "Sheet":
        """The same paper, for results that a brief solution prints in place of their working."""
        return self.key._placed(summary=True)

    @property
    def extra(self) -> "Sheet":
        """The same paper, for working that is printed only in full detail."""
        return self._placed(detail=Detail.FULL)

    @property
    def drawn(self) -> "Sheet":
        """The same paper, for words that a figure makes needless: they are for plain text and full detail."""
        return self._placed(drawn=True)

    def columns(self, number: int = 2) -> list["Sheet"]:
        """The same paper, in columns that stand side by side where there is room."""
        band = next(self._paper.bands)
        return [self._placed(band=band, column=column) for column in range(number)]

    def flowing(self) -> "Sheet":
        """The same paper, for short blocks that stand as many abreast as fit."""
        return self._placed(band=next(self._paper.bands), column=None)

    def _placed(self, **changes: Any) -> "Sheet":
        return replace(self, _placement=replace(self._placement, **changes))

    def halving(self, ends: Iterable[End]) -> "Sheet":
        """The same paper, for lines about half of a structure whose axis these ends lie on."""
        return replace(self, notation=replace(self.notation, halved=frozenset(ends)))

    @cached_property
    def framework(self) -> Framework:
        problem = self.notation.problem
        return structure_kind(problem).framework(problem, self.notation.sense)

    def about(self, part: Problem) -> "Sheet":
        """The same paper, for lines about one of the structure's elevations."""
        notation = self.notation
        if part is notation.problem:
            return self
        return replace(
            self, notation=replace(notation, problem=part, whole=notation, digits=notation.numbers)
        )

    def with_digits(self, digits: Numbers) -> "Sheet":
        """The same paper, for lines that follow from a rounded table."""
        return replace(self, notation=replace(self.notation, digits=digits))

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(replace(step, blocks=tuple(blocks)) for step, blocks in self._paper.steps)

    def begin(self, kind: StepKind, title: str, *why: Words) -> list[Block]:
        """Returns the step's blocks, by which it can be resumed."""
        self._paper.open, self._paper.kind = [], kind
        self._paper.steps.append(
            (Step(kind, title, text(*why), (), self._placement.detail), self._paper.open)
        )
        return self._paper.open

    @property
    def next_tag(self) -> int:
        """The first number that no equation has yet."""
        lines = (block for _, blocks in self._paper.steps for block in blocks if isinstance(block, Equation))
        return 1 + max((int(line.tag) for line in lines if line.tag.isdigit()), default=0)

    def resume(self, step: list[Block]) -> None:
        self._paper.open = step
        self._paper.kind = next(
            (s.kind for s, blocks in self._paper.steps if blocks is step), self._paper.kind
        )

    @property
    def rules(self) -> Rules:
        notation = self.notation
        problem, entries = notation.problem, tuple(self._paper.rules)
        return Rules(
            entries,
            problem.samples,
            partial(locate, problem),
            lambda: notation.reference_value,
            tuple(self._paper.last),
        )

    def note(self, found: Symbol, formula: Formula) -> None:
        """Records what `work` would, for a line that is written some other way."""
        self._paper.rules.append((self._paper.kind, Line(found, formula)))

    def record(self, build: Callable[..., Iterable[Node]], *arguments: Any) -> None:
        """Records the rules, systems or distributions that `build(*arguments)` gives when a check asks."""
        self._paper.rules.append((self._paper.kind, partial(build, *arguments)))

    def record_last(self, kind: StepKind, build: Callable[..., Iterable[Node]], *arguments: Any) -> None:
        """As `record`, for values that no line works. They give way to any working that is added later."""
        self._paper.last.append((kind, partial(build, *arguments)))

    def rule(self, name: Symbol, terms: Callable[..., Iterable[Term | Formula]], *arguments: Any) -> None:
        """Records that `name` is the sum of `terms(*arguments)`, whatever formula any line gives it.

        Of two rules for one name, the first stands.
        """
        self.record(lambda: [rule(name, terms(*arguments))])

    def open_with(self, index: int, *words: Words) -> None:
        """Puts words first in a step that has been written, in its first paragraph if it starts with one."""
        blocks = self._paper.steps[index][1]
        if blocks and isinstance(blocks[0], Paragraph) and blocks[0].placement is USUAL:
            blocks[0] = paragraph(*words, " ", blocks[0].text)
        else:
            blocks.insert(0, paragraph(*words))

    def add(self, block: Block) -> None:
        self._paper.open.append(
            block if self._placement is USUAL else replace(block, placement=self._placement)
        )

    def say(self, *words: Words) -> None:
        self.add(paragraph(*words))

    def head(self, *words: Words) -> None:
        self.add(heading(*words))

    def draw(self, drawings: Drawings | tuple[Drawing, ...], *caption: Words) -> None:
        self.add(Figure(drawings, text(*caption)))

    def value_of(self, formula: Formula) -> Expr:
        problem, value = self.notation.problem, evaluate(formula)
        if problem.exact:
            return value
        return without_dust(value, size_of_terms(formula, problem.samples), problem.samples)

    def work(
        self,
        name: Symbol,
        formula: Formula,
        unit: str = "",
        note: Words = "",
        *,
        filled: Formula | None = None,
        then: Formula | None = None,
        factor: bool = False,
        write: Callable[[Expr], Formula] | None = None,
        repeats: bool = False,
        lead: Words = "",
    ) -> Symbol:
        """Writes name = formula = values put in = result, and returns the name with its value.

        `filled` replaces the side with values put in, and `then` is one more side before the result.
        A `factor` multiplies other values later, so it keeps its figures however few decimals are asked for.
        A line that `repeats` a formula already shown goes straight to the values, except in full detail.
        """
        numbers = self.notation.numbers
        value = self.value_of(formula)
        found = self.notation.valued(
            name, value, write or (numbers.coefficient if factor else numbers.result)
        )
        assert found.stands_for is not None
        self.note(found, formula)
        middle = self.worked_sides(formula, found.stands_for, value, filled)
        if then is not None:
            middle.insert(-1, then)
        unit = self.unit_of(value, unit)
        self.equate(found, *middle, unit=unit, note=note, finds=found, repeats=repeats, lead=lead)
        return found

    def work_inline(
        self, name: Symbol, formula: Formula, unit: str = "", *, named: bool = True, **how: Any
    ) -> tuple[Symbol, Equality]:
        """As `work`, but also returns the line, for the caller to put in a sentence or a cell.

        It need not be `named` in a cell whose row and column say what it is.
        """
        scrap = Sheet(self.notation, _Paper(rules=self._paper.rules, kind=self._paper.kind))
        found = scrap.work(name, formula, unit, **how)
        [line] = scrap._paper.open
        assert isinstance(line, Equation)
        sides = without_repeat(line).sides
        return found, Equality(sides if named else sides[1:], line.unit, found)

    def worked_sides(
        self, formula: Formula, result: Formula, value: Expr, filled: Formula | None = None
    ) -> list[Formula]:
        filled = put_in(formula) if filled is None else filled
        if value.free_symbols and _long_algebra(filled):
            return [formula, result]
        return [formula, result] if unbracketed(filled) == unbracketed(formula) else [formula, filled, result]

    def unit_of(self, value: Expr, unit: str) -> str:
        """Symbols carry their own units."""
        return "" if value.free_symbols or value == 0 else unit

    def equate(
        self,
        *sides: Formula,
        unit: str = "",
        note: Words = "",
        tag: str = "",
        approximate: bool = False,
        finds: Symbol | None = None,
        repeats: bool = False,
        lead: Words = "",
        general: bool = False,
    ) -> None:
        """A side that only repeats the next one is left out."""
        bare = [unbracketed(side) for side in sides]
        kept = [side for index, side in enumerate(bare) if side not in bare[index + 1 : index + 2]]
        if len(kept) > 1:
            line = Equation(tuple(kept), unit, text(note), tag, approximate, finds, repeats)
            self.add(replace(line, lead=text(lead), general=general) if lead or general else line)


def _long_algebra(formula: Formula) -> bool:
    parts = list(formula.walk())
    return len(parts) > _MOST_NODES and sum(isinstance(part, Symbol) for part in parts) > _MOST_NODES / 4


def value(name: Symbol) -> Expr:
    """Of a quantity that a line has worked out, or of a symbol of the problem."""
    return evaluate(name) if name.value is None else name.value
