"""Reads a finished page as a student would. No test of meaning walks a trace's blocks but through this."""

import math
import re
from dataclasses import dataclass
from functools import reduce
from operator import matmul

from handcalc.trace import blocks as block
from handcalc.trace import formula as node
from tests.support.panels import panels

NUMBER = r"[-+]?\d+(?:\.\d+)?"
WAYS = {"right": 1, "left": -1, "up": 1j, "upward": 1j, "down": -1j, "downward": -1j}
AXES = {"sideways": 1, "horizontal": 1, "horizontally": 1, "vertical": 1j, "vertically": 1j, "up": 1j}
TURNS = {"anticlockwise": 1, "clockwise": -1}


def spelled(run):
    """Words as they are, and a formula as Python with its printed digits."""
    match run:
        case str():
            return run.replace("−", "-").replace("\u00a0", " ")
        case node.Number():
            return f"{run.printed:f}"
        case node.Symbol():
            return run.name + "ᵀ" * bool(run.superscript)
        case node.Blank():
            return "_"
    parts = [spelled(part) for part in run.parts()]
    match run:
        case node.Negative():
            return f"-{parts[0]}"
        case node.Sum():
            return "(" + " + ".join(parts) + ")"
        case node.Product():
            return "*".join(parts)
        case node.Fraction():
            return f"({parts[0]})/({parts[1]})"
        case node.Power():
            return f"({parts[0]})**{run.exponent}"
        case node.Root():
            return f"sqrt({parts[0]})"
    return "(" + ", ".join(parts) + ")"


def calculated(formula, names):
    """Only `names` give the letters their values, whatever the formula itself carries."""
    match formula:
        case node.Number():
            return float(formula.printed)
        case node.Symbol():
            return names[formula.name]
    parts = [calculated(part, names) for part in formula.parts()]
    match formula:
        case node.Negative():
            return -parts[0]
        case node.Product():
            return math.prod(parts)
        case node.Fraction():
            return parts[0] / parts[1]
        case node.Power():
            return parts[0] ** formula.exponent
        case node.Root():
            return math.sqrt(parts[0])
    return sum(parts)


def multiplied(formula, arrays):
    """A product of matrices, in the order and with the transposes that are written."""
    factors = [part for part in formula.walk() if isinstance(part, node.Symbol)]
    return reduce(matmul, (arrays[f.name].T if f.superscript else arrays[f.name] for f in factors))


def letters(formula):
    return {part.name for part in formula.walk() if isinstance(part, node.Symbol)}


def number(value):
    """A result, with any rigidity that is a letter taken as 1."""
    return float(value.subs(dict.fromkeys(value.free_symbols, 1)))


def _opened(run):
    """A line of working in a sentence or a cell is read side by side."""
    if not isinstance(run, node.Equality):
        return [run]
    return [part for side in run.sides for part in (" = ", side)][1:] + [f" {run.unit}"] * bool(run.unit)


class Phrase(str):
    """A sentence, cell or label, which keeps the formulas in it."""

    def __new__(cls, runs):
        runs = [part for run in runs for part in _opened(run)]
        phrase = super().__new__(cls, "".join(map(spelled, runs)))
        phrase.formulas = [run for run in runs if not isinstance(run, str)]
        return phrase

    def value(self, **names):
        """Of its last formula, or else its first number."""
        if self.formulas:
            return calculated(self.formulas[-1], {"EI": 1, "EA": 1} | names)
        return float(re.search(NUMBER, self)[0])

    def travel(self, **names):
        """What "1 to the right and 0.75 down" comes to."""
        sizes = (calculated(formula, names) for formula in self.formulas)
        return sum(size * way for size, way in zip(sizes, self.ways, strict=True))

    @property
    def has_number(self):
        return bool(self.formulas or re.search(NUMBER, self))

    @property
    def words(self):
        return re.findall(r"[a-z]+", self.lower())

    @property
    def ways(self):
        """Each direction that it names, as a complex number."""
        return [WAYS[word] for word in self.words if word in WAYS]

    def way_along(self, axis):
        """The one direction that it names along this axis."""
        [way] = {way for way in self.ways if way in (axis, -axis)}
        return way

    @property
    def axes(self):
        """1 for each word for sideways, and 1j for each for up and down."""
        return [AXES[word] for word in self.words if word in AXES]

    @property
    def turns(self):
        """1 for each anticlockwise, and −1 for each clockwise."""
        return [TURNS[word] for word in self.words if word in TURNS]


@dataclass(frozen=True)
class Table:
    caption: Phrase
    head: list[Phrase]
    rows: list[list[Phrase]]

    def heading(self, pattern):
        return next((head for head in self.head if re.search(pattern, head, re.IGNORECASE)), None)

    def row(self, pattern):
        """The cells of the first row with such a label, by their headings."""
        cells = next(cells for cells in self.rows if re.search(pattern, cells[0], re.IGNORECASE))
        return dict(zip(self.head, cells, strict=True))

    def column(self, pattern):
        """The cells under the first such heading, by their rows' labels."""
        index = self.head.index(self.heading(pattern))
        return {cells[0]: cells[index] for cells in self.rows}


def _sentences(runs):
    sentence = []
    for run in runs:
        *ended, rest = re.split(r"(?<=\.) +", run) if isinstance(run, str) else [run]
        for last in ended:
            yield Phrase([*sentence, last])
            sentence = []
        sentence.append(rest)
    yield Phrase(sentence)


def _captioned(figure):
    """Stacked diagrams have a sentence of the caption each."""
    for drawing in figure.drawings:
        parts, caption = panels(drawing), Phrase(figure.caption)
        captions = [Phrase([words]) for words in caption.split(". ")] if len(parts) > 1 else [caption]
        yield from zip(parts, captions, strict=True)


def _equation(line):
    sides = [run for side in line.sides for run in (" = ", side)][1:]
    return Phrase([*sides, " ", line.unit, " ", *line.note])


class Page:
    """Of a solution, a comparison, a report or a derivation."""

    def __init__(self, document):
        self.tables, self.statements, self._figures = [], [], []
        self.matrix_names = []
        for step in document._trace.steps:
            self.statements += _sentences(step.why)
            for each in step.blocks:
                self._read(each)
                if not isinstance(each, block.Equation):
                    self.statements += map(_equation, block.lines_of(each))

    def _read(self, each):
        """Anything that is said, be it a sentence, an equation, a caption or a row, is a statement."""
        match each:
            case block.Paragraph() | block.Heading():
                self.statements += _sentences(each.text)
            case block.Bullets():
                self.statements += map(Phrase, each.items)
            case block.Equation():
                self.statements.append(_equation(each))
            case block.Table():
                rows = [list(map(Phrase, row.cells)) for row in each.rows]
                self.tables.append(Table(Phrase(each.caption), list(map(Phrase, each.head)), rows))
                self.statements.append(Phrase(each.caption))
                self.statements += (Phrase([r for c in row.cells for r in (*c, " ")]) for row in each.rows)
            case block.MatrixEquation():
                self.matrix_names += each.names
            case block.Figure():
                self.statements.append(Phrase(each.caption))
                self._figures.append(each)

    def after(self, statement, pattern):
        """The first statement after this one that matches."""
        index = next(i for i, said in enumerate(self.statements) if said is statement)
        return next(said for said in self.statements[index + 1 :] if re.search(pattern, said))

    def saying(self, *patterns):
        """The statements that match every pattern. There must be one."""
        found = [said for said in self.statements if all(re.search(each, said) for each in patterns)]
        assert found, f"nothing on the page says {patterns}"
        return found

    def formulas_in(self, *names):
        """Each formula that has just these letters, with its statement. There must be one."""
        found = [(f, said) for said in self.statements for f in said.formulas if letters(f) == set(names)]
        assert found, f"no formula is in {names}"
        return found

    def tables_with(self, *headings):
        found = [table for table in self.tables if all(map(table.heading, headings))]
        assert found, f"no table has the headings {headings}"
        return found

    def drawings(self, pattern):
        """Each with its caption, found by that or by its description. There must be one."""
        found = [
            (drawing, caption)
            for figure in self._figures
            for drawing, caption in _captioned(figure)
            if re.search(pattern, f"{drawing.description} {caption}", re.IGNORECASE)
        ]
        assert found, f"no figure shows {pattern}"
        return found
