"""Names such as `R_C` in plain sentences, set as the page sets them."""

import re
from dataclasses import replace

from handcalc.model import Problem
from handcalc.render.html.mathml import html_words
from handcalc.trace.blocks import Block, Bullets, Paragraph, Row, Table
from handcalc.trace.formula import Formula
from handcalc.trace.steps import Trace
from handcalc.trace.symbols import GREEK, declared, named
from handcalc.trace.text import Text, text


class Typesetter:
    def __init__(self, problem: Problem) -> None:
        labels = {problem.label(end) for member in problem.members for end in member.ends}
        # A dash is a minus sign, unless it is within a member's name.
        dashed = "".join(f"{re.escape(label)}(?!\\w)|" for label in sorted(labels, key=len, reverse=True))
        self._name = re.compile(
            rf"(?<![\w'])(?:(E[IA]\w*)\*)?([^\W\d_]+)(['′]*)_({dashed}\w+(?:,[^\W\d]\w*(?![\w]*_))?)"
        )

    def words(self, plain: str) -> Text:
        runs: list[str | Formula] = []
        done = 0
        for found in self._name.finditer(plain):
            scale, letter, primes, subscript = found.groups()
            runs += plain[done : found.start()], *([declared(scale)] if scale else [])
            stem = letter if letter in GREEK or len(letter) == 1 else letter.rstrip("p") or letter
            count = len(primes) + len(letter) - len(stem)
            runs.append(named(GREEK.get(stem, stem), subscript.replace("_", ","), count))
            done = found.end()
        return text(*runs, plain[done:])

    def html(self, plain: str) -> str:
        return html_words(self.words(plain))

    def report(self, trace: Trace, is_typed: bool) -> Trace:
        """What the student typed stays as it was typed."""
        steps = (
            replace(
                step,
                why=self._all(step.why),
                blocks=tuple(self._block(each, is_typed) for each in step.blocks),
            )
            if step.kind == "marks"
            else step
            for step in trace.steps
        )
        return replace(trace, steps=tuple(steps))

    def _all(self, words: Text) -> Text:
        return text(*(self.words(run) if isinstance(run, str) else run for run in words))

    def _block(self, block: Block, is_typed: bool) -> Block:
        if isinstance(block, Paragraph):
            return replace(block, text=self._all(block.text))
        if isinstance(block, Bullets):
            return replace(block, items=tuple(map(self._all, block.items)))
        if isinstance(block, Table):
            return replace(block, rows=tuple(self._row(row, is_typed) for row in block.rows))
        return block

    def _row(self, row: Row, is_typed: bool) -> Row:
        """A typed line has its number, and our note under it has none. A blank's row opens with our name."""
        first, *others = row.cells
        if is_typed:
            return row if first else replace(row, cells=tuple(map(self._all, row.cells)))
        return replace(row, cells=(self._all(first), *others))
