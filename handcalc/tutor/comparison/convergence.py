"""An iteration closing on the exact answer, cycle by cycle."""

from collections.abc import Mapping
from itertools import zip_longest

from handcalc.algebra import Rational
from handcalc.documents.choosing import usual_method
from handcalc.documents.solving import run
from handcalc.drawing import draw_bars
from handcalc.model import End
from handcalc.sheet import Notation, Options
from handcalc.sheet.phrases import sample_values
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.method import Method
from handcalc.trace.blocks import Figure, Row, Table, row
from handcalc.trace.formula import Formula
from handcalc.trace.steps import Step
from handcalc.trace.text import text

_ENDS_SHOWN = 5


def side_by_side_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> Step | None:
    """Where two methods iterate, the error of each after the same number of cycles."""
    problem = notation.problem
    iterations = {method: each.cycles for method, each in worked.items() if each.cycles}
    if len(iterations) < 2:
        return None
    histories = {method: history for method, cycles in iterations.items() if (history := cycles())}
    if len(histories) < 2:
        return None
    others = (each for method, each in worked.items() if not (method.iterates or method.estimate))
    reference = next(others, None) or run(problem, usual_method(problem).name, Options(notation.style))
    exact = {end: problem.estimate(moment) for end, moment in reference.results.end_moments.items()}
    if not (largest := max(map(abs, exact.values()))):
        return None

    def error(moments: Mapping[End, float]) -> str:
        worst = max((abs(moment - exact[end]) for end, moment in moments.items() if end in exact), default=0)
        return f"{round(100 * worst / largest, 6):.2f}%"

    columns = zip_longest(*(map(error, history) for history in histories.values()), fillvalue="")
    rows = tuple(row(str(count), *errors) for count, errors in enumerate(columns, 1))
    head = row("After cycle", *(method.title for method in histories)).cells
    why = text("The largest error if the working is stopped there, as a share of the largest moment.")
    return Step("comparison", "Cycle by cycle", why, (Table(head, rows, "l" + "r" * len(histories)),))


def convergence_step(notation: Notation, worked: Mapping[Method, EngineResult]) -> Step | None:
    problem, iterative = notation.problem, next((method for method in worked if method.iterates), None)
    others = [each for method, each in worked.items() if not (method.iterates or method.estimate)]
    if not (iterative and others and (cycles := worked[iterative].cycles)):
        return None
    history = cycles()
    if len(history) < 2:
        return None
    whole = others[0].results.end_moments
    exact = {end: problem.estimate(whole[end]) for end in history[0] if end in whole}
    if not any(exact.values()):
        return None
    errors = [max(abs(moments[end] - exact[end]) for end in exact) for moments in history]
    shares = [round(100 * error / max(map(abs, exact.values())), 6) for error in errors]
    slowest = sorted(exact, key=lambda end: -round(abs(history[0][end] - exact[end]), 9))[:_ENDS_SHOWN]
    shown = [end for end in exact if end in slowest and (exact[end] or history[0][end])]

    def cells(moments: Mapping[End, float]) -> list[Formula]:
        largest = max(map(abs, exact.values()))
        return [
            notation.numbers.decimal(Rational(f"{round(moments[end] / largest, 9) * largest:.8g}"))
            for end in shown
        ]

    rows = [
        row(str(n), *cells(m), f"{share:.2f}%")
        for n, (m, share) in enumerate(zip(history, shares, strict=True), 1)
    ]
    rows.append(Row(row("Exact", *cells(exact), "").cells, strong=True))
    head = (text("Cycles"), *(text(notation.of_end("M", end)) for end in shown), text("Largest error"))
    units = text("for ", sample_values(notation)) if notation.symbolic else f"in {notation.units.moment}"
    table = Table(
        head, tuple(rows), "l" + "r" * (len(shown) + 1), text("The moments that settle last, ", units)
    )
    chart = draw_bars(shares, 1, "Cycles", "The largest error after each cycle, in per cent.")
    figure = Figure((chart,), text("The largest error, as a percentage of the largest moment."))
    why = text(f"Each row is what {iterative.phrase} gives if it is stopped on the balance of that cycle.")
    return Step("comparison", "Closing on the exact answer", why, (table, figure))
