"""Reads a problem's parts in the order in which they depend on each other."""

from collections.abc import Mapping
from dataclasses import replace
from statistics import median

from handcalc.basics.errors import HandcalcError, Place
from handcalc.basics.method_names import method_name
from handcalc.model import Problem, Units
from handcalc.reading.arch_and_grid_rules import check_arches_and_grids
from handcalc.reading.context import Context, Joining
from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.shapes import Fields, prose_of, scalar_of
from handcalc.reading.document.tree import Items, Node
from handcalc.reading.header import is_grid
from handcalc.reading.loads.combinations import combined
from handcalc.reading.loads.listing import with_loads
from handcalc.reading.loads.positions import settle_positions
from handcalc.reading.sampling.sizes import size_the_rest
from handcalc.reading.structure.hinges import read_hinges
from handcalc.reading.structure.joints import read_joints
from handcalc.reading.structure.members import read_members
from handcalc.reading.structure.notes import note_pieces
from handcalc.reading.structure.supports import read_supports
from handcalc.reading.symbols import Symbols
from handcalc.reading.vary import read_variation
from handcalc.reading.warnings import warnings_about


def assemble(
    fields: Fields, overrides: Node, start: Place, methods: Mapping[str, str], joining: Joining
) -> Problem:
    symbols = Symbols(fields, overrides)
    context = Context(symbols.symbol_table, is_grid=is_grid(fields), joining=joining)
    try:
        problem = _structure(fields, context, start, methods)
        problem = _with_samples(with_loads(fields, problem, context), context)
    except ArithmeticError:
        cause = "The sizes in this problem are too far apart to work with."
        raise HandcalcError(cause, "Check the exponents and the units.", Place(start.file)) from None
    check_arches_and_grids(problem)
    symbols.check_all_used()
    _check_tight_spans(fields.get("spans"), problem)
    vary = {name: read_variation(name, node, symbols.symbol_table) for name, node in symbols.varied.items()}
    warnings = warnings_about(problem, context)
    return combined(replace(problem, vary=vary, notes=tuple(context.notes), warnings=warnings), None)


def _structure(fields: Fields, context: Context, start: Place, methods: Mapping[str, str]) -> Problem:
    joints = read_joints(fields, context, start)
    problem = Problem(
        joints,
        read_members(fields.get("members"), joints, context),
        read_supports(fields.get("supports"), joints, context),
        title=prose_of(fields.get("title"), "the title"),
        statement=prose_of(fields.get("statement"), "the statement"),
        units=Units(context.symbol_table.system.force.name, context.symbol_table.system.length.name),
        find=prose_of(fields.get("find"), "'find'"),
        method=method_name(scalar_of(fields["method"], "'method'").text, methods, fields["method"].place)
        if "method" in fields
        else "",
        is_grid=context.is_grid,
        place=Place(start.file),
    )
    note_pieces(problem, context)
    return replace(problem, hinges=read_hinges(fields.get("hinges"), problem, context))


def _with_samples(problem: Problem, context: Context) -> Problem:
    orders = context.orders
    settle_positions(problem, orders)
    size_the_rest(context.readings, median(orders.size(member.length) for member in problem.members), orders)
    return replace(
        problem,
        given=context.symbol_table.given,
        samples=orders.samples,
        assumptions=tuple(orders.assumptions),
        exact=context.exact,
    )


def _check_tight_spans(spans: Node | None, problem: Problem) -> None:
    """`[4,5]` is two spans, unless the beam then ends in an overhang that nothing else mentions."""
    last = problem.members[-1]
    if not (isinstance(spans, Items) and spans.tight and problem.supports):
        return
    if not (last.end in problem.supports or problem.is_loaded(last) or problem.loads_at(last.end)):
        cause = (
            f"These are {len(problem.members)} spans, yet nothing holds or loads the last one, "
            "so a comma may be a decimal comma or a thousands separator."
        )
        raise spans.refusal(cause, COMMA_MEND)
