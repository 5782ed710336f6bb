"""Reads a problem's parts in the order in which they depend on each other."""

from collections.abc import Mapping
from dataclasses import replace
from statistics import median
from typing import Any

from handcalc.basics.errors import HandcalcError, Place
from handcalc.basics.method_names import method_name
from handcalc.model import RIGHT, UP, Joint, Problem, Support, Units
from handcalc.reading.arch_and_grid_rules import check_arches_and_grids
from handcalc.reading.context import Context, Joining
from handcalc.reading.document.commas import COMMA_MEND
from handcalc.reading.document.shapes import Fields, prose_of, scalar_of
from handcalc.reading.document.tree import Items, Node
from handcalc.reading.faults import Faults
from handcalc.reading.header import PROPERTY_KEYS, kind_of
from handcalc.reading.loads.combinations import combined
from handcalc.reading.loads.listing import with_loads
from handcalc.reading.loads.positions import settle_positions
from handcalc.reading.sampling.sizes import size_the_rest
from handcalc.reading.structure.arches import whole_arches
from handcalc.reading.structure.hinges import with_hinges
from handcalc.reading.structure.joints import read_joints
from handcalc.reading.structure.members import read_members
from handcalc.reading.structure.notes import note_pieces, note_sections
from handcalc.reading.structure.supports import read_supports
from handcalc.reading.symbols import Symbols
from handcalc.reading.unplaced import check_unplaced
from handcalc.reading.vary import read_variation
from handcalc.reading.warnings import warnings_about


def assemble(
    fields: Fields,
    overrides: Node,
    start: Place,
    methods: Mapping[str, str],
    joining: Joining,
    faults: Faults,
) -> Problem:
    with faults.noted():
        try:
            return _problem(fields, Symbols(fields, overrides, faults), start, methods, joining, faults)
        except ArithmeticError:
            faults.refuse_any()
            cause = "The sizes in this problem are too far apart to work with."
            raise HandcalcError(cause, "Check the exponents and the units.", Place(start.file)) from None
    raise faults.refusal()


def _problem(
    fields: Fields,
    symbols: Symbols,
    start: Place,
    methods: Mapping[str, str],
    joining: Joining,
    faults: Faults,
) -> Problem:
    context = Context(symbols.symbol_table, names_its_units="units" in fields, joining=joining, faults=faults)
    with faults.noted(hides_layout=True):
        kind = kind_of(fields)
        context.is_grid, context.is_truss = kind == "grid", kind == "truss"
    context.properties = {key: node for key, node in fields.items() if key in PROPERTY_KEYS}
    problem = _structure(fields, context, start)
    words = _words(fields, methods, faults)
    if problem is None:
        check_unplaced(fields, context)
    else:
        with faults.noted():
            problem = with_loads(fields, problem, context)
    if "ask" in fields:
        from handcalc.reading.ask import read_ask

        with faults.noted():
            words["ask"] = read_ask(fields["ask"], problem, symbols.symbol_table)
    # What follows is of the whole, and would be false of a problem with a part left out.
    if problem is not None and not faults:
        problem = with_samples(problem, context)
        with faults.noted():
            check_arches_and_grids(problem)
        with faults.noted():
            symbols.check_all_used()
        with faults.noted():
            _check_tight_spans(fields.get("spans"), problem)
    vary = {}
    for name, node in symbols.varied.items():
        with faults.noted():
            vary[name] = read_variation(name, node, symbols.symbol_table)
    if problem is None or faults:
        raise faults.refusal()
    problem = replace(problem, vary=vary, notes=tuple(context.notes), **words)
    return combined(replace(problem, warnings=warnings_about(problem, context)), None)


def _words(fields: Fields, methods: Mapping[str, str], faults: Faults) -> dict[str, Any]:
    words = {}
    for key, what in (("title", "the title"), ("statement", "the statement"), ("find", "'find'")):
        with faults.noted():
            words[key] = prose_of(fields.get(key), what)
    if node := fields.get("method"):
        with faults.noted():
            words["method"] = method_name(scalar_of(node, "'method'").text, methods, node.place)
    return words


def _structure(fields: Fields, context: Context, start: Place) -> Problem | None:
    """Nothing, if a fault hides where the joints are or which of them are joined."""
    faults = context.faults
    with faults.noted(hides_layout=True):
        if faults.layout_is_known or fields.keys() & {"joints", "spans"}:
            joints = read_joints(fields, context, start)
        if faults.layout_is_known:
            members = read_members(fields, joints, context)
    if not faults.layout_is_known:
        return None
    problem = Problem(
        joints,
        members,
        _supports(fields, joints, context),
        units=Units(context.symbol_table.system.force.name, context.symbol_table.system.length.name),
        is_grid=context.is_grid,
        whole_arches=tuple(whole_arches(members, joints, context)),
        place=Place(start.file),
    )
    note_sections(problem, context)
    note_pieces(problem, context)
    return with_hinges(fields.get("hinges"), problem, context)


def _supports(fields: Fields, joints: Mapping[str, Joint], context: Context) -> dict[str, Support]:
    with context.faults.noted():
        return read_supports(fields.get("supports"), joints, context)
    # With every joint held, no settlement is blamed for a support that could not be read.
    return {name: Support(name, (RIGHT, UP), True) for name in joints}


def with_samples(problem: Problem, context: Context) -> Problem:
    orders = context.orders
    settle_positions(problem, orders)
    size_the_rest(context.readings, median(orders.size(member.length) for member in problem.members), orders)
    return replace(
        problem,
        given=context.symbol_table.given,
        worked_out=frozenset(filter(context.symbol_table.is_from_rectangle, "IA")),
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
