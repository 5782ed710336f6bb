"""Traces that between them hold every block and every kind of formula, and the hardest cases of each."""

from dataclasses import replace

from sympy import Rational

from handcalc.trace.blocks import (
    Block,
    Bullets,
    ColumnGroup,
    Equation,
    Figure,
    Matrix,
    MatrixEquation,
    Row,
    Table,
    heading,
    paragraph,
    row,
)
from handcalc.trace.drawing import Circle, Drawing, Label, Path
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import (
    Angled,
    Blank,
    Bracket,
    Equality,
    Formula,
    Integral,
    Number,
    Root,
    Symbol,
    total,
    whole,
)
from handcalc.trace.numbers import Numbers
from handcalc.trace.steps import Step, Trace
from handcalc.trace.symbols import declared, named
from handcalc.trace.text import text

MARKUP = "50% of <b>A&B</b> \\input{x} ^^5c ~ $x_1$ #2 \"a\" 'b' `c` -- [red]|{{ 1 }} \x1b[31m"
UNICODE = "Müller–Breslau, Ångström, Łódź, ça, naïve: θ Δ ψ Σ − · × ² ⁴ ° ≈ → ½ ≤ ≥ ± £ € “so” … ′ ✓ §"

EI, L, a, b, w, x = map(declared, ("EI", "L", "a", "b", "w", "x"))
THETA_B, THETA_C, PSI = named("θ", "B"), named("θ", "C"), named("ψ", "1-2")


def number(value: str | int) -> Formula:
    return Numbers().decimal(Rational(value))


def given(symbol: Symbol, value: str) -> Symbol:
    return replace(symbol, value=Rational(value), stands_for=number(value))


def worked(name: Symbol, formula: Formula, unit: str = "kN·m") -> Equation:
    found = replace(name, value=evaluate(formula))
    return Equation((found, formula, put_in(formula), Numbers().result(found.value)), unit, finds=found)


def fixed_end_moment() -> Equation:
    force, near, far, span = map(given, (declared("P"), a, b, L), ("140", "1.25", "2.5", "3.75"))
    return worked(named("FEM", "BC"), -force * near * far**2 / span**2)


def long_sum(count: int) -> Formula:
    return total(number(f"{(-1) ** n * (n + 2)}.25") * EI / L * named("θ", str(n)) for n in range(count))


def long_fraction(count: int) -> Formula:
    top = total(whole((-1) ** n * (n + 2)) * a ** (n + 1) * b ** (count - n) for n in range(count))
    return w * top / (24 * EI * (a + b) ** 2)


def beam(width: float = 460) -> Drawing:
    end = width - 30
    shapes = (
        Path(((30, 50), (30, 80), (end, 80), (end, 50)), "load", 0, closed=True, fill="tint"),
        Path(((30, 50), (end, 50)), width=3),
        Path(((30, 50), (21, 34), (39, 34)), closed=True, fill="paper"),
        Path(((30, 50), (width / 2, 36), (end, 50)), "result", dashed=True),
        Path(((30, 12), (end, 12)), "dimension", 0.6),
        Path(((end, 20), (end - 4, 12), (end + 4, 12)), "reaction", closed=True, fill="solid"),
        Circle((end, 42), 6),
        Label(text("A"), (16, 58), bold=True),
        Label(text(w * L**2 / 12, " = ", number("-77.8"), " kN·m"), (width / 2, 92), "load"),
        Label(text(named("θ", "B", 1), " = ", Root(whole(3)) * a / EI), (width / 2, 64), "result"),
        Label(text("3.75 m"), (width / 2, 12), "faint", 11),
    )
    return Drawing(width, 104, shapes, "A simply supported beam under a uniform load.")


def distribution(joints: int, rows: int) -> Table:
    def entries(seed: int) -> list[Formula]:
        sizes = (Number(Rational((seed + 3) * (n + 7) * 37 % 9973, 100), 2, True) for n in range(2 * joints))
        return [-size if (n + seed) % 3 == 0 else size for n, size in enumerate(sizes)]

    names = [chr(ord("A") + n) for n in range(joints + 2)]
    ends = [names[n + 1] + names[n + step] for n in range(joints) for step in (0, 2)]
    body = [
        replace(row("Carry over" if n % 2 else "Balance", *entries(n)), rule_below=n % 2 == 0)
        for n in range(rows)
    ]
    return Table(
        head=row("End", *ends).cells,
        rows=(*body, Row(row("Total", *entries(rows)).cells, strong=True)),
        align="l" + "r" * len(ends),
        caption=text("Moments in kN·m"),
        groups=(ColumnGroup(text("Joint"), 1), *(ColumnGroup(text(name), 2) for name in names[1:-1])),
    )


def stiffness(size: int) -> MatrixEquation:
    unknowns = [named("θ", str(n + 1)) for n in range(size)]
    labels = tuple(map(text, unknowns))
    rows = tuple(
        tuple(number(f"{(-1) ** (i + j) * (i + 1) * (j + 1)}/7") for j in range(size)) for i in range(size)
    )
    return MatrixEquation(
        (
            EI / L,
            Matrix(rows, labels, labels, partition=(size - 1, size - 1)),
            Matrix(tuple((unknown,) for unknown in unknowns), braces=True),
            "=",
            Matrix(tuple((w * L**2 / (n + 8),) for n in range(size)), braces=True),
        )
    )


def trace_of(*blocks: Block, title: str = "Specimen") -> Trace:
    return Trace(title, "", (Step("solution", "Working", (), blocks),))


def _working() -> tuple[Block, ...]:
    moment, load, span = named("M", "BC"), given(w, "12"), given(L, "6")
    bracket = 2 * THETA_B + THETA_C - 3 * PSI
    shear = worked(named("V", "CD"), load * span / 2, "kN")
    return (
        heading("Member BC, of length ", L),
        fixed_end_moment(),
        worked(named("FEM", "CD", 1), Integral(load * x * (span - x) ** 2 / span**2, x, whole(0), span / 2)),
        worked(named("L", "A,½"), Root(given(a, "3") ** 2 + given(named("h", "max"), "4") ** 2), "m"),
        paragraph("The far end turns, so the stiffness is ", 3 * EI / L, ", and (", PSI, ") is known."),
        paragraph("As a simple span, ", Equality(shear.sides, shear.unit, shear.finds), " at each end."),
        Equation((named("M"), -(w * Angled(x - a) ** 2 / 2)), general=True),
        Equation((moment, named("FEM", "BC") + 2 * EI / L * bracket), tag="1"),
        Equation((named("ΣM", "B"), named("M", "BA", 2) + moment, whole(0)), note=text("joint B"), tag="2"),
        Equation((THETA_B, number("-0.00000012345")), "rad", text("anticlockwise"), approximate=True),
        Equation((named("M", "BA") + moment + named("M", "BE"), (a / L) ** 2 * w - 4 * EI / L * THETA_B)),
        stiffness(3),
        distribution(2, 3),
    )


def _hard_cases() -> tuple[Block, ...]:
    reasons = "The far end is a simple support, so the moment there is known and needs no equation. " * 2
    return (
        heading("Long lines"),
        Equation((named("M", "AB"), long_sum(30), whole(0)), "kN·m", tag="3"),
        Equation((named("Δ"), w / EI * Bracket(long_sum(9)) ** 2)),
        Equation((THETA_B, long_fraction(6))),
        Equation((THETA_C, long_fraction(16), Root(long_sum(12)))),
        heading("Wide and long tables"),
        distribution(10, 4),
        distribution(3, 56),
        Equation((named("M", "AB"), Blank(17), Blank(6))),
        Table(row("End", "Why", "Moment").cells, (row("CD", reasons, long_fraction(9)),), "llr"),
        heading("Large matrices"),
        stiffness(12),
        MatrixEquation((named("k"), "=", Matrix(((long_fraction(5), long_fraction(18)),) * 2), "−", a)),
    )


def specimen() -> Trace:
    signs = Bullets((text("Clockwise moments are positive."), text(MARKUP), text(UNICODE)))
    answers = (row("AB", number("-15"), -w * L**2 / 12), row("BA", number("84.625"), w * L**2 / 8))
    small = Figure((beam(240), beam(240), beam(240)), text("Three drawings, side by side where they fit."))
    return Trace(
        "Continuous beam with an overhang",
        "Slope-deflection method",
        (
            Step("problem", "The problem", text("Find the end moments."), (Figure((beam(620),)), signs)),
            Step(
                "answer", "The answer", (), (Table(row("End", "kN·m", "In symbols").cells, answers, "lrr"),)
            ),
            Step("fixed-end-moments", "Fixed-end moments", text("Each span is first clamped."), _working()),
            Step("checks", "Hard cases", (), _hard_cases()),
            Step("diagrams", "Diagrams", text("Drawn on the tension side."), (small,)),
        ),
    )


def with_words_everywhere(words: str) -> Trace:
    """The words in every place that a user's text can reach."""
    said, symbol = text(words), named("M", words)
    drawing = Drawing(400, 40, (Label(said, (200, 30)), Label(text(symbol), (200, 10))), words)
    blocks = (
        heading(words),
        paragraph(words, " ", symbol),
        Bullets((said,)),
        Equation((symbol, whole(1)), words[:12], said, words[:6]),
        Table((said, said), (Row((said, said)),) * 2, "lr", said, (ColumnGroup(said, 1),) * 2),
        MatrixEquation((Matrix(((symbol,),), (text(words[:12]),), (said,)),)),
        Figure((drawing,), said),
    )
    return Trace(words, words, (Step("solution", words, said, blocks),))
