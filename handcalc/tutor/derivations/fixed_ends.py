"""The table of fixed-end moments, for a far end that is fixed, simple or guided."""

from collections.abc import Iterator
from dataclasses import replace

from handcalc.algebra import Expr, symbol, tidy
from handcalc.model.members import PRISMATIC
from handcalc.sheet import Sheet, value
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import Bracket, Formula, Symbol, total
from handcalc.trace.symbols import declared, named
from handcalc.trace.text import sentence
from handcalc.tutor.derivations.polynomials import L, over_span, shape_functions, written, x

Influences = list[Expr]


def derive_table(sheet: Sheet) -> None:
    span = sentence(
        "A span AB of length {L} is fixed at A. "
        "Loads act downward, {x} runs from A, and moments are positive clockwise."
    )
    sheet.begin("problem", "The span", span)
    sheet.begin(
        "derivation",
        "A unit load",
        "By the reciprocal theorem, the moment at a fixed end under a unit load is given by the span's "
        "deflection, at the load, when that end alone is turned through one radian. That shape is a cubic.",
    )
    shapes = shape_functions()
    influences = [-shapes[1], -shapes[3], x]
    for end, shape in zip(("AB", "BA"), influences, strict=False):
        sheet.equate(replace(named("m", end), value=shape), written(sheet, shape))
    sheet.say(
        "If B is simple, it is let go, and half of the change is carried to A. If B is guided, it "
        "slides until it has no shear. That changes both moments equally, until they balance the loads' ",
        sentence("moment {Q} about A."),
    )
    rows = [row(case, *_releases(sheet, case, formulas)) for case, formulas in _loads(sheet, influences)]
    head = ("Load", "Fixed: {M_AB}", "{M_BA}", "Simple: {M_AB}", "Guided: {M_AB}", "{M_BA}")
    sheet.begin("derivation", "The table", "The end moments, by the support at B.")
    sheet.add(Table(tuple(map(sentence, head)), tuple(rows), "lrrrrr"))


def _loads(sheet: Sheet, influences: Influences) -> Iterator[tuple[str, list[Formula]]]:
    w, P, M, a = (symbol(name) for name in "wPMa")
    spread = (
        ("Uniform load w", w),
        ("Load rising from 0 to w", w * x / L),
        ("Load falling from w to 0", w - w * x / L),
    )
    for case, intensity in spread:
        load = written(sheet, intensity)
        factor = load if intensity == w else Bracket(load)
        yield case, [over_span(factor, Bracket(written(sheet, each))) for each in influences]
    for place, where in ((L / 2, "mid-span"), (a, "x = a")):
        yield f"Force P at {where}", [_at(sheet, P, each, place) for each in influences]
    yield "Clockwise couple M at x = a", [_at(sheet, M, each.diff(x), a) for each in influences]


def _at(sheet: Sheet, load: Expr, influence: Expr, place: Expr) -> Formula:
    terms = reversed(influence.expand().as_poly(x).terms())
    return declared(str(load)) * total(
        sheet.notation.numbers.result(tidy(count * place**n)) for (n,), count in terms
    )


def _releases(sheet: Sheet, case: str, formulas: list[Formula]) -> list[Formula]:
    sheet.begin("derivation", case)
    names = (named("FEM", "AB"), named("FEM", "BA"), named("Q"))
    near, far, turning = (sheet.work(name, formula) for name, formula in zip(names, formulas, strict=True))
    carried = sheet.notation.times(evaluate(PRISMATIC.carry_over()), far)
    found: list[Symbol] = [
        near,
        far,
        sheet.work(named("FEM", "AB", 1), near - carried, note="B simple"),
        sheet.work(named("FEM", "AB", 2), PRISMATIC.guided_moment(near, far, -turning), note="B guided"),
        sheet.work(named("FEM", "BA", 2), PRISMATIC.guided_moment(far, near, -turning), note="B guided"),
    ]
    return [sheet.notation.numbers.result(value(each)) for each in found]
